// Histograms that filter one another. A sorted map for each column finds the rows that a brush has passed over, so
// a step costs in proportion to the rows that enter or leave.

import { QMultiMap } from "qmap-wasm";

/**
 * @typedef {{ low: number, high: number, bin: number }} Scale At most 255 bins.
 * @typedef {{ gte: number, lt: number }} Brush
 * @typedef {(slots: number[], entered: boolean) => void} Listener
 */

const NO_BRUSH = { gte: -Infinity, lt: Infinity };

class Column {
  brush = NO_BRUSH;
  /**
   * From a value to the slots of the rows that have it. The oldest comes first, so `take` finds the row that expires.
   * @type {QMultiMap<number, number>}
   */
  index = new QMultiMap(null, { ties: "oldest", values: "number" });

  /**
   * @param {Scale} scale
   * @param {number} capacity
   */
  constructor(scale, capacity) {
    this.scale = scale;
    /** By slot. */
    this.values = new Float64Array(capacity);
    /** By slot. */
    this.bins = new Uint8Array(capacity);
    /** By bin, the rows that pass the brushes on the other columns. The last bin takes what is off the scale. */
    this.counts = new Int32Array(Math.round((scale.high - scale.low) / scale.bin) + 1);
  }

  /** @param {number} value */
  binOf(value) {
    const { low, high, bin } = this.scale;
    return value >= low && value < high ? Math.floor((value - low) / bin) : this.counts.length - 1;
  }
}

export class CrossFilter {
  /** Rows lie in a ring of slots, and this is the oldest. */
  #first = 0;
  /** By slot, a bit for each column whose brush excludes the row. */
  #excluded;
  #listener;
  size = 0;

  /**
   * @param {Scale[]} scales One for each column, at most eight.
   * @param {number} capacity The most rows that it holds. Beyond that, the oldest leave.
   * @param {Listener} [listener] Told of the rows that begin or cease to pass every brush.
   */
  constructor(scales, capacity, listener) {
    this.columns = scales.map((scale) => new Column(scale, capacity));
    this.#excluded = new Uint8Array(capacity);
    this.#listener = listener;
  }

  /** @param {ArrayLike<number>[]} batch For each column, the finite values of the new rows. */
  add(batch) {
    const [excluded, { length }] = [this.#excluded, batch[0]];
    if (length > excluded.length) throw new RangeError(`${length} rows exceed the capacity of ${excluded.length}`);
    this.#removeOldest(this.size + length - excluded.length);
    const slots = this.#slots(this.size, length);
    this.columns.forEach((column, c) => {
      const { values, bins, brush } = column;
      const added = batch[c];
      for (let i = 0; i < length; i++) {
        const [slot, value] = [slots[i], added[i]];
        values[slot] = value;
        bins[slot] = column.binOf(value);
        if (value < brush.gte || value >= brush.lt) excluded[slot] |= 1 << c;
      }
      column.index.insertMany(added, slots);
    });
    this.size += length;
    this.#count(slots, 1, -1);
  }

  /**
   * @param {number} c The column.
   * @param {Brush} brush
   */
  brush(c, brush = NO_BRUSH) {
    const column = this.columns[c];
    const old = column.brush;
    column.brush = brush;
    this.#pass(c, brush, old, 1);
    this.#pass(c, old, brush, -1);
  }

  /**
   * Lets in, or shuts out, the rows that lie within one brush and outside another.
   * @type {(c: number, within: Brush, outside: Brush, change: 1 | -1) => void}
   */
  #pass(c, within, outside, change) {
    const below = { gte: within.gte, lt: Math.min(within.lt, outside.gte) };
    const above = { gte: Math.max(within.gte, outside.lt), lt: within.lt };
    for (const bounds of [below, above]) {
      const slots = new Int32Array(this.columns[c].index.toArrays(bounds).values);
      for (let i = 0; i < slots.length; i++) this.#excluded[slots[i]] ^= 1 << c;
      this.#count(slots, change, c);
    }
  }

  /** @param {number} count */
  #removeOldest(count) {
    if (count <= 0) return;
    const slots = this.#slots(0, count);
    this.#count(slots, -1, -1);
    for (const { index, values } of this.columns) for (const slot of slots) index.take(values[slot]);
    for (const slot of slots) this.#excluded[slot] = 0;
    this.#first = (this.#first + count) % this.#excluded.length;
    this.size -= count;
  }

  /** @type {(start: number, length: number) => Int32Array} */
  #slots(start, length) {
    const slots = new Int32Array(length);
    for (let i = 0; i < length; i++) slots[i] = (this.#first + start + i) % this.#excluded.length;
    return slots;
  }

  /**
   * Adds rows to the histograms, or takes them out. `moved` is the column whose brush moved over them, or -1.
   * @type {(slots: Int32Array, change: 1 | -1, moved: number) => void}
   */
  #count(slots, change, moved) {
    const excluded = this.#excluded;
    const others = moved < 0 ? -1 : ~(1 << moved);
    this.columns.forEach(({ bins, counts }, c) => {
      if (c === moved) return;
      const brushes = others & ~(1 << c);
      for (let i = 0; i < slots.length; i++) if (!(excluded[slots[i]] & brushes)) counts[bins[slots[i]]] += change;
    });
    this.#listener?.(Array.from(slots.filter((slot) => !(excluded[slot] & others))), change > 0);
  }
}
