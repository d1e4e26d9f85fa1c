// Iterators that are kept across other steps.

import assert from "node:assert/strict";
import { pair } from "../model.js";
import { same } from "./same.js";

export const CURSORS = 6;

export const ITERATORS = {
  bound: [
    6,
    (machine, { map, model }, a, b) => {
      const key = machine.key(a);
      if (b % 2) machine.keep(map.upperBound(key), model, model.entries[model.upper(key)]);
      else machine.keep(map.find(key), model, model.find(key));
    },
  ],
  useIterator: [
    20,
    (machine, _subject, a, b) => {
      const kept = machine.iterators[a % CURSORS];
      if (!kept) return;
      const { iterator, model, entry } = kept;
      if (entry && !model.knowsPlaceOf(entry)) return;
      const subject = machine.subjects.find((each) => each.model === model);
      const index = entry ? model.place(entry, false) : model.entries.length;
      const alive = entry && model.entries[index] === entry;
      if (alive) same([iterator.key(), iterator.value(), iterator.index()], [entry.key, entry.value, index]);
      else if (b % 8 === 0) assert.throws(() => iterator.value(), entry ? /removed/ : /end/);
      if (b % 4 === 0 && entry) {
        iterator.next();
        kept.entry = model.entries[model.place(entry, true)];
      } else if (b % 4 === 1 && index > 0) {
        iterator.previous();
        kept.entry = model.entries[index - 1];
      } else if (b % 4 === 2 && alive) {
        iterator.setValue((entry.value = subject.value(b >> 2)));
      } else if (alive) {
        same(subject.map.erase(iterator).index(), index);
        model.remove(index, index + 1);
      }
    },
  ],
  startWalk: [
    2,
    (machine, { map, model }, a, b) => {
      const range = machine.range(model, a, b, 30);
      if (machine.walks.unshift({ walk: map.range(range), model, range, left: range.limit }) > CURSORS)
        machine.walks.pop();
    },
  ],
  walk: [
    20,
    (machine, _subject, a) => {
      const kept = machine.walks[a % CURSORS];
      if (!kept) return;
      const { walk, model, range, last } = kept;
      if (last && !model.knowsPlaceOf(last)) return;
      let [from, to] = last ? model.bounded(range) : model.span(range);
      if (last && range.reverse) to = model.place(last, false);
      else if (last) from = model.place(last, true);
      kept.last = from < to && kept.left-- !== 0 ? model.entries[range.reverse ? to - 1 : from] : undefined;
      same(walk.next().value, pair(kept.last));
      if (!kept.last) machine.walks.splice(machine.walks.indexOf(kept), 1);
    },
  ],
};
