// Making clones, and using them in the ways that move their lists about.

import assert from "node:assert/strict";
import { pair } from "../model.js";
import { insertRows, someRows } from "./batches.js";
import { rarely } from "./rarely.js";
import { same } from "./same.js";
import { operateOn } from "./set-operations.js";
import { COMBINATIONS, someNumber } from "./values.js";
import { repack } from "./whole.js";

function assign(machine, target, { map, model }) {
  const copy = model.clone();
  target.map.assign(map);
  machine.restart(target, copy);
}

function compare({ map, model }, other) {
  same(map.diff(other.map).map(Object.values), model.differences(other.model));
  same(map.equals(other.map), model.isEqualTo(other.model));
}

function set({ map, model }, key, value) {
  map.set(key, value);
  model.insert(key, value, false);
}

/** Often enough that one of two clones gets a list of its own to be read from. */
function readInTurn(subjects, rounds) {
  for (let i = 0; i < rounds; i++) {
    for (const { map, model } of subjects) same(map.lastEntry(), pair(model.entries.at(-1)));
  }
}

function renew(machine, subject, a, b) {
  const fresh = machine.newSubject(a);
  if (b % 2) subject.map.dispose();
  machine.restart(subject, fresh.model);
  Object.assign(subject, fresh);
  insertRows(machine, subject, someRows(machine, subject, b, 3 * a), a);
}

export const FAMILY = {
  assign: rarely(2, (machine, subject, _a, _b, other) => assign(machine, other, subject)),
  copyWithOptions: rarely(2, (machine, subject, a, b, other) => {
    const { kind, oldestFirst, onlyNumbers, equals = subject.model.equals } = machine.settings(b);
    const settings = a % 3 ? { oldestFirst, equals } : { kind, oldestFirst, onlyNumbers, equals };
    // A copy cannot give up `values: "number"`.
    settings.onlyNumbers ||= subject.model.onlyNumbers;
    const model = subject.model.with(subject.model.entries, settings);
    const copy = () => new other.Class(subject.map, model.options);
    if (!model.takes(model.entries)) return assert.throws(copy, /values: "number"/);
    other.map = copy();
    machine.restart(other, model);
    machine.recheck(other);
  }),
  renew: rarely(1, renew),
  swap: [
    1,
    (_machine, subject, _a, _b, other) => {
      subject.map.swap(other.map);
      [subject.model, other.model] = [other.model, subject.model];
    },
  ],
  compare: rarely(2, (_machine, subject, _a, _b, other) => compare(subject, other)),
  /** Maps that were equal may stay so, or differ only in the order under one key. */
  writeToBoth: rarely(2, (machine, subject, a, b, other) => {
    const key = subject.model.entries[a % subject.model.entries.length]?.key ?? machine.key(a);
    if (b % 2 && subject !== other) {
      const model = subject.model.with(subject.model.entries, { oldestFirst: (b >> 1) % 2 === 1 });
      other.map = new other.Class(subject.map, model.options);
      machine.restart(other, model);
    }
    for (const { map, model } of new Set([subject, other])) {
      map.insertMulti(key, someNumber(b >> 2));
      model.insert(key, someNumber(b >> 2), true);
    }
    compare(subject, other);
  }),
  readInTurn: [2, (_machine, subject, a, _b, other) => readInTurn([subject, other], a % 20)],
  /** A clone is edited while its original is read, may take a value of any kind, and is kept or given up. Then values are combined. */
  draft: rarely(4, (machine, subject, a, b, other) => {
    if (subject === other) return;
    if (a % 4) repack(subject);
    assign(machine, other, subject);
    for (let i = 0; i <= (a >> 2) % 12; i++) set(other, machine.key(a + i), someNumber(b + i));
    readInTurn([subject, other], (a >> 6) % 40);
    const value = other.value(b, () => "text");
    if (b % 4 === 1) set(other, machine.key(b), value);
    if (b % 4 > 1) other.map.clone().set(machine.key(b), value).dispose();
    const combine = subject.multi ? undefined : COMBINATIONS[(b >> 2) % COMBINATIONS.length];
    if ((b >> 5) % 2) return operateOn(machine, subject, other, "union", combine);
    if ((b >> 6) % 4) renew(machine, other, b >> 3, a | 1);
    insertRows(machine, subject, someRows(machine, subject, a, b >> 8, someNumber), a, { combine });
  }),
  /** The call may throw for want of memory, and then nothing has changed. */
  starve: [
    6,
    (machine, subject, a, b) => {
      const { map, model } = subject;
      const [key, value] = [machine.key(a), subject.value(b)];
      machine.attempt(b % 4, (b >> 2) % 2, () => {
        if (a % 3) set(subject, key, value);
        else same(map.remove(key), model.remove(model.lower(key), model.upper(key)).length);
      });
    },
  ],
};
