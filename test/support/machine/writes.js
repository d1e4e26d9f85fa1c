import { pair } from "../model.js";
import { same } from "./same.js";

export const WRITES = {
  insert: [
    40,
    (machine, { map, model }, a, b) => {
      const [key, value] = [machine.key(a), machine.value(b)];
      const iterator = b % 5 ? map.insert(key, value) : map.insert(map.end(), key, value);
      machine.keep(iterator, model, model.insert(key, value, machine.multi));
    },
  ],
  set: [
    30,
    (machine, { map, model }, a, b) => {
      const key = machine.key(a);
      map.set(key, machine.value(b));
      model.insert(key, machine.value(b), false);
    },
  ],
  getOrInsert: [
    4,
    (machine, { map, model }, a, b) => {
      const key = machine.key(a);
      same(map.getOrInsert(key, machine.value(b)), (model.find(key) ?? model.insert(key, machine.value(b))).value);
    },
  ],
  take: [
    20,
    (machine, { map, model }, a) => {
      const entry = model.find(machine.key(a));
      same(map.take(machine.key(a)), entry?.value);
      if (entry) model.remove(model.lower(entry.key), model.lower(entry.key) + 1);
    },
  ],
  remove: [
    8,
    (machine, { map, model }, a) => {
      const key = machine.key(a);
      same(map.remove(key), model.remove(model.lower(key), model.upper(key)).length);
    },
  ],
  removeValue: [
    3,
    (machine, { map, model }, a, b) => {
      const doomed = model.under(machine.key(a)).filter(({ value }) => value === machine.value(b));
      same(map.count(machine.key(a), machine.value(b)), doomed.length);
      same(map.remove(machine.key(a), machine.value(b)), doomed.length);
      if (doomed.length > 0) model.entries = model.entries.filter((entry) => !doomed.includes(entry));
    },
  ],
  takeEnd: [
    4,
    (_machine, { map, model }, a) => {
      same(a % 2 ? map.takeFirst() : map.takeLast(), pair(a % 2 ? model.entries.shift() : model.entries.pop()));
    },
  ],
  removeFew: [
    2,
    (machine, { map, model }, a, b) => {
      const range = { ...machine.range(a, b, 1), limit: b % 14 };
      same(map.removeRange(range), model.remove(...model.span(range)).length);
    },
  ],
  eraseSpan: [
    2,
    (machine, { map, model }, a, b) => {
      const from = model.lower(machine.key(a));
      const to = Math.min(model.entries.length, from + (b % 12));
      model.remove(from, to);
      machine.keep(map.erase(map.lowerBound(machine.key(a)), map.iteratorAt(to)), model, model.entries[from]);
    },
  ],
};
