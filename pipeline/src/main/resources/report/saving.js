
// Saves a chart, as a slide needs it, and a table.

const SLIDE_WIDTH = 960;

function download(title, extension, address) {
  const name = [title, SHARED.stamp].join(" ").toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  Object.assign(document.createElement("a"), { href: address, download: `${name.slice(-120)}.${extension}` }).click();
}

// The byte order mark tells Excel that the file is UTF-8.
const saveCsv = (title, grid) => download(title, "csv", URL.createObjectURL(new Blob(["\ufeff" + csvOf(grid)], { type: "text/csv" })));

// The chart is drawn afresh at one size, with its title, its unit and its source.
function saveChart({ chart, title, hidden, premise }, format) {
  const options = optionsOf(chart, SLIDE_WIDTH, hidden);
  const footer = [premise, chart.note && `Note: ${chart.note}.`, SHARED.source].filter(Boolean).join(" ");
  const lines = (text, size) => Math.ceil((0.6 * size * text.length) / (SLIDE_WIDTH - 32));
  const [above, below] = [38 + 24 * lines(title, 18), 12 + 15 * lines(footer, 11)];
  const wrapped = { width: SLIDE_WIDTH - 32, overflow: "break" };
  const height = Math.max(540, heightOf(chart, SLIDE_WIDTH) + above + below);
  const box = document.createElement("div");
  const instance = echarts.init(box, null, { renderer: format === "svg" ? "svg" : "canvas", width: SLIDE_WIDTH, height });
  instance.setOption({
    ...options,
    tooltip: { show: false },
    yAxis: { ...options.yAxis, name: chart.axis === "SCATTER" ? options.yAxis.name : "" },
    title: [
      { text: title, subtext: chart.yLabel, left: 12, top: 10, itemGap: 4, textStyle: { fontSize: 18, lineHeight: 24, color: "#1d2329", ...wrapped }, subtextStyle: { fontSize: 13, color: "#4a545e" } },
      { text: footer, left: 12, bottom: 4, textStyle: { fontSize: 11, lineHeight: 15, fontWeight: "normal", color: "#4a545e", ...wrapped } },
    ],
    legend: { ...options.legend, top: above, data: options.legend.data.filter((one) => !hidden.includes(one.name)) },
    grid: { ...options.grid, top: options.grid.top + above - 8, bottom: options.grid.bottom + below },
  });
  instance.getZr().refreshImmediately();
  download(title, format, format === "svg"
    ? URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(box.querySelector("svg"))], { type: "image/svg+xml" }))
    : instance.getDataURL({ type: "png", pixelRatio: 2 }));
  instance.dispose();
}

// Adds the buttons that save whichever view is current.
function addSaving(parent, current) {
  const buttons = append(parent, "span", { className: "saving" });
  const button = (format, save) => append(buttons, "button", { textContent: format, ariaLabel: `Save as ${format}`, title: `Save as ${format}`, onclick: () => save(current()) });
  button("SVG", (view) => saveChart(view, "svg"));
  button("PNG", (view) => saveChart(view, "png"));
  button("CSV", (view) => saveCsv(`${view.title} ${view.chart.yLabel}`, gridOf(view.chart)));
}
