// Operations on all of a map's entries.

import assert from "node:assert/strict";
import { pair } from "../model.js";
import { rarely } from "./rarely.js";
import { same } from "./same.js";

/** Reads a relative, or writes to it, as a callback might. */
function meddle(machine, subject, a, writes) {
  const { map, model } = subject;
  const key = machine.key(a);
  same(map.get(key), model.find(key)?.value);
  if (writes) map.set(key, model.insert(key, subject.value(a), false).value);
}

export function repack({ map, model }) {
  map.squeeze();
  if (model.entries.length === 0) model.repeats = undefined;
}

const OPERATIONS = [
  function snapshot(machine, { map, model }, a) {
    const clone = map.clone();
    machine.expect(clone, model.entries);
    if (a % 2) clone.dispose();
  },
  (_machine, subject, a) => (a % 2 ? repack(subject) : subject.map.detach()),
  function removeRange(machine, { map, model }, a, b) {
    const bounds = machine.bounds(model, a, b);
    same(map.removeRange(bounds), model.remove(...model.span(bounds)).length);
  },
  function removeIf(machine, subject, a, b, other) {
    const { map, model } = subject;
    const doomed = subject.value(b);
    let calls = 0;
    const removed = map.removeIf((value) => {
      if (calls++ % 16 === 3) meddle(machine, other, a + calls, other !== subject && a % 2);
      return value === doomed;
    });
    const { length } = model.entries;
    model.entries = model.entries.filter(({ value }) => value !== doomed);
    same(removed, length - model.entries.length);
  },
  function writeToCloneInCallback(machine, { map, model }, a) {
    const clone = map.clone();
    machine.expect(
      map.filter((_value, key) => (a % 2 ? clone.remove(key) : clone.takeLast(), true)),
      model.entries,
    );
    same(clone.size, 0);
  },
  function derive(machine, { map, model }, a, b, other) {
    const picked = map.filter((value) => (meddle(machine, other, a, false), value > b % 10));
    machine.expect(
      picked,
      model.entries.filter(({ value }) => value > b % 10),
    );
    machine.expect(
      map.mapValues(String),
      model.entries.map(({ key, value }) => ({ key, value: String(value) })),
    );
  },
  function insertMap(machine, subject, a, _b, other) {
    const { map, model, multi } = subject;
    const incoming = other.model.clone().byAge;
    if (model.entries.length + incoming.length > 4000) return;
    if (!model.takes(incoming)) assert.throws(() => map.insert(other.map), /values: "number"/);
    else if (machine.attempt(a % 2 ? -1 : (a >> 1) % 30, false, () => map.insert(other.map)))
      for (const { key, value } of incoming) model.insert(key, value, multi);
    machine.recheck(subject);
  },
  function reload(machine, { map, model }) {
    const { QMap, QMultiMap } = machine.library;
    machine.expect(new QMultiMap(map.toJSON(), model.options), model.entries);
    // A key that a user's function orders arrives as a copy.
    const revived = QMap.revive(structuredClone(map), model.kind.options);
    const isSame = ([key, value], i) =>
      model.order(key, model.entries[i].key) === 0 && value === model.entries[i].value;
    same([...revived].filter(isSame).length, model.entries.length);
    const firsts = model.entries.filter((entry) => model.find(entry.key) === entry);
    const { keys, counts } = map.groups();
    same([[...keys], [...counts]], [firsts.map(({ key }) => key), firsts.map(({ key }) => model.under(key).length)]);
    same([...map.toStdMap()], firsts.map(pair));
  },
];

export const WHOLE = {
  whole: rarely(3, (machine, subject, a, b, other) =>
    OPERATIONS[a % OPERATIONS.length](machine, subject, a >> 4, b, other),
  ),
};
