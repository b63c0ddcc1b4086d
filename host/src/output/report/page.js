// The page: filters, the table, and the links between them and the charts.

const CHART_WIDTH = 880;
const MOST_IN_MATRIX = 6;
const MOST_IN_TOOLTIP = 20;
const ROWS_A_PAGE = 200;
const SLIDER_STEPS = 200;

const find = (selector) => document.querySelector(selector);
const data = JSON.parse(find("#data").textContent);
const columns = data.columns;
const objectives = data.objectives.map((index) => columns[index]);
const variables = columns.filter((column) => !column.direction);
const rows = columns[0].values.map((_, row) => row);
const view = { shown: rows, selected: null, sortedBy: null, sign: 1, listed: ROWS_A_PAGE };

for (const column of columns) {
  column.least = column.values.reduce((a, b) => Math.min(a, b), Infinity);
  column.most = column.values.reduce((a, b) => Math.max(a, b), -Infinity);
  column.limits = [-Infinity, Infinity];
  column.unwanted = new Set();
}

function buildCharts() {
  const box = find("#scatter");
  const key = ["Point at a design to see it, and click to keep it."];
  if (data.best !== null) key.push("Orange marks the best compromise.");
  if (objectives[0].reaches.length) key.push("Bars and ± are two standard deviations of the model's estimate.");
  const charts = [];
  if (objectives.length <= 2) {
    const [across, up] = objectives.length === 2 ? objectives : [columns[0], objectives[0]];
    charts.push(scatter(box, across, up, CHART_WIDTH, 480));
  } else {
    const side = Math.min(objectives.length, MOST_IN_MATRIX) - 1;
    const width = Math.max(CHART_WIDTH / side, 220);
    box.style.gridTemplateColumns = `repeat(${side}, 1fr)`;
    for (let row = 1; row <= side; row++) {
      for (let column = 0; column < row; column++) {
        charts.push(scatter(box, objectives[column], objectives[row], width, Math.max(0.7 * width, 200)));
        box.lastElementChild.style.gridArea = `${row} / ${column + 1}`;
      }
    }
    find("#parallel-section").hidden = false;
    charts.push(parallel(find("#parallel"), objectives, CHART_WIDTH));
    key.push(`Colour runs from blue to green as ${objectives[0].name} rises.`);
    if (objectives.length > MOST_IN_MATRIX) key.push(`The matrix shows the first ${MOST_IN_MATRIX} objectives.`);
  }
  find("#key").textContent = key.join(" ");
  for (const chart of charts) {
    chart.svg.onpointermove = (event) => hover(chart.rowAt(event, view.shown), event);
    chart.svg.onpointerleave = () => hover(null);
    chart.svg.onclick = (event) => select(chart.rowAt(event, view.shown));
  }
  return charts;
}

function shadeOf(row) {
  if (objectives.length <= 2) return 2;
  return Math.min(Math.floor(share(objectives[0], row) * SHADES.length), SHADES.length - 1);
}

/** Lists a row's objectives and variables in `box`, or hides the box if there is no row. */
function describe(box, row, most = Infinity) {
  box.hidden = row === null;
  if (row === null) return;
  const list = box.querySelector("dl");
  list.replaceChildren();
  for (const column of [...objectives, ...variables].slice(0, most)) {
    const kind = { class: column.direction ? "objective" : "" };
    add(list, "dt", kind, column.heading);
    const reach = column.reaches.length ? ` ± ${Number(column.reaches[row].toPrecision(2))}` : "";
    add(list, "dd", kind, column.texts[row] + reach);
  }
  if (columns.length > most) add(list, "dt", {}, `and ${columns.length - most} more: click to see them`);
}

function hover(row, event) {
  const gap = 16;
  const tooltip = find("#tooltip");
  for (const chart of charts) chart.mark("hovered", row);
  describe(tooltip, event ? row : null, MOST_IN_TOOLTIP);
  if (tooltip.hidden) return;
  const place = (pointer, size, room) => Math.max(0, pointer + gap + size < room ? pointer + gap : pointer - gap - size);
  tooltip.style.left = `${place(event.clientX, tooltip.offsetWidth, innerWidth - gap)}px`;
  tooltip.style.top = `${place(event.clientY, tooltip.offsetHeight, innerHeight)}px`;
}

function select(row) {
  view.selected = row;
  for (const chart of charts) chart.mark("selected", row);
  describe(find("#selected"), row);
  drawTable();
}

/** A box to tick for each word that is on the front. */
function buildWordFilter(parent, column) {
  const box = add(parent, "fieldset", { class: "words" });
  add(box, "legend", {}, column.heading);
  for (const value of [...new Set(column.values)].sort((a, b) => a - b)) {
    const label = add(box, "label");
    const tick = add(label, "input", { type: "checkbox", checked: "" });
    label.append(column.words[value]);
    tick.oninput = () => {
      column.unwanted[tick.checked ? "delete" : "add"](value);
      filter();
    };
  }
}

function buildFilter(parent, column) {
  if (column.words.length) return buildWordFilter(parent, column);
  const box = add(parent, "fieldset");
  add(box, "legend", {}, column.heading);
  const label = (end) => `${end ? "greatest" : "least"} ${column.name}`;
  const extremes = [column.least, column.most];
  const fields = extremes.map((extreme, end) => {
    const placeholder = column.texts[column.values.indexOf(extreme)] ?? "";
    return add(box, "input", { type: "number", step: "any", placeholder, "aria-label": label(end) });
  });
  const range = column.most - column.least;
  fields.forEach((field, end) => {
    const open = end * SLIDER_STEPS;
    const slider = add(box, "input", { type: "range", max: SLIDER_STEPS, value: open, "aria-label": label(end) });
    slider.disabled = !(range > 0);
    const apply = () => {
      const isSet = Number.isFinite(field.valueAsNumber);
      column.limits[end] = isSet ? field.valueAsNumber : end ? Infinity : -Infinity;
      filter();
      return isSet;
    };
    field.oninput = () => {
      slider.value = apply() ? ((field.valueAsNumber - column.least) / range) * SLIDER_STEPS : open;
    };
    slider.oninput = () => {
      const value = column.least + (range * slider.value) / SLIDER_STEPS;
      const digits = 4 + Math.ceil(Math.log10(Math.max(1, Math.abs(value) / range)));
      field.value = slider.valueAsNumber === open ? "" : Number(value.toPrecision(digits));
      apply();
    };
  });
}

function resetFilters() {
  for (const input of document.querySelectorAll("fieldset input")) {
    [input.value, input.checked] = [input.defaultValue, input.defaultChecked];
  }
  for (const column of columns) [column.limits, column.unwanted] = [[-Infinity, Infinity], new Set()];
  filter();
}

function filter() {
  const limited = columns.filter((column) => column.limits.some(Number.isFinite) || column.unwanted.size);
  const passes = (row) =>
    limited.every(({ values, limits: [low, high], unwanted }) => low <= values[row] && values[row] <= high && !unwanted.has(values[row]));
  view.shown = rows.filter(passes);
  const hidden = rows.filter((row) => !passes(row));
  for (const chart of charts) chart.draw(view.shown, hidden, shadeOf);
  find("#count").textContent = `${view.shown.length} of ${rows.length} shown`;
  drawTable();
}

function buildHeadings() {
  const line = add(find("#table thead"), "tr");
  for (const column of columns) {
    const heading = add(line, "th", { scope: "col" });
    add(heading, "button", {}, column.heading);
    heading.onclick = () => {
      view.sign = view.sortedBy === column ? -view.sign : 1;
      view.sortedBy = column;
      for (const other of line.children) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", view.sign > 0 ? "ascending" : "descending");
      drawTable();
    };
  }
}

function drawTable() {
  const key = view.sortedBy?.values ?? rows;
  const sorted = [...view.shown].sort((a, b) => view.sign * (key[a] - key[b]));
  const body = find("#table tbody");
  body.replaceChildren();
  for (const row of sorted.slice(0, view.listed)) {
    const line = add(body, "tr");
    line.classList.toggle("best", row === data.best);
    line.classList.toggle("selected", row === view.selected);
    for (const column of columns) {
      add(line, "td", { title: column.words[column.values[row]] ?? column.values[row] }, column.texts[row]);
    }
    line.onpointerenter = () => hover(row);
    line.onpointerleave = () => hover(null);
    line.onclick = () => select(row);
  }
  const rest = sorted.length - view.listed;
  find("#more").hidden = rest <= 0;
  find("#more").textContent = `Show more (${rest} left)`;
}

const charts = buildCharts();
for (const chart of charts) chart.mark("best", data.best);
describe(find("#best"), data.best);
for (const column of objectives) buildFilter(find("#objective-filters"), column);
for (const column of variables) buildFilter(find("#variable-filters"), column);
buildHeadings();
find("#reset").onclick = resetFilters;
find("#more").onclick = () => {
  view.listed *= 2;
  drawTable();
};
filter();
