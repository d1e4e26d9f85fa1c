// The flights that the page opens with, and the stream that replaces them.

/** @import { Axis } from "./scales.js" */

import { byId, format, show } from "./charts.js";
import { CrossFilter } from "./cross-filter.js";
import { exploreColumns } from "./dashboard.js";
import { writeClock, writeNumber } from "./scales.js";

/** @type {Record<string, Axis>} */
const AXES = {
  time: { name: "Time of departure", low: 0, high: 24, bin: 0.5, step: 0.25, write: writeClock },
  distance: { name: "Distance in miles", low: 0, high: 3000, bin: 60, step: 10, write: writeNumber },
  delay: { name: "Delay in minutes", low: -60, high: 180, bin: 5, step: 1, write: writeNumber },
};
const ROWS_A_TICK = 250;

/** @param {Record<string, number[]>} flights A column for each axis. */
export function exploreFlights(flights) {
  const total = flights.delay.length;
  /**
   * Rows in a mixed order: a stride that shares no factor with their number visits them all.
   * @type {(start: number, length: number, stride: number) => Float64Array[]}
   */
  const rows = (start, length, stride) =>
    Object.keys(AXES).map((name) =>
      Float64Array.from({ length }, (_, i) => flights[name][((start + i) * stride) % total]),
    );

  const filter = new CrossFilter(Object.values(AXES), total);
  filter.add(rows(0, total, 7919));
  const draw = exploreColumns(Object.values(AXES), "Flights", filter.view(), (brushes) => filter.view(brushes));
  show("status", `${format(total)} flights.`);

  let streamed = 0;
  const stream = /** @type {HTMLInputElement} */ (byId("stream"));
  stream.disabled = false;
  setInterval(() => {
    if (!stream.checked || byId("streaming").hidden) return;
    filter.add(rows(streamed, ROWS_A_TICK, 104_729));
    streamed += ROWS_A_TICK;
    show("status", `${format(total)} flights. So far ${format(streamed)} new ones have replaced the oldest.`);
    draw(filter.view());
  }, 50);
}
