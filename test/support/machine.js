// Runs steps on maps and on their models, and throws where they disagree. A step is four natural
// numbers, so that fast-check can shrink a run and the soak can draw millions of them.

import assert from "node:assert/strict";
import { Model, pair } from "./model.js";

const MAPS = 3;
const CURSORS = 6;

/** Keys are compared by identity, so the wrong one of two equal `compare` keys is caught. */
function same(actual, expected) {
  if (!Array.isArray(expected)) return assert.equal(actual, expected);
  assert.equal(actual?.length, expected.length);
  for (let i = 0; i < expected.length; i++) same(actual[i], expected[i]);
}

export class Machine {
  /** `keySpace` sets how large the maps grow, or how often keys repeat. */
  constructor(library, { kind, multi, numeric, keySpace }) {
    Object.assign(this, { library, kind, multi, numeric, keySpace, iterators: [], walks: [] });
    const options = { ...kind.options, values: numeric ? "number" : undefined };
    const Class = multi ? library.QMultiMap : library.QMap;
    this.subjects = Array.from({ length: MAPS }, () => ({
      map: new Class(null, options),
      model: new Model(kind.order),
    }));
  }

  key(n) {
    return this.kind.key(n % this.keySpace);
  }

  value(n) {
    return !this.numeric && n % 16 === 0 ? undefined : (n % 16) - 5;
  }

  bounds(a, b) {
    const [low, high] = [this.key(a), this.key(b)].sort(b % 16 ? this.kind.order : () => 0);
    return { [["gt", "gte"][a % 2]]: a % 7 ? low : undefined, [["lt", "lte"][b % 2]]: b % 7 ? high : undefined };
  }

  keep(iterator, model, entry) {
    same(iterator.atEnd() ? undefined : [iterator.key(), iterator.value()], pair(entry));
    if (this.iterators.unshift({ iterator, model, entry }) > CURSORS) this.iterators.pop();
  }

  /** Gives a subject other contents. Its iterators are tested elsewhere. */
  restart(subject, model) {
    this.iterators = this.iterators.filter((kept) => kept.model !== subject.model);
    this.walks = this.walks.filter((kept) => kept.model !== subject.model);
    subject.model = model;
  }

  step([operation, a, b, c]) {
    const subject = this.subjects[c % 4 ? 0 : (c >> 2) % MAPS];
    const other = this.subjects[(c >> 4) % MAPS];
    SCHEDULE[operation % SCHEDULE.length].call(this, subject, a, b, other);
    same(subject.map.size, subject.model.entries.length);
    return subject;
  }

  verify() {
    for (const { map, model } of this.subjects) {
      this.library.check(map);
      same([...map], model.entries.map(pair));
    }
  }
}

/** Each with its weight. */
const OPERATIONS = {
  insert: [
    40,
    function ({ map, model }, a, b) {
      const [key, value] = [this.key(a), this.value(b)];
      const iterator = b % 5 ? map.insert(key, value) : map.insert(map.end(), key, value);
      this.keep(iterator, model, model.insert(key, value, this.multi));
    },
  ],
  set: [
    30,
    function ({ map, model }, a, b) {
      const key = this.key(a);
      map.set(key, this.value(b));
      model.insert(key, this.value(b), false);
    },
  ],
  getOrInsert: [
    4,
    function ({ map, model }, a, b) {
      const key = this.key(a);
      same(map.getOrInsert(key, this.value(b)), (model.newest(key) ?? model.insert(key, this.value(b))).value);
    },
  ],
  insertMany: [
    2,
    function ({ map, model }, a, b) {
      const keys = Array.from({ length: b % 3 ? b % 10 : b % 150 }, (_, i) => this.key(a + i * (b % 4) + (i % 3)));
      const values = keys.map((_, i) => this.value(b + i));
      map.insertMany(keys, values);
      keys.forEach((key, i) => model.insert(key, values[i], this.multi));
    },
  ],
  take: [
    20,
    function ({ map, model }, a) {
      const entry = model.newest(this.key(a));
      same(map.take(this.key(a)), entry?.value);
      if (entry) model.remove(model.lower(entry.key), model.lower(entry.key) + 1);
    },
  ],
  remove: [
    8,
    function ({ map, model }, a) {
      const key = this.key(a);
      same(map.remove(key), model.remove(model.lower(key), model.upper(key)).length);
    },
  ],
  removeValue: [
    3,
    function ({ map, model }, a, b) {
      const doomed = model.under(this.key(a)).filter(({ value }) => value === this.value(b));
      same(map.count(this.key(a), this.value(b)), doomed.length);
      same(map.remove(this.key(a), this.value(b)), doomed.length);
      if (doomed.length > 0) model.entries = model.entries.filter((entry) => !doomed.includes(entry));
    },
  ],
  takeEnd: [
    4,
    function ({ map, model }, a) {
      same(a % 2 ? map.takeFirst() : map.takeLast(), pair(a % 2 ? model.entries.shift() : model.entries.pop()));
    },
  ],
  eraseSpan: [
    2,
    function ({ map, model }, a, b) {
      const first = map.lowerBound(this.key(a));
      const from = model.lower(this.key(a));
      const to = Math.min(model.entries.length, from + (b % 12));
      const last = first.clone();
      for (let i = from; i < to; i++) last.next();
      model.remove(from, to);
      this.keep(map.erase(first, last), model, model.entries[from]);
    },
  ],
  lookUp: [
    20,
    function ({ map, model }, a) {
      const key = this.key(a);
      const under = model.under(key);
      same([map.get(key), map.has(key), map.count(key)], [under[0]?.value, under.length > 0, under.length]);
      same(
        map.values(key),
        under.map(({ value }) => value),
      );
    },
  ],
  getMany: [
    2,
    function ({ map, model }, a, b) {
      const keys = Array.from({ length: b % 20 }, (_, i) => this.key(a * (i + 1)));
      same(
        map.getMany(keys),
        keys.map((key) => model.newest(key)?.value),
      );
    },
  ],
  nearest: [
    8,
    function ({ map, model }, a) {
      const key = this.key(a);
      const [lower, upper] = [model.lower(key), model.upper(key)];
      same(
        [map.lowerEntry(key), map.ceilingEntry(key), map.floorEntry(key), map.higherEntry(key)],
        [lower - 1, lower, upper - 1, upper].map((index) => pair(model.entries[index])),
      );
      same(
        [map.rank(key), map.at(lower), map.at(-upper)],
        [lower, pair(model.entries[lower]), pair(model.entries.at(-upper))],
      );
    },
  ],
  bound: [
    6,
    function ({ map, model }, a, b) {
      const key = this.key(a);
      if (b % 2) this.keep(map.upperBound(key), model, model.entries[model.upper(key)]);
      else this.keep(map.find(key), model, model.newest(key));
    },
  ],
  aggregate: [
    4,
    function ({ map, model }, a, b) {
      const bounds = this.bounds(a, b);
      const [from, to] = model.span(bounds);
      same(map.countRange(bounds), to - from);
      if (!this.numeric || from === to) return;
      let [sum, min, max] = [0, Infinity, -Infinity];
      for (let i = from; i < to; i++) {
        const { value } = model.entries[i];
        [sum, min, max] = [sum + value, Math.min(min, value), Math.max(max, value)];
      }
      assert.deepEqual(map.aggregate(bounds), { count: to - from, sum, min, max, mean: sum / (to - from) });
    },
  ],
  toArrays: [
    2,
    function ({ map, model }, a, b) {
      const options = { ...this.bounds(a, b), reverse: a % 3 === 0, limit: b % 90 };
      const within = model.entries.slice(...model.span(options));
      const expected = (options.reverse ? within.toReversed() : within).slice(0, options.limit).map(pair);
      const { keys, values } = map.toArrays(options);
      same(
        Array.from(keys, (key, i) => [key, values[i]]),
        expected,
      );
      same([...map.range(options)], expected);
    },
  ],
  useIterator: [
    20,
    function (_subject, a, b) {
      const kept = this.iterators[a % CURSORS];
      if (!kept) return;
      const { iterator, model, entry } = kept;
      const index = entry ? model.place(entry, this.multi, false) : model.entries.length;
      const alive = entry && model.entries[index] === entry;
      if (alive) same([iterator.key(), iterator.value(), iterator.index()], [entry.key, entry.value, index]);
      else if (b % 8 === 0) assert.throws(() => iterator.value(), entry ? /removed/ : /end/);
      if (b % 4 === 0 && entry) {
        iterator.next();
        kept.entry = model.entries[model.place(entry, this.multi, true)];
      } else if (b % 4 === 1 && index > 0) {
        iterator.previous();
        kept.entry = model.entries[index - 1];
      } else if (b % 4 === 2 && alive) {
        iterator.setValue((entry.value = this.value(b >> 2)));
      } else if (alive) {
        const { map } = this.subjects.find((subject) => subject.model === model);
        same(map.erase(iterator).index(), index);
        model.remove(index, index + 1);
      }
    },
  ],
  startWalk: [
    2,
    function ({ map, model }, a, b) {
      const options = { ...this.bounds(a, b), reverse: a % 3 === 0, limit: b % 5 ? undefined : b % 30 };
      if (this.walks.unshift({ walk: map.range(options), model, options, left: options.limit }) > CURSORS)
        this.walks.pop();
    },
  ],
  walk: [
    20,
    function (_subject, a) {
      const kept = this.walks[a % CURSORS];
      if (!kept) return;
      const { walk, model, options, last } = kept;
      let [from, to] = model.span(options);
      if (last && options.reverse) to = model.place(last, this.multi, false);
      else if (last) from = model.place(last, this.multi, true);
      kept.last = from < to && kept.left-- !== 0 ? model.entries[options.reverse ? to - 1 : from] : undefined;
      same(walk.next().value, pair(kept.last));
      if (!kept.last) this.walks.splice(this.walks.indexOf(kept), 1);
    },
  ],
  wholeMap: [
    2,
    function (subject, a, b, other) {
      if ((a >> 4) % this.rarity === 0) WHOLE_MAP[a % WHOLE_MAP.length].call(this, subject, a >> 4, b, other);
    },
  ],
};
Machine.prototype.rarity = 1;

/** Operations that cost O(n), or that shrink a map a lot. A machine's `rarity` thins them out. */
const WHOLE_MAP = [
  function assign(subject, _a, _b, other) {
    if (subject === other || other.map.isSharedWith(subject.map)) return;
    other.map.assign(subject.map);
    this.restart(other, subject.model.clone());
  },
  function swap(subject, _a, _b, other) {
    subject.map.swap(other.map);
    [subject.model, other.model] = [other.model, subject.model];
  },
  function snapshot({ map, model }) {
    same(
      map.clone().keys(),
      model.entries.map(({ key }) => key),
    );
  },
  function squeeze({ map }) {
    map.squeeze();
  },
  function removeRange({ map, model }, a, b) {
    const bounds = this.bounds(a, b);
    same(map.removeRange(bounds), model.remove(...model.span(bounds)).length);
  },
  function removeIf({ map, model }, _a, b) {
    const { length } = model.entries;
    model.entries = model.entries.filter(({ value }) => value !== this.value(b));
    same(
      map.removeIf((value) => value === this.value(b)),
      length - model.entries.length,
    );
  },
  function insertMap({ map, model }, _a, _b, other) {
    if (map.size + other.map.size > 4000) return;
    const incoming = other.model.clone().entries.toReversed();
    map.insert(other.map);
    for (const { key, value } of incoming) model.insert(key, value, this.multi);
  },
  function setOperations({ map, model }, _a, _b, other) {
    const shared = (entry) => other.model.newest(entry.key) !== undefined;
    const union = model.entries.concat(other.model.entries.filter(({ key }) => !model.newest(key)));
    for (const [result, expected] of [
      [map.union(other.map), union.sort((x, y) => model.order(x.key, y.key))],
      [map.intersection(other.map), model.entries.filter(shared)],
      [map.difference(other.map), model.entries.filter((entry) => !shared(entry))],
    ]) {
      this.library.check(result);
      same([...result], expected.map(pair));
    }
  },
  function reload({ map }) {
    assert.ok(new this.library.QMultiMap(map.toJSON(), this.kind.options).equals(map));
  },
];

const SCHEDULE = Object.values(OPERATIONS).flatMap(([weight, run]) => Array(weight).fill(run));
