// The 200,000 flights of vega-datasets, from the U.S. Bureau of Transportation Statistics.

import { readFileSync } from "node:fs";
import { tableFromIPC } from "apache-arrow";

export function datasetUrl(name) {
  return new URL(`../data/${name}`, import.meta.resolve("vega-datasets"));
}

/** Typed-array columns: delay in minutes, distance in miles, and time of day in hours. */
export function loadFlights() {
  const table = tableFromIPC(readFileSync(datasetUrl("flights-200k.arrow")));
  const column = (name) => table.getChild(name).toArray();
  return { delay: column("delay"), distance: column("distance"), time: column("time") };
}
