// Draws the Chart component with the plotly.js that Plotly.Blazor bundles.
const plotlyUrl = "_content/Plotly.Blazor/plotly-3.7.0.min.js";
const usualMapPixels = 480;
const charts = new Map();

const plotlyLoaded = new Promise((onload, onerror) =>
  document.head.append(Object.assign(document.createElement("script"), { src: plotlyUrl, onload, onerror })));

// WebGL drawn in software is slower than SVG, so only a real graphics card counts.
let fastWebGl;
function hasFastWebGl() {
  if (fastWebGl === undefined) {
    const gl = document.createElement("canvas").getContext("webgl", { failIfMajorPerformanceCaveat: true });
    const info = gl?.getExtension("WEBGL_debug_renderer_info");
    fastWebGl = !!gl && !/swiftshader|llvmpipe|software/i.test(info ? gl.getParameter(info.UNMASKED_RENDERER_WEBGL) : "");
    gl?.getExtension("WEBGL_lose_context")?.loseContext();
  }
  return fastWebGl;
}

const axis = {
  gridcolor: "var(--grid)", linecolor: "var(--line)", zerolinecolor: "var(--line)", automargin: true,
  title: { standoff: 6, font: { size: 11 } },
};
const baseLayout = {
  paper_bgcolor: "var(--surface)",
  plot_bgcolor: "var(--surface)",
  font: { family: "'Segoe UI', -apple-system, BlinkMacSystemFont, 'Liberation Sans', sans-serif", size: 11, color: "var(--muted)" },
  colorway: ["var(--series-1)", "var(--series-2)", "var(--series-3)", "var(--series-4)"],
  margin: { l: 52, r: 14, t: 28, b: 28 },
  legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom", font: { color: "var(--text)" } },
  hoverlabel: { bgcolor: "var(--surface)", bordercolor: "var(--line)", align: "left", namelength: -1, font: { color: "var(--text)", size: 12 } },
  xaxis: axis,
  yaxis: axis,
};

const isObject = value => value !== null && typeof value === "object" && !Array.isArray(value);

function merge(base, patch) {
  if (!isObject(base) || !isObject(patch)) return patch ?? base;
  return { ...base, ...Object.fromEntries(Object.entries(patch).map(([key, value]) => [key, merge(base[key], value)])) };
}

// A copy with theme variables replaced by their colours. Data arrays are shared, so Plotly sees that they have not changed.
function themed(value, style, key = "") {
  if (typeof value === "string") return /color/.test(key) && value.startsWith("var(--") ? style.getPropertyValue(value.slice(4, -1)).trim() : value;
  if (Array.isArray(value)) {
    const isData = key === "color" ? typeof value[0] !== "string" : !/^(colorway|colorscale|shapes|annotations|range)$/.test(key);
    return isData ? value : value.map(item => themed(item, style, key));
  }
  return isObject(value) ? Object.fromEntries(Object.entries(value).map(([name, item]) => [name, themed(item, style, name)])) : value;
}

// A trace may name a file of points as its "source", which the browser fetches once.
const sources = new Map();
function loadSource({ source }) {
  if (source && !sources.has(source)) sources.set(source, fetch(source).then(response => response.json()));
  return sources.get(source);
}

function isInView({ view }, focus) {
  const holds = ([low, high], [from, to]) => low < (from + to) / 2 && (from + to) / 2 < high;
  return !view || (holds(view.x, focus.x) && holds(view.y, focus.y));
}

// Markers grow with the room that they have: in a larger chart, and when zoomed in.
function markerSize({ element, figure, view }, size) {
  const span = ([low, high]) => high - low;
  const room = Math.min(element.clientWidth, element.clientHeight) / usualMapPixels;
  const fitted = size * Math.min(1.3, Math.max(0.65, room));
  const zoom = view ? span(figure.layout.yaxis.range) / span(view.y) : 1;
  return Math.max(fitted, Math.min(12, fitted * zoom ** 0.4));
}

// Plotly makes an element of every stretch of a line, and a grid has thousands. As one shape, a map's backdrop costs little to redraw.
const paths = new WeakMap();
function asShape({ x, y, line, fillcolor }) {
  if (!paths.has(x)) paths.set(x, x.map((at, i) => at === null ? "" : `${i === 0 || x[i - 1] === null ? "M" : "L"}${at},${y[i]}`).join(""));
  return { type: "path", path: paths.get(x), layer: "between", fillcolor, line: { color: line.color, width: line.width, dash: line.dash } };
}

async function paint(chart, points) {
  const { element, figure, patch, options } = chart;
  const style = getComputedStyle(document.documentElement);
  const data = figure.data.map((trace, i) => themed(merge(merge(trace, points[i]), patch?.data[i]), style));
  data.filter(trace => trace.type === "scattergl" && !hasFastWebGl()).forEach(trace => trace.type = "scatter");
  const layout = themed(merge(merge(baseLayout, figure.layout), patch?.layout), style);
  for (const trace of data.filter(trace => trace.meta?.backdrop && trace.visible !== false && trace.x?.length)) {
    layout.shapes = [...layout.shapes ?? [], asShape(trace)];
    trace.visible = false;
  }

  // A new "focus" asks for a view once; after that the view is the user's again.
  const { focus } = layout.meta ?? {};
  if (focus?.x && focus.key !== chart.focusKey && !(focus.onlyIfHidden && isInView(chart, focus))) {
    chart.view = { x: focus.x, y: focus.y };
    chart.revision++;
  }
  chart.focusKey = focus?.key;
  data.filter(trace => trace.meta?.growsWithChart).forEach(trace => trace.marker.size = markerSize(chart, trace.marker.size));
  if (chart.view?.x) Object.assign(layout.xaxis, { range: [...chart.view.x], autorange: false });
  if (chart.view?.y) Object.assign(layout.yaxis, { range: [...chart.view.y], autorange: false });

  Object.assign(layout, { width: Math.max(element.clientWidth, 10), height: Math.max(element.clientHeight, 10), uirevision: chart.revision });
  await Plotly.react(element, data, layout, { displayModeBar: false, showTips: false, scrollZoom: options.zoomable, doubleClick: false });
  if (!chart.listening) listen(chart);
  element.dataset.drawn = Number(element.dataset.drawn ?? 0) + 1;
}

// Changes that arrive faster than frames are drawn as one.
function repaint(chart) {
  chart.frame ??= requestAnimationFrame(async () => {
    await plotlyLoaded;
    chart.frame = null;
    const { figure } = chart;
    if (!figure) return;
    const points = await Promise.all(figure.data.map(loadSource));
    if (chart.element.isConnected && figure === chart.figure) await paint(chart, points);
  });
}

function setView(chart, view) {
  const group = chart.options.group;
  for (const other of charts.values()) {
    if (other !== chart && !(group && other.options.group === group)) continue;
    other.view = view;
    other.revision++;
    repaint(other);
  }
}

function move(chart, factor, right = 0, up = 0) {
  const shift = ([low, high], by) => [-1, 1].map(side => (low + high) / 2 + (high - low) * (by + side * factor / 2));
  const { xaxis, yaxis } = chart.element.layout;
  setView(chart, { x: shift(xaxis.range, right), y: shift(yaxis.range, up) });
}

const keyMoves = {
  "+": [0.6], "=": [0.6], "-": [1 / 0.6],
  ArrowLeft: [1, -0.2], ArrowRight: [1, 0.2], ArrowUp: [1, 0, 0.2], ArrowDown: [1, 0, -0.2],
};

function listen(chart) {
  const { element } = chart;
  chart.listening = true;
  element.on("plotly_click", ({ points: [point] }) =>
    chart.options.listener?.invokeMethodAsync("ClickedAsync", { trace: point.curveNumber, point: point.pointNumber }));
  element.on("plotly_doubleclick", () => setView(chart, null));
  element.on("plotly_relayout", change => {
    if (!Object.keys(change).some(key => key.includes(".range"))) return;
    const { xaxis, yaxis } = element.layout;
    setView(chart, { x: [...xaxis.range], y: yaxis.fixedrange ? null : [...yaxis.range] });
  });
  element.addEventListener("keydown", event => {
    if (!keyMoves[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    move(chart, ...keyMoves[event.key]);
  });
}

export function draw(id, element, figure, patch, options) {
  if (!element) return;
  if (!charts.has(id)) {
    const created = { element, revision: 1, resizing: new ResizeObserver(() => repaint(created)) };
    created.resizing.observe(element);
    charts.set(id, created);
  }
  const chart = charts.get(id);
  // After a dropped connection the same figure comes again, and keeps its zoom.
  if (figure && figure !== chart.json) Object.assign(chart, { json: figure, figure: JSON.parse(figure), view: null, focusKey: null, revision: chart.revision + 1 });
  Object.assign(chart, { patch: JSON.parse(patch), options });
  repaint(chart);
}

export function zoom(id, factor) {
  if (charts.get(id)?.listening) move(charts.get(id), factor);
}

export function reset(id) {
  if (charts.has(id)) setView(charts.get(id), null);
}

const saveImage = (plot, name, size) => Plotly.downloadImage(plot, { format: "png", scale: 2, filename: name.replace(/[^\w-]+/g, "-"), ...size });

export async function download(id, name) {
  const chart = charts.get(id);
  if (chart?.listening) await saveImage(chart.element, name);
}

export async function downloadFigure(json, name) {
  await plotlyLoaded;
  const { data, layout } = JSON.parse(json);
  const style = getComputedStyle(document.documentElement);
  const plot = { data: data.map(trace => themed(trace, style)), layout: themed(merge(baseLayout, layout), style) };
  await saveImage(plot, name, { width: layout.width, height: layout.height });
}

export function remove(id) {
  const chart = charts.get(id);
  charts.delete(id);
  chart?.resizing.disconnect();
  if (chart?.listening) Plotly.purge(chart.element);
}

addEventListener("themechange", () => charts.forEach(repaint));
