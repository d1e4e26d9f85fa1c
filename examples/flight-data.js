// The 200,000 flights of vega-datasets, from the U.S. Bureau of Transportation Statistics.

/** @import { Float32, Int16, Vector } from "apache-arrow" */

import { readFileSync } from "node:fs";
import { tableFromIPC } from "apache-arrow";

/** @param {string} name */
export function datasetUrl(name) {
  return new URL(`../data/${name}`, import.meta.resolve("vega-datasets"));
}

/** Arrow columns with no nulls: delay in minutes, distance in miles, and time of day in hours. */
export function loadFlights() {
  const table = tableFromIPC(readFileSync(datasetUrl("flights-200k.arrow")));
  const column = (/** @type {string} */ name) => /** @type {Vector<Int16 | Float32>} */ (table.getChild(name));
  return { delay: column("delay"), distance: column("distance"), time: column("time") };
}
