// Histograms that filter one another. A sorted map for each column finds the rows that a brush has passed over, so
// a step costs in proportion to the rows that enter or leave.

import { QMultiMap } from "qmap-wasm";
import { edgesOf } from "./scales.js";

/**
 * @typedef {{ low: number, high: number, bin: number }} Scale At most 254 bins.
 * @typedef {{ gte: number, lt: number }} Brush
 * @typedef {object} ColumnView
 * @property {Int32Array} counts By bin, the rows that pass the brushes on the other columns.
 * @property {Int32Array} selected By bin, those that pass every brush.
 * @property {Brush} brush
 * @property {Record<string, number | undefined>} figures Of the rows that pass every brush.
 * @typedef {{ count: number, columns: ColumnView[] }} View
 */

const NO_BRUSH = { gte: -Infinity, lt: Infinity };

/** Stands for no value. It lies outside every brush, and in no bin. */
export const MISSING = -Infinity;
const NO_BIN = 255;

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
    this.edges = edgesOf(scale);
    /** By slot. */
    this.values = new Float64Array(capacity);
    /** By slot. */
    this.bins = new Uint8Array(capacity);
    /** By bin, the rows that pass the brushes on the other columns. The last two take what is above and below the scale. */
    this.counts = new Int32Array(this.edges.length + 1);
  }

  /** @param {number} value */
  binOf(value) {
    const { low, high, bin } = this.scale;
    const above = this.counts.length - 2;
    if (value < low || value >= high) return value === MISSING ? NO_BIN : value < low ? above + 1 : above;
    // The division may round across an edge.
    const near = Math.round((value - low) / bin);
    return value < this.edges[near] ? near - 1 : near;
  }
}

export class CrossFilter {
  /** Rows lie in a ring of slots, and this is the oldest. */
  #first = 0;
  /** By slot, a bit for each column whose brush excludes the row. */
  #excluded;
  size = 0;

  /**
   * @param {Scale[]} scales One for each column, at most eight.
   * @param {number} capacity The most rows that it holds. Beyond that, the oldest leave.
   */
  constructor(scales, capacity) {
    this.columns = scales.map((scale) => new Column(scale, capacity));
    this.#excluded = new Uint8Array(capacity);
  }

  /**
   * @param {ArrayLike<number>[]} batch For each column, the values of the new rows, which are finite or MISSING.
   * @param {QMultiMap<number, number>[]} [indexes] For the first batch, each column's index, if it was made elsewhere.
   */
  add(batch, indexes) {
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
      if (indexes) column.index = indexes[c];
      else column.index.insertMany(added, slots);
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
   * One column's values in the rows that pass every brush: their counts by bin, their mean and their quantiles.
   * @param {number} c
   */
  selection(c) {
    const { values, bins, index, edges } = this.columns[c];
    const excluded = this.#excluded;
    const counts = new Int32Array(this.columns[c].counts.length);
    let [rows, count, sum] = [0, 0, 0];
    // Rows leave only once the ring is full, so the slots in use are always the first ones.
    for (let slot = 0; slot < this.size; slot++) {
      if (excluded[slot] !== 0) continue;
      rows++;
      if (bins[slot] === NO_BIN) continue;
      counts[bins[slot]]++;
      sum += values[slot];
      count++;
    }
    const below = counts.length - 1;
    /** The counts tell the bin, and the index gives the rows of that bin in order. */
    const valueAt = (/** @type {number} */ rank) => {
      let bin = below;
      for (; rank >= counts[bin]; bin = (bin + 1) % counts.length) rank -= counts[bin];
      const bounds = bin === below ? { gt: MISSING, lt: edges[0] } : { gte: edges[bin], lt: edges[bin + 1] };
      const slots = index.toArrays(bounds).values;
      return values[slots.find((slot) => excluded[slot] === 0 && rank-- === 0) ?? 0];
    };
    const quantile = (/** @type {number} */ p) => {
      if (count === 0) return undefined;
      const place = (count - 1) * p;
      const low = valueAt(Math.floor(place));
      return place % 1 === 0 ? low : low + (valueAt(Math.ceil(place)) - low) * (place % 1);
    };
    return { count: rows, mean: count > 0 ? sum / count : undefined, counts, quantile };
  }

  /**
   * All that the page shows, as plain data.
   * @param {(Brush | undefined)[]} [brushes] One for each column, to be set first.
   * @returns {View}
   */
  view(brushes) {
    brushes?.forEach((brush, c) => this.brush(c, brush));
    const selections = this.columns.map((_, c) => this.selection(c));
    const columns = selections.map(({ mean, counts: selected, quantile }, c) => {
      const { counts, brush } = this.columns[c];
      const ends = c === selections.length - 1 && { mean, min: quantile(0), max: quantile(1) };
      return { counts, selected, brush, figures: { median: quantile(0.5), p95: quantile(0.95), ...ends } };
    });
    return { count: selections[0].count, columns };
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
  }
}
