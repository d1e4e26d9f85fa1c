// Three histograms of flights that filter one another, and figures for the flights that pass every brush.

import { QMultiMap } from "qmap-wasm";
import { byId, format, show } from "./charts.js";
import { CrossFilter } from "./cross-filter.js";
import { Histogram } from "./histogram.js";

const SCALES = [
  { name: "time", low: 0, high: 24, bin: 0.5, step: 0.25 },
  { name: "distance", low: 0, high: 3000, bin: 60, step: 10 },
  { name: "delay", low: -60, high: 180, bin: 5, step: 1 },
];
const DELAY = 2;
const ROWS_A_TICK = 250;

/** @param {Record<string, number[]>} flights A column for each scale. */
export function exploreFlights(flights) {
  const total = flights.delay.length;
  /**
   * Rows in a mixed order: a stride that shares no factor with their number visits them all.
   * @type {(start: number, length: number, stride: number) => Float64Array[]}
   */
  const rows = (start, length, stride) =>
    SCALES.map(({ name }) => Float64Array.from({ length }, (_, i) => flights[name][((start + i) * stride) % total]));

  /**
   * For each column, its value in each selected flight, as both key and value.
   * @type {QMultiMap<number, number>[]}
   */
  const selected = SCALES.map(() => new QMultiMap(null, { values: "number" }));
  const filter = new CrossFilter(SCALES, total, (slots, entered) =>
    selected.forEach((map, c) => {
      const values = slots.map((slot) => filter.columns[c].values[slot]);
      if (entered) map.insertMany(values, values);
      else for (const value of values) map.take(value);
    }),
  );
  filter.add(rows(0, total, 7919));
  let streamed = 0;

  const histograms = SCALES.map(
    (scale, c) =>
      new Histogram(byId(`${scale.name}-chart`), scale, (brush) => {
        filter.brush(c, brush);
        draw();
      }),
  );

  function draw() {
    const { count, mean, min, max } = selected[DELAY].aggregate();
    show("status", `${format(filter.size)} flights. Streamed in, and as many out: ${format(streamed)}.`);
    show("count", format(count));
    show("mean", format(mean, 2));
    show("min", format(min));
    show("max", format(max));
    SCALES.forEach(({ name }, c) => {
      const { counts, brush } = filter.columns[c];
      histograms[c].draw(counts, selected[c].histogram(histograms[c].edges), brush);
      show(`${name}-brush`, brush.lt < Infinity ? `${format(brush.gte, 2)} to ${format(brush.lt, 2)}` : "");
      show(`${name}-median`, format(selected[c].quantile(0.5), 2));
      show(`${name}-p95`, format(selected[c].quantile(0.95), 2));
    });
  }

  const stream = /** @type {HTMLInputElement} */ (byId("stream"));
  stream.disabled = false;
  setInterval(() => {
    if (!stream.checked) return;
    filter.add(rows(streamed, ROWS_A_TICK, 104_729));
    streamed += ROWS_A_TICK;
    draw();
  }, 50);
  new ResizeObserver(() => requestAnimationFrame(draw)).observe(byId("histograms"));
  draw();
}
