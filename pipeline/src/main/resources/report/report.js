// Adds menus and charts to the page's figures, and makes its heat map sortable.

const dataOf = (script) => JSON.parse(script.textContent);
const SHADED = dataOf(document.querySelector("#shaded script"));

function append(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function saveSvg(box, title) {
  const svg = new XMLSerializer().serializeToString(box.querySelector("svg"));
  const name = title.toLowerCase().replace(/\W+/g, "-") + ".svg";
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })), download: name }).click();
}

// Draws now, and again whenever an element's width changes.
function drawToFit(element, draw) {
  let width = element.clientWidth;
  draw();
  new ResizeObserver(() => {
    if (width !== element.clientWidth) requestAnimationFrame(draw);
    width = element.clientWidth;
  }).observe(element);
}

function addChart(figure) {
  const box = append(figure, "div", { className: "chart" });
  const instance = echarts.init(box, null, { renderer: "svg", height: 380 });
  append(figure, "button", { className: "save", textContent: "Save as SVG" }).onclick = () => saveSvg(box, figure.querySelector("figcaption").textContent);
  return (chart, hidden) => {
    instance.resize({ width: box.clientWidth, height: heightOf(chart, box.clientWidth) });
    instance.setOption(optionsOf(chart, box.clientWidth, SHADED, hidden), true);
  };
}

function setUpGrid(figure, index, views) {
  const charts = views.map(dataOf);
  const key = append(figure.querySelector("figcaption"), "span", { className: "key" });
  for (const trace of new Map(charts.flatMap((chart) => chart.traces).map((one) => [one.name, one])).values()) {
    append(key, "span", { className: trace.mark.toLowerCase(), textContent: trace.name }).style.setProperty("--colour", COLOURS[trace.colour]);
  }
  const grid = append(figure, "div", { className: "grid" });
  // Every panel is laid out before any is drawn, since their number sets their width.
  const boxes = charts.map((chart, i) => {
    const [title] = index.choices[i];
    const panel = append(grid, "div", { className: "panel" });
    append(panel, "h3", { textContent: title, title });
    const unit = append(panel, "div", { className: "unit", textContent: chart.yLabel });
    const box = append(panel, "div", { className: "chart" });
    // Every panel keeps room for a note where any has one, so that the charts stay in line.
    if (charts.some((one) => one.note)) append(panel, "div", { className: "caution", textContent: chart.note && `Note: ${chart.note}.` });
    append(unit, "button", { className: "save", textContent: "Save as SVG" }).onclick = () => saveSvg(box, title);
    return box;
  });
  const sizes = () => boxes.map((box) => ({ width: box.clientWidth, height: box.clientHeight }));
  const instances = sizes().map((size, i) => echarts.init(boxes[i], null, { renderer: "svg", ...size }));
  drawToFit(grid, () => sizes().forEach((size, i) => {
    instances[i].resize(size);
    instances[i].setOption(smallOptionsOf(charts[i], size.width, SHADED), true);
  }));
}

function setUpSearch(figure, index, views) {
  const OFFERED = 8;
  const titles = index.choices.map(([title]) => title);
  const label = append(append(figure, "div", { className: "controls" }), "label", { textContent: index.menus[0] + " " });
  const input = append(label, "input", { type: "search", placeholder: "Name or description", oninput: search });
  const matches = append(figure, "div", { className: "matches" });
  const heading = append(figure, "h3", {});
  const note = append(figure, "div", { className: "caution" });
  const show = addChart(figure);
  let chosen = 0;

  function choose(i) {
    chosen = i;
    heading.textContent = titles[i];
    const chart = dataOf(views[i]);
    note.textContent = chart.note ? `Note: ${chart.note}.` : "";
    show(chart, []);
  }

  // A series whose name is typed in full comes before those that only contain it.
  function search() {
    const typed = input.value.trim().toLowerCase();
    const lower = titles.map((title) => title.toLowerCase());
    const exact = (i) => lower[i] === typed || lower[i].endsWith(`(${typed})`);
    const found = [...lower.keys()].filter((i) => typed.split(/\s+/).every((word) => lower[i].includes(word))).sort((a, b) => exact(b) - exact(a));
    matches.replaceChildren();
    for (const i of found.slice(0, OFFERED)) append(matches, "button", { textContent: titles[i], onclick: () => choose(i) });
    if (found.length > OFFERED) append(matches, "span", { textContent: `and ${found.length - OFFERED} more` });
    if (found.length) choose(found[0]);
    else append(matches, "span", { textContent: "No series matches." });
  }

  drawToFit(figure, () => (heading.textContent ? choose(chosen) : search()));
}

function setUpFigure(figure) {
  const [first, ...views] = figure.querySelectorAll("script");
  const index = dataOf(first);
  ({ GRID: setUpGrid, SEARCH: setUpSearch }[index.style] || setUpMenus)(figure, index, views);
}

function setUpMenus(figure, index, views) {
  const controls = append(figure, "div", { className: "controls" });
  const menus = index.menus.map((name) => append(append(controls, "label", { textContent: name + " " }), "select", { onchange: draw }));
  const show = addChart(figure);
  const showLosses = index.style === "WITH_LOSSES" && addChart(figure);

  // Each menu offers only what goes with the choices before it.
  function draw() {
    let left = index.choices;
    menus.forEach((menu, m) => {
      const offered = [...new Set(left.map((choice) => choice[m]))];
      const chosen = offered.includes(menu.value) ? menu.value : offered[0];
      menu.replaceChildren(...offered.map((text) => new Option(text, text, false, text === chosen)));
      left = left.filter((choice) => choice[m] === chosen);
    });
    const chart = dataOf(views[index.choices.indexOf(left[0])]);
    // Six lines at once hide each other, so the legend starts with the AR and the last model.
    show(chart, showLosses ? chart.traces.slice(2, -1).map((trace) => trace.name) : []);
    if (showLosses) showLosses(lossesOf(chart), []);
  }

  if (showLosses) figure.id = "explorer";
  drawToFit(figure, draw);
}

function setUpHeatMap(table) {
  const rows = [...table.tBodies[0].rows];
  for (const row of rows) {
    for (const cell of [...row.cells].slice(1)) {
      const log = Math.log(Number(cell.textContent)) || 0;
      cell.style.background = `rgba(${log < 0 ? "0,114,178" : "230,130,0"},${Math.min(0.6, 1.3 * Math.abs(log))})`;
    }
    row.cells[0].onclick = () => {
      const menu = document.querySelector("#explorer select");
      menu.value = row.cells[0].textContent;
      menu.onchange();
      document.querySelector("#explorer").scrollIntoView({ behavior: "smooth" });
    };
  }
  const headings = [...table.tHead.rows[0].cells];
  headings.forEach((heading, c) => {
    heading.onclick = () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      const text = (row) => row.cells[c].textContent;
      const number = (row) => (text(row) === "-" ? sign * Number.MAX_VALUE : Number(text(row)));
      rows.sort((a, b) => sign * (c ? number(a) - number(b) : text(a).localeCompare(text(b))));
      table.tBodies[0].append(...rows);
    };
  });
}

// A name that repeats down a table is shown once.
for (const cell of document.querySelectorAll(".scroll:not(.heat) td.label:first-child")) {
  const above = cell.parentElement.previousElementSibling;
  if (above && above.cells[0].textContent === cell.textContent) cell.classList.add("repeat");
}
document.querySelectorAll(".heat table").forEach(setUpHeatMap);
document.querySelectorAll("figure").forEach(setUpFigure);
document.body.dataset.readyMs = Math.round(performance.now());
