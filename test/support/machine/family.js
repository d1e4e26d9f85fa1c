// Operations on whole maps, and on two maps that may be clones of one another.

import assert from "node:assert/strict";
import { pair } from "../model.js";
import { COMBINATIONS, someCombination } from "./batches.js";
import { same } from "./same.js";

/** Reads a relative, or writes to it, as a callback might. */
function meddle(machine, { map, model }, a, writes) {
  const key = machine.key(a);
  same(map.get(key), model.find(key)?.value);
  if (writes) map.set(key, model.insert(key, machine.value(a), false).value);
}

/** At times a copy in another direction, or with the other order of ties. It holds the same keys to be equal. */
function reordered({ options, kind }, map, choice) {
  const isTuple = Array.isArray(kind.key(0).sortKey ?? kind.key(0));
  const descending = [true, false, ...(isTuple ? [[true], [false, true]] : [])][(choice >> 3) % (isTuple ? 4 : 2)];
  const ties = (choice >> 5) % 2 ? options.ties : options.ties ? "newest" : "oldest";
  return (choice >> 1) % 3 ? map : new map.constructor(map, { descending, ties });
}

const WHOLE_MAP = [
  function assign(machine, subject, _a, _b, other) {
    if (subject === other || other.map.isSharedWith(subject.map)) return;
    other.map.assign(subject.map);
    machine.restart(other, subject.model.clone());
  },
  function swap(_machine, subject, _a, _b, other) {
    subject.map.swap(other.map);
    [subject.model, other.model] = [other.model, subject.model];
  },
  function snapshot(machine, { map, model }, a) {
    const clone = map.clone();
    machine.expect(clone, model.entries);
    if (a % 2) clone.dispose();
  },
  function repack(_machine, { map }, a) {
    if (a % 2) map.squeeze();
    else map.detach();
  },
  function removeRange(machine, { map, model }, a, b) {
    const bounds = machine.bounds(a, b);
    same(map.removeRange(bounds), model.remove(...model.span(bounds)).length);
  },
  function removeIf(machine, subject, a, b, other) {
    const { map, model } = subject;
    let calls = 0;
    const removed = map.removeIf((value) => {
      if (calls++ % 16 === 3) meddle(machine, other, a + calls, other !== subject && a % 2);
      return value === machine.value(b);
    });
    const { length } = model.entries;
    model.entries = model.entries.filter(({ value }) => value !== machine.value(b));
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
  function derive(machine, subject, a, b, other) {
    const { map, model } = subject;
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
  function insertMap(machine, { map, model }, a, _b, other) {
    if (map.size + other.map.size > 4000) return;
    const incoming = other.model.clone().byAge;
    map.insert(reordered(machine, other.map, a));
    for (const { key, value } of incoming) model.insert(key, value, machine.multi);
  },
  function setOperations(machine, { map, model }, a, b, other) {
    // At times one side is cut short, so that it is far the smaller.
    const few = { offset: b % 7, limit: 1 + (b % 3) };
    const [mine, theirs] = [model, other.model].map((each, side) =>
      Object.assign(each.clone(), a % 3 === side && { entries: each.entries.slice(...each.span(few)) }),
    );
    const [left, given] = [map, other.map].map((each, side) => (a % 3 === side ? each.slice(few) : each));
    const right = reordered(machine, given, b >> 4);
    const combine = someCombination(machine, a >> 2, mine.entries, theirs.entries);
    const combined = mine.entries.map(({ key, value }) => {
      const match = combine && theirs.find(key);
      return { key, value: match ? (COMBINATIONS[combine] ?? combine)(value, match.value) : value };
    });
    const union = combined.concat(theirs.entries.filter(({ key }) => !mine.find(key)));
    machine.expect(
      left.union(right, { combine }),
      union.sort((x, y) => model.order(x.key, y.key)),
    );
    machine.expect(
      left.intersection(right, { combine }),
      combined.filter(({ key }) => theirs.find(key)),
    );
    machine.expect(
      left.difference(right),
      mine.entries.filter(({ key }) => !theirs.find(key)),
    );
  },
  function compare(_machine, { map, model }, _a, _b, other) {
    const expected = model.differences(other.model);
    same(map.diff(other.map).map(Object.values), expected);
    same(map.equals(other.map), expected.length === 0);
  },
  function reload(machine, { map, model }) {
    const { QMap, QMultiMap } = machine.library;
    machine.expect(new QMultiMap(map.toJSON(), machine.options), model.entries);
    assert.ok(QMap.revive(structuredClone(map), machine.kind.options).equals(map));
    const firsts = model.entries.filter((entry) => model.find(entry.key) === entry);
    const { keys, counts } = map.groups();
    same([[...keys], [...counts]], [firsts.map(({ key }) => key), firsts.map(({ key }) => model.under(key).length)]);
    same([...map.toStdMap()], firsts.map(pair));
  },
];

export const FAMILY = {
  wholeMap: [
    4,
    (machine, subject, a, b, other) => {
      if ((a >> 4) % machine.rarity === 0) WHOLE_MAP[a % WHOLE_MAP.length](machine, subject, a >> 4, b, other);
    },
  ],
  cloneAndCompare: [
    3,
    (machine, subject, a, b, other) => {
      if ((a >> 4) % machine.rarity === 0) WHOLE_MAP[a % 3 ? 0 : 10](machine, subject, a, b, other);
    },
  ],
  setOperations: [
    1,
    (machine, subject, a, b, other) => {
      if ((a >> 4) % machine.rarity === 0) WHOLE_MAP[9](machine, subject, a, b, other);
    },
  ],
  /** Often enough that one of two clones gets a list of its own to be read from. */
  readInTurn: [
    2,
    (_machine, subject, a, _b, other) => {
      for (let i = 0; i < a % 40; i++) {
        const { map, model } = i % 2 ? subject : other;
        same(map.lastEntry(), pair(model.entries.at(-1)));
      }
    },
  ],
  /** The call may throw for want of memory, and then nothing has changed. */
  starve: [
    6,
    (machine, { map, model }, a, b, other) => {
      const [key, value] = [machine.key(a), machine.value(b)];
      const relent = machine.library.failAfter(b % 4, map, other.map);
      try {
        if (a % 3) {
          map.set(key, value);
          model.insert(key, value, false);
        } else {
          same(map.remove(key), model.remove(model.lower(key), model.upper(key)).length);
        }
      } catch (error) {
        if (!/^RangeError: QMap is out of memory/.test(error)) throw error;
      } finally {
        relent();
      }
    },
  ],
};
