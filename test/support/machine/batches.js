// Batches of every size, order and kind of column, against a loop over the model.

import assert from "node:assert/strict";
import { asColumn, someKeys } from "./columns.js";

export const COMBINATIONS = { sum: (a, b) => a + b, min: Math.min, max: Math.max };
/** Its arguments cannot change places. */
export const lopsided = (stored, added) => ((stored ?? 1) * 2 - (added ?? 1)) % 50;

/** One of the ways to combine that some values allow, or none. */
export function someCombination(machine, choice, ...entries) {
  if (machine.multi || choice % 3) return undefined;
  const areNumbers = entries.every((some) => some.every(({ value }) => value !== undefined));
  return (areNumbers && Object.keys(COMBINATIONS)[(choice >> 2) % 4]) || lopsided;
}

function someRows(machine, model, a, b) {
  const keys = someKeys(machine, model, a, b % 3 ? b % 12 : b % 200);
  return keys.map((key, i) => ({ key, value: machine.value(b + i) }));
}

function insertRows(machine, { map, model }, rows, a, options) {
  const [keys, values] = ["key", "value"].map((field) => rows.map((row) => row[field]));
  map.insertMany(asColumn(keys, a >> 4), asColumn(values, a >> 7), options);
  const combine = COMBINATIONS[options.combine] ?? options.combine;
  for (const { key, value } of rows) {
    if (Number.isNaN(key) || (options.missing === "skip" && (value === undefined || Number.isNaN(value)))) continue;
    const present = combine && model.find(key);
    model.insert(key, present ? combine(present.value, value) : value, machine.multi);
  }
}

export const BATCHES = {
  insertMany: [
    5,
    (machine, subject, a, b) => {
      const rows = someRows(machine, subject.model, a, b);
      const combine = someCombination(machine, b >> 8, rows, subject.model.entries);
      const missing = [undefined, undefined, "skip", "keep"][(b >> 5) % 4];
      for (let i = a % 7; missing && i < rows.length; i += 7) {
        if (i % 2 && missing === "skip") rows[i].value = NaN;
        else if (typeof rows[i].key === "number") rows[i].key = NaN;
      }
      insertRows(machine, subject, rows, a, { combine, missing });
    },
  ],
  /** Nothing changes if a late row is bad, or memory runs out. */
  spoil: [
    2,
    (machine, subject, a, b, other) => {
      const rows = someRows(machine, subject.model, a, b * 3);
      if (b % 2 && typeof rows[0]?.key === "number") {
        const row = rows.length - 1 - ((a % 5) % rows.length);
        rows[row].key = NaN;
        assert.throws(() => insertRows(machine, subject, rows, a, {}), new RegExp(`At index ${row}: NaN`));
      } else {
        const relent = machine.library.failAfter((a >> 9) % 24, subject.map, other.map);
        try {
          insertRows(machine, subject, rows, a, {});
        } catch (error) {
          if (!/^RangeError: QMap is out of memory/.test(error)) throw error;
        } finally {
          relent();
        }
      }
      if (machine.rarity === 1) machine.expect(subject.map, subject.model.entries);
    },
  ],
};
