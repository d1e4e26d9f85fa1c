// Batches of every size, order and kind of column, against a loop over the model.

import assert from "node:assert/strict";
import { Model } from "../model.js";
import { upTo } from "../random.js";
import { asColumn, someKeys } from "./columns.js";
import { rarely } from "./rarely.js";
import { same } from "./same.js";
import { COMBINATIONS, combined, REFUSED, someNumber } from "./values.js";

/** At times their values are of another kind than the map's. */
export function someRows(
  machine,
  subject,
  a,
  b,
  values = (b >> 12) % 5 ? subject.values : machine.someValues(a >> 10),
) {
  const keys = someKeys(machine, subject.model, a, b % 3 ? b % 12 : b % 200);
  return keys.map((key, i) => ({ key, value: subject.value(b + i, values) }));
}

/** What stands for a key that is missing. */
function holeFor(key) {
  if (key.sortKey !== undefined) return { sortKey: holeFor(key.sortKey) };
  return typeof key === "number" ? NaN : Array.isArray(key) ? [...key, [NaN]] : null;
}

function spoil(row) {
  Object.assign(row, { key: holeFor(row.key), lacksKey: true });
}

function insertMany(map, rows, a, options) {
  const [keys, values] = ["key", "value"].map((field) => rows.map((row) => row[field]));
  map.insertMany(asColumn(keys, a >> 4), asColumn(values, a >> 7), options);
}

/** The writes that a batch comes to, or `undefined` if it must be refused. */
function writesOf(model, rows, { combine, missing }) {
  const lacksValue = ({ value }) => value === undefined || value === null || Number.isNaN(value);
  const present = rows.filter((row) => !row.lacksKey && !(missing === "skip" && lacksValue(row)));
  if (!combine) return present;
  const written = new Model(model);
  for (const { key, value } of present) {
    const stored = written.find(key) ?? model.find(key);
    const next = stored ? combined(model, combine, stored.value, value) : value;
    if (next === REFUSED) return undefined;
    written.insert(key, next, false);
  }
  return written.entries;
}

/** `run` calls what it is given, and tells whether that has succeeded. */
export function insertRows(machine, subject, rows, a, options = {}, run = (action) => (action(), true)) {
  const { map, model, multi } = subject;
  const writes = writesOf(model, rows, options);
  if (!writes) assert.throws(() => insertMany(map, rows, a, options), /^TypeError: At index \d+: .*number/);
  else if (run(() => insertMany(map, rows, a, options)))
    for (const row of writes) model.insert(row.key, row.value, multi);
  // A batch whose rows were all left out has asked for repeats all the same.
  if (multi) model.repeats ||= undefined;
  machine.recheck(subject);
}

export function someCombination({ multi }, choice) {
  return multi || choice % 3 === 0 ? undefined : COMBINATIONS[(choice >> 2) % COMBINATIONS.length];
}

export const BATCHES = {
  /** A batch that dwarfs the map is sorted, and most of it then passes the map's few entries. */
  flood: rarely(1, (machine, subject, a, b) => {
    const { map, model } = subject;
    const range = { offset: 1 + (a % 3) };
    same(map.removeRange(range), model.remove(...model.span(range)).length);
    const values = machine.someValues(b);
    const keys = [...model.entries.map(({ key }) => key), ...upTo(150).map((i) => machine.key(a + 7 * i))];
    insertRows(
      machine,
      subject,
      keys.map((key, i) => ({ key, value: subject.value(b + i, values) })),
      a,
    );
  }),
  insertMany: [
    8,
    (machine, subject, a, b) => {
      const combine = someCombination(subject, b >> 8);
      const rows = someRows(machine, subject, a, b, typeof combine === "string" && a % 8 ? someNumber : undefined);
      const missing = [undefined, undefined, "skip", "keep"][(b >> 5) % 4];
      for (let i = a % 7; missing && i < rows.length; i += 7) {
        if (i % 2 && missing === "skip") rows[i].value = NaN;
        else spoil(rows[i]);
      }
      insertRows(machine, subject, rows, a, { combine, missing });
    },
  ],
  /** Nothing changes if a late row is bad. */
  spoil: [
    1,
    (machine, subject, a, b) => {
      const rows = someRows(machine, subject, a, b * 3);
      if (rows.length === 0 || subject.model.kind.options.compare) return;
      const row = rows.length - 1 - ((a % 5) % rows.length);
      spoil(rows[row]);
      assert.throws(() => insertMany(subject.map, rows, a, {}), new RegExp(`At index ${row}: `));
      if (subject.multi) subject.model.repeats ||= undefined;
      machine.recheck(subject);
    },
  ],
  /** Nor if memory runs out. */
  starveBatch: [
    3,
    (machine, subject, a, b) => {
      const rows = someRows(machine, subject, a, b);
      const options = { combine: someCombination(subject, b >> 8) };
      insertRows(machine, subject, rows, a, options, (action) => machine.attempt((a >> 9) % 16, (a >> 14) % 2, action));
    },
  ],
};
