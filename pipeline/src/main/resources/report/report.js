// Adds menus and charts to the page's figures, and makes its heat map sortable.

const dataOf = (script) => JSON.parse(script.textContent);
const SHADED = dataOf(document.querySelector("#shaded script"));

function append(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function addChart(figure) {
  const box = append(figure, "div", { className: "chart" });
  const instance = echarts.init(box, null, { renderer: "svg", height: 380 });
  append(figure, "button", { className: "save", textContent: "Save as SVG" }).onclick = () => {
    const svg = new XMLSerializer().serializeToString(box.querySelector("svg"));
    const name = figure.querySelector("figcaption").textContent.toLowerCase().replace(/\W+/g, "-") + ".svg";
    Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })), download: name }).click();
  };
  return (chart, hidden) => {
    instance.resize({ width: box.clientWidth, height: heightOf(chart) });
    instance.setOption(optionsOf(chart, box.clientWidth, SHADED, hidden), true);
  };
}

function setUpFigure(figure) {
  const [first, ...views] = figure.querySelectorAll("script");
  const index = dataOf(first);
  const controls = append(figure, "div", { className: "controls" });
  const menus = index.menus.map((name) => append(append(controls, "label", { textContent: name + " " }), "select", { onchange: draw }));
  const show = addChart(figure);
  const showLosses = index.withLosses && addChart(figure);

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
  let width = figure.clientWidth;
  addEventListener("resize", () => {
    if (width !== figure.clientWidth) draw();
    width = figure.clientWidth;
  });
  draw();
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
