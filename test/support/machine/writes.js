import { pair } from "../model.js";
import { same } from "./same.js";

export const WRITES = {
  insert: [
    40,
    (machine, subject, a, b) => {
      const { map, model } = subject;
      const [key, value] = [machine.key(a), subject.value(b)];
      const iterator = b % 5 ? map.insert(key, value) : map.insert(map.end(), key, value);
      machine.keep(iterator, model, model.insert(key, value, subject.multi));
    },
  ],
  set: [
    30,
    (machine, subject, a, b) => {
      const { map, model } = subject;
      const key = machine.key(a);
      map.set(key, subject.value(b));
      model.insert(key, subject.value(b), false);
    },
  ],
  getOrInsert: [
    4,
    (machine, subject, a, b) => {
      const { map, model } = subject;
      const key = machine.key(a);
      same(map.getOrInsert(key, subject.value(b)), (model.find(key) ?? model.insert(key, subject.value(b))).value);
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
    (machine, subject, a, b) => {
      const { map, model } = subject;
      const doomed = model.under(machine.key(a)).filter(({ value }) => model.equals(value, subject.value(b)));
      same(map.count(machine.key(a), subject.value(b)), doomed.length);
      same(map.remove(machine.key(a), subject.value(b)), doomed.length);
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
      const range = { ...machine.range(model, a, b, 1), limit: b % 14 };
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
