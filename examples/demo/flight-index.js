import { QMultiMap } from "./qmap-wasm.js";

/** The flights, ordered three ways. Each map's values are the delays, held as numbers in the core. */
export class FlightIndex {
  #streamed = 0;

  constructor(columns) {
    this.columns = columns;
    const delays = Float64Array.from(columns.delay);
    this.by = Object.fromEntries(
      Object.entries(columns).map(([name, keys]) => [name, QMultiMap.fromArrays(keys, delays)]),
    );
  }

  get size() {
    return this.by.delay.size;
  }

  /** Adds rows of the data again. A stride that shares no factor with its length visits them all, well mixed. */
  stream(count) {
    const { columns } = this;
    const rows = Array.from({ length: count }, () => (this.#streamed++ * 7919) % columns.delay.length);
    const pick = (column) => rows.map((row) => column[row]);
    for (const [name, map] of Object.entries(this.by)) map.insertMany(pick(columns[name]), pick(columns.delay));
  }
}
