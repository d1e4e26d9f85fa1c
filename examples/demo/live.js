// The chart of generated readings, and the stream that feeds it: at each frame a batch goes in, the oldest rows go out, and it redraws.

import { QMap } from "qmap-wasm";
import { byId, format, show } from "./charts.js";
import { generateReadings, newSensor } from "./readings.js";
import { exploreSeries } from "./time-series.js";

const ROWS_A_SECOND = 2e6;
const MOST_KEPT = 1e7;
/** After a pause, as in a hidden tab, it does not catch up. */
const LONGEST_FRAME = 100;

const toggle = () => /** @type {HTMLInputElement} */ (byId("live"));

export function stopLive() {
  Object.assign(toggle(), { checked: false });
  show("rate", "");
}

function showReadings() {
  const sensor = newSensor();
  const { times, values } = generateReadings(sensor);
  const map = QMap.fromArrays(times, values);
  const title = "Generated readings";
  return { sensor, map, title, redraw: exploreSeries(map, title, "date", "number") };
}

export function setUpLive() {
  let shown = showReadings();
  let request = 0;
  toggle().addEventListener("change", () => {
    cancelAnimationFrame(request);
    if (!toggle().checked) return stopLive();
    // A visitor's file may have taken the chart.
    if (byId("series-title").textContent !== shown.title) shown = showReadings();
    const { sensor, map, redraw } = shown;
    let [last, since, rows, frames] = [performance.now(), performance.now(), 0, 0];
    request = requestAnimationFrame(function frame() {
      if (!toggle().checked) return;
      const now = performance.now();
      const { times, values } = sensor(Math.round((Math.min(now - last, LONGEST_FRAME) * ROWS_A_SECOND) / 1000));
      map.insertMany(times, values);
      map.removeRange({ limit: Math.max(0, map.size - MOST_KEPT) });
      redraw();
      [last, rows, frames] = [now, rows + times.length, frames + 1];
      if (now - since >= 500) {
        const perSecond = (/** @type {number} */ count) => format((count * 1000) / (now - since));
        show("rate", `${perSecond(rows)} rows a second in ${perSecond(frames)} frames; ${format(map.size)} kept`);
        [since, rows, frames] = [now, 0, 0];
      }
      request = requestAnimationFrame(frame);
    });
  });
}
