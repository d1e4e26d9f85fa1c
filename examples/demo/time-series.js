// A chart of one map, with a rolling mean. Each redraw asks it about two ranges for each two pixels, whatever the zoom.

/** @import { QMap } from "qmap-wasm" */

import uPlot from "uplot";
import { AXIS, byId, followWidth, format, IN_UTC, NO_CURSOR, NUMBERS_ACROSS, NUMBERS_UP, show } from "./charts.js";
import { roundWidth, writeNumber, writeSpan, writeTime } from "./scales.js";

/** Ends the chart that is on show. */
let showing = new AbortController();

/**
 * Takes the place of what was shown. Returns what to call when the map has changed: the view then moves on with the last key.
 * @type {(map: QMap<number, number>, title: string, across: "number" | "date", up: "number" | "date") => () => void}
 */
export function exploreSeries(map, title, across, up) {
  showing.abort();
  const { signal } = (showing = new AbortController());
  const isDate = across === "date";
  const [writeX, writeY] = [across, up].map((kind) =>
    kind === "date" ? writeTime : (/** @type {number} */ n) => writeNumber(n),
  );
  let first = map.firstKey() ?? 0;
  const span = (map.lastKey() ?? 0) - first || (isDate ? 86_400_000 : Math.abs(first) || 1);
  /** The ends of a view are multiples of this from the first key, so that they can be written. */
  const grain = isDate && span > 3_600_000 ? 1000 : span / 2 ** 20;
  let end = first + span + grain;
  const narrowest = Math.max(span / 16_384, 8 * grain);
  let view = { gte: first, lt: end };

  show("series-title", title);
  const windows = /** @type {HTMLSelectElement} */ (byId("window"));
  const widths = [span / 2000, span / 150, span / 20].map((width) => roundWidth(width, isDate));
  windows.replaceChildren(...widths.map((width) => new Option(isDate ? writeSpan(width) : writeNumber(width))));
  windows.selectedIndex = 1;

  const element = byId("series-chart");
  const line = (/** @type {string} */ stroke) => ({ stroke, width: 1, spanGaps: true, points: { show: false } });
  /** @type {uPlot.Options} */
  const options = {
    width: 280,
    height: 200,
    padding: [8, 24, 0, 0],
    ...IN_UTC,
    legend: { show: false },
    cursor: NO_CURSOR,
    scales: { x: { time: isDate, range: () => [view.gte, view.lt] } },
    axes: [
      { ...AXIS, size: 40, space: 50, grid: { show: false }, ...(!isDate && NUMBERS_ACROSS) },
      { ...NUMBERS_UP, show: up === "number" },
    ],
    series: [{}, line("#a9c6f5"), line("#a9c6f5"), { ...line("#1f6feb"), width: 2 }],
    bands: [{ series: [1, 2], fill: "#a9c6f5" }],
  };
  const chart = new uPlot(options, [[], [], [], []], element);
  const resize = followWidth(chart, element, () => signal.aborted || draw());
  signal.addEventListener("abort", () => (resize.disconnect(), chart.destroy()));

  function draw() {
    const length = Math.ceil(chart.width / 2) || 1;
    const step = (view.lt - view.gte) / length;
    const edges = Array.from({ length: length + 1 }, (_, i) => view.gte + i * step);
    const { min, max } = map.buckets(edges);
    const ends = edges.slice(1);
    const { count, sum } = map.aggregateMany({
      gt: ends.map((edge) => edge - widths[windows.selectedIndex]),
      lte: ends,
    });
    const columns = [max, min, sum.map((total, i) => total / count[i])];
    chart.setData([ends, ...columns.map((column) => Array.from(column, (n) => (Number.isNaN(n) ? null : n)))]);
    show("view", `${format(map.countRange(view))} from ${writeX(view.gte)} to ${writeX(view.lt)}`);
    for (const [id, entry] of Object.entries({ least: map.argMin(view), greatest: map.argMax(view) }))
      show(id, entry ? `${writeY(entry[1])} at ${writeX(entry[0])}` : "–");
  }

  /** @type {(start: number, width: number) => void} */
  function look(start, width) {
    const snap = (/** @type {number} */ length) => Math.round(length / grain) * grain;
    const gte = first + snap(Math.max(0, Math.min(end - width, start) - first));
    view = { gte, lt: gte + snap(width) };
    draw();
  }

  /** Scales the view's width, and keeps the time that lies at `share` of it in place. */
  function zoom(/** @type {number} */ factor, share = 0.5) {
    const old = view.lt - view.gte;
    const width = Math.max(narrowest, Math.min(end - first, old * factor));
    look(view.gte + (old - width) * share, width);
  }

  const { over } = chart;
  const shareAt = (/** @type {MouseEvent} */ event) =>
    (event.clientX - over.getBoundingClientRect().left) / over.clientWidth;
  over.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 40;
    zoom(1.003 ** pixels, shareAt(event));
  });
  let grabbed = 0;
  over.addEventListener("pointerdown", (event) => {
    over.setPointerCapture(event.pointerId);
    grabbed = view.gte + shareAt(event) * (view.lt - view.gte);
  });
  over.addEventListener("pointermove", (event) => {
    const width = view.lt - view.gte;
    if (over.hasPointerCapture(event.pointerId)) look(grabbed - shareAt(event) * width, width);
  });
  for (const [id, factor] of Object.entries({ "zoom-in": 1 / 3, "zoom-out": 3, "zoom-all": Infinity })) {
    byId(id).addEventListener("click", () => zoom(factor), { signal });
  }
  Object.assign(over, { tabIndex: 0, role: "application", ariaLabel: `${title}. Left and right move the view.` });
  over.addEventListener("keydown", ({ key }) => {
    const width = view.lt - view.gte;
    if (key === "ArrowLeft" || key === "ArrowRight") look(view.gte + (key === "ArrowLeft" ? -width : width) / 4, width);
  });
  windows.addEventListener("change", draw, { signal });
  draw();

  return () => {
    const [width, behind, showsAll] = [view.lt - view.gte, end - view.lt, view.gte <= first && view.lt > end - grain];
    [first, end] = [map.firstKey() ?? 0, (map.lastKey() ?? 0) + grain];
    look(showsAll ? first : end - behind - width, showsAll ? end - first : width);
  };
}
