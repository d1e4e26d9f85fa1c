import assert from "node:assert/strict";
import { areNumbers, pair } from "../model.js";
import { same } from "./same.js";

const valuesOf = (entries) => entries.map(({ value }) => value);

export const READS = {
  lookUp: [
    20,
    (machine, { map, model }, a) => {
      const key = machine.key(a);
      const under = model.under(key);
      same([map.get(key), map.has(key), map.count(key)], [under[0]?.value, under.length > 0, under.length]);
      same(map.values(key), valuesOf(under));
    },
  ],
  nearest: [
    8,
    (machine, { map, model }, a) => {
      const key = machine.key(a);
      const [lower, upper] = [model.lower(key), model.upper(key)];
      same(
        [map.lowerEntry(key), map.ceilingEntry(key), map.floorEntry(key), map.higherEntry(key)],
        [lower - 1, lower, upper - 1, upper].map((index) => pair(model.entries[index])),
      );
      same(
        [map.rank(key), map.at(lower), map.at(-upper)],
        [lower, pair(model.entries[lower]), pair(model.entries.at(-upper))],
      );
      same([map.firstKey(), map.last()], [model.entries[0]?.key, model.entries.at(-1)?.value]);
    },
  ],
  aggregate: [
    4,
    (machine, { map, model }, a, b) => {
      const bounds = machine.bounds(model, a, b);
      const [from, to] = model.span(bounds);
      same(map.countRange(bounds), to - from);
      if (from === to || !areNumbers(model.entries.slice(from, to))) return;
      let [sum, least, greatest] = [0, model.entries[from], model.entries[from]];
      for (let i = from; i < to; i++) {
        const entry = model.entries[i];
        sum += entry.value;
        if (entry.value < least.value) least = entry;
        if (entry.value > greatest.value) greatest = entry;
      }
      const count = to - from;
      assert.deepEqual(map.aggregate(bounds), { count, sum, min: least.value, max: greatest.value, mean: sum / count });
      same([map.argMin(bounds), map.argMax(bounds)], [pair(least), pair(greatest)]);
    },
  ],
  toArrays: [
    3,
    (machine, { map, model }, a, b) => {
      const range = { ...machine.range(model, a, b, 1), limit: b % 90 };
      const within = model.entries.slice(...model.span(range));
      const expected = (range.reverse ? within.toReversed() : within).map(pair);
      const { keys, values } = map.toArrays(range);
      same(
        Array.from(keys, (key, i) => [key, values[i]]),
        expected,
      );
      same([...map.range(range)], expected);
      if (a % 4 === 0) machine.expect(map.slice(range), within);
    },
  ],
};
