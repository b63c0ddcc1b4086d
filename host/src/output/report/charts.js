// The charts. Each draws all its points as a few paths, so that 10,000 of them stay quick.
// Names reach the page through `textContent` alone.

const SHADES = ["#173a7a", "#1a539c", "#1d6fb8", "#1f8bb5", "#24a3a3", "#43b585", "#7cc35e"];
const HOVER_REACH = 14;
const CHARACTER_WIDTH = 7;

/** Adds an element to `parent`, in the parent's own namespace. */
function add(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

function addSvg(parent, width, height, kind, label) {
  parent.insertAdjacentHTML("beforeend", "<svg></svg>");
  const svg = parent.lastElementChild;
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.setAttribute("class", `chart ${kind}`);
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", label);
  return svg;
}

function addLabel(svg, text, room, attributes) {
  const letters = [...text];
  const kept = Math.floor(room / CHARACTER_WIDTH / 2);
  const short = [...letters.slice(0, kept), "…", ...letters.slice(-kept)].join("");
  const all = { class: "label", "text-anchor": "middle", ...attributes };
  add(add(svg, "text", all, letters.length > 2 * kept + 1 ? short : text), "title", {}, text);
}

/** Where a row lies along a column's axis, from 0 to 1. */
function share(column, row) {
  const [low, high] = column.ends;
  return (column.values[row] / 2 - low / 2) / (high / 2 - low / 2);
}

const pair = ([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`;

/** What the charts have in common. `shape` and `mark` give a row's path, plain and singled out,
 * and `bars` that of its uncertainty. */
function layers(svg, { shape, mark, bars = () => "", width, distance }) {
  const path = (name, more) => add(svg, "path", { class: name, ...more });
  const uncertain = path("bars");
  const excluded = path("excluded", { "stroke-width": width });
  const shaded = SHADES.map((stroke) => path("shown", { stroke, "stroke-width": width }));
  const marks = { best: path("best"), selected: path("selected"), hovered: path("hovered") };
  return {
    svg,
    draw(shown, hidden, shadeOf) {
      uncertain.setAttribute("d", shown.map(bars).join(""));
      excluded.setAttribute("d", hidden.map(shape).join(""));
      shaded.forEach((layer, shade) => {
        layer.setAttribute("d", shown.filter((row) => shadeOf(row) === shade).map(shape).join(""));
      });
    },
    mark(kind, row) {
      marks[kind].setAttribute("d", row === null ? "" : mark(row));
    },
    /** The row under the pointer, or null. */
    rowAt(event, rows) {
      const toChart = svg.getScreenCTM().inverse();
      const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toChart);
      let [nearest, least] = [null, HOVER_REACH];
      for (const row of rows) {
        const gap = distance(row, x, y);
        if (gap < least) [nearest, least] = [row, gap];
      }
      return nearest;
    },
  };
}

function scatter(parent, across, up, width, height) {
  const svg = addSvg(parent, width, height, "dots", `${up.heading} against ${across.heading}`);
  const widest = (column) => CHARACTER_WIDTH * Math.max(...column.ticks.map(([, label]) => label.length));
  const [left, right, top, bottom] = [26 + Math.max(widest(up), 35), width - 10, 8, height - 42];
  const x = (part) => left + part * (right - left);
  const y = (part) => bottom - part * (bottom - top);
  const stride = Math.ceil((across.ticks.length * (widest(across) + 6)) / (right - left));
  for (const [part, label] of across.ticks.filter((_, index) => index % stride === 0)) {
    add(svg, "path", { class: "grid", d: `M${x(part)} ${top}V${bottom}` });
    add(svg, "text", { x: x(part), y: bottom + 15, "text-anchor": "middle" }, label);
  }
  for (const [part, label] of up.ticks) {
    add(svg, "path", { class: "grid", d: `M${left} ${y(part)}H${right}` });
    add(svg, "text", { x: left - 6, y: y(part) + 4, "text-anchor": "end" }, label);
  }
  add(svg, "path", { class: "frame", d: `M${left} ${top}H${right}V${bottom}H${left}Z` });
  addLabel(svg, across.heading, right - left, { x: x(0.5), y: height - 8 });
  addLabel(svg, up.heading, bottom - top, { transform: `translate(13 ${y(0.5)}) rotate(-90)` });

  const at = (row) => [x(share(across, row)), y(share(up, row))];
  const reach = (column, row, pixels) => ((column.reaches[row] ?? 0) / (column.ends[1] - column.ends[0])) * pixels;
  const bars = (row) => {
    const [dx, dy] = [reach(across, row, right - left), reach(up, row, bottom - top)];
    return dx + dy > 0 ? `M${pair(at(row))}m${-dx} 0h${2 * dx}m${-dx} ${-dy}v${2 * dy}` : "";
  };
  return layers(svg, {
    shape: (row) => `M${pair(at(row))}h0`,
    bars,
    mark: (row) => `M${pair(at(row))}m-8 0a8 8 0 1 0 16 0a8 8 0 1 0 -16 0`,
    width: width > 400 && across.values.length < 500 ? 8 : 5,
    distance: (row, pointerX, pointerY) => Math.hypot(at(row)[0] - pointerX, at(row)[1] - pointerY),
  });
}

function parallel(parent, columns, leastWidth) {
  const [width, height, top, bottom] = [Math.max(leastWidth, 90 * columns.length), 340, 30, 330];
  const svg = addSvg(parent, width, height, "lines", "Parallel coordinates of the objectives");
  if (width > leastWidth) svg.style.minWidth = `${width}px`;
  const step = width / columns.length;
  const x = (axis) => (axis + 0.5) * step;
  const y = (column, part) => top + (column.direction === "maximize" ? 1 - part : part) * (bottom - top);
  const heightAt = (axis, row) => y(columns[axis], share(columns[axis], row));
  const shape = (row) => `M${columns.map((_, axis) => pair([x(axis), heightAt(axis, row)])).join("L")}`;
  const distance = (row, pointerX, pointerY) => {
    const along = Math.min(Math.max(pointerX / step - 0.5, 0), columns.length - 1);
    const axis = Math.min(Math.floor(along), columns.length - 2);
    const [from, to] = [heightAt(axis, row), heightAt(axis + 1, row)];
    return Math.hypot(x(along) - pointerX, from + (along - axis) * (to - from) - pointerY);
  };
  const chart = layers(svg, { shape, mark: shape, width: 1.2, distance });
  columns.forEach((column, axis) => {
    add(svg, "path", { class: "frame", d: `M${x(axis)} ${top}V${bottom}` });
    addLabel(svg, column.heading, step, { x: x(axis), y: top - 12 });
    for (const [part, label] of column.ticks) {
      add(svg, "text", { class: "halo", x: x(axis) - 5, y: y(column, part) + 4, "text-anchor": "end" }, label);
    }
  });
  return chart;
}
