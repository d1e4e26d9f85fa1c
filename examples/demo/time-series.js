// A chart of a million readings. Each redraw asks the map for one bucket for each two pixels, whatever the zoom.

import { QMap } from "qmap-wasm";
import uPlot from "uplot";
import { AXIS, byId, followWidth, format, NO_CURSOR, show } from "./charts.js";

/** In milliseconds. */
const NARROWEST = 600_000;

const utc = (/** @type {number} */ time) => new Date(time).toISOString().slice(0, 19).replace("T", " ");

/** @param {{ times: Float64Array, values: Float64Array }} readings Ascending in time. */
export function exploreReadings({ times, values }) {
  const map = QMap.fromArrays(times, values);
  const [first, end] = [times[0], times[times.length - 1] + 1000];
  let view = { gte: first, lt: end };

  const element = byId("series-chart");
  const line = (/** @type {string} */ stroke) => ({ stroke, width: 1, spanGaps: true, points: { show: false } });
  /** @type {uPlot.Options} */
  const options = {
    width: 280,
    height: 200,
    padding: [8, 24, 0, 0],
    ms: 1,
    tzDate: (time) => uPlot.tzDate(new Date(time), "Etc/UTC"),
    legend: { show: false },
    cursor: NO_CURSOR,
    scales: { x: { range: () => [view.gte, view.lt] } },
    axes: [
      { ...AXIS, size: 40, space: 50, grid: { show: false } },
      { ...AXIS, size: 44 },
    ],
    series: [{}, line("#a9c6f5"), line("#a9c6f5"), line("#1f6feb")],
    bands: [{ series: [1, 2], fill: "#a9c6f5" }],
  };
  const chart = new uPlot(options, [[], [], [], []], element);
  followWidth(chart, element);

  function draw() {
    const length = Math.ceil(chart.width / 2);
    const step = (view.lt - view.gte) / length;
    const edges = Array.from({ length: length + 1 }, (_, i) => view.gte + i * step);
    const { count, sum, min, max } = map.buckets(edges);
    const column = (/** @type {Float64Array} */ numbers) => Array.from(numbers, (n, i) => (count[i] ? n : null));
    const middles = edges.slice(1).map((edge) => edge - step / 2);
    chart.setData([middles, column(max), column(min), column(sum.map((total, i) => total / count[i]))]);
    show("view", `${format(map.countRange(view))} from ${utc(view.gte)} to ${utc(view.lt)}`);
    for (const [id, entry] of Object.entries({ least: map.argMin(view), greatest: map.argMax(view) }))
      show(id, entry ? `${format(entry[1], 2)} at ${utc(entry[0])}` : "–");
  }

  /** @type {(start: number, width: number) => void} */
  function look(start, width) {
    const toSecond = (/** @type {number} */ time) => Math.round(time / 1000) * 1000;
    const gte = toSecond(Math.max(first, Math.min(end - width, start)));
    view = { gte, lt: gte + toSecond(width) };
    draw();
  }

  /** Scales the view's width, and keeps the time that lies at `share` of it in place. */
  function zoom(/** @type {number} */ factor, share = 0.5) {
    const old = view.lt - view.gte;
    const width = Math.max(NARROWEST, Math.min(end - first, old * factor));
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
  byId("zoom-in").addEventListener("click", () => zoom(1 / 3));
  byId("zoom-out").addEventListener("click", () => zoom(3));
  byId("zoom-all").addEventListener("click", () => zoom(Infinity));
  new ResizeObserver(() => requestAnimationFrame(draw)).observe(element);
  draw();
}
