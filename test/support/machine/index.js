// Runs steps on some maps and on their models, and throws where they disagree. A step is four natural numbers, so that
// fast-check can shrink a run and the soak can draw millions of them. The maps take the same keys, and are often clones of one
// another, but each has its own class, options and kind of values.

import { Model, pair } from "../model.js";
import { BATCHES } from "./batches.js";
import { FAMILY } from "./family.js";
import { CURSORS, ITERATORS } from "./iterators.js";
import { JOINS } from "./joins.js";
import { READS } from "./reads.js";
import { same } from "./same.js";
import { SET_OPERATIONS } from "./set-operations.js";
import { ignoringSign, someNumber, VALUES } from "./values.js";
import { WHOLE } from "./whole.js";
import { WRITES } from "./writes.js";

/** Each operation has its weight, and is called with the machine, a subject, two numbers and another subject. */
const SCHEDULE = [WRITES, BATCHES, READS, JOINS, ITERATORS, FAMILY, WHOLE, SET_OPERATIONS]
  .flatMap(Object.values)
  .flatMap(([weight, run]) => Array(weight).fill(run));

/** A map with its model. */
class Subject {
  constructor(library, settings, values, choice) {
    this.multi = choice % 3 === 0;
    this.Class = this.multi ? library.QMultiMap : library.QMap;
    this.values = values;
    this.model = new Model(settings);
    this.map = new this.Class(null, this.model.options);
  }

  /** One that the map takes. */
  value(n, values = this.values) {
    return this.model.onlyNumbers ? someNumber(n) : values(n);
  }
}

export class Machine {
  /** Thins out the operations that cost O(n), or that shrink a map a lot. */
  rarity = 1;

  /** `keySpace` sets how large the maps grow, or how often keys repeat. There is a map for each of the `choices`. */
  constructor(library, { orders, keySpace, choices }) {
    Object.assign(this, { library, orders, keySpace, iterators: [], walks: [] });
    // Values pass from map to map, so without this few lists would stay ones of numbers.
    this.favoursNumbers = choices[0] % 2 === 0;
    this.subjects = choices.map((choice) => this.newSubject(choice));
  }

  settings(choice) {
    return {
      kind: this.orders[choice % 3 ? 0 : (choice >> 2) % this.orders.length],
      oldestFirst: (choice >> 4) % 2 === 1,
      onlyNumbers: (choice >> 5) % 6 === 0,
      equals: (choice >> 8) % 5 ? undefined : ignoringSign,
    };
  }

  newSubject(choice) {
    return new Subject(this.library, this.settings(choice >> 6), this.someValues(choice >> 2), choice);
  }

  someValues(choice) {
    return this.favoursNumbers && choice % 16 ? someNumber : VALUES[(choice >> 4) % VALUES.length];
  }

  key(n) {
    return this.orders[0].key(n % this.keySpace);
  }

  bounds({ kind }, a, b) {
    const [low, high] = [this.key(a), this.key(b)].sort(b % 16 ? kind.order : () => 0);
    const prefix = a % 5 ? undefined : kind.prefix?.(this.key(a + b), b >> 3);
    const ends = { [["gt", "gte"][a % 2]]: a % 7 ? low : undefined, [["lt", "lte"][b % 2]]: b % 7 ? high : undefined };
    if ((a >> 2) % 3 || kind.options.compare) return { ...ends, prefix };
    const sortKey = Object.fromEntries(Object.entries(ends).map(([end, key]) => [end, key?.sortKey ?? key]));
    return { sortKey, prefix };
  }

  range(model, a, b, longest) {
    const [offset, limit] = [(a >> 3) % 3 ? undefined : (a >> 5) % 20, b % 5 > 2 ? undefined : (b >> 4) % longest];
    return { ...this.bounds(model, a, b), reverse: a % 3 === 0, offset, limit };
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

  /** Calls `action` while one allocation fails, or all from some point on. Returns whether it has succeeded all the same. */
  attempt(count, lasts, action) {
    const maps = this.subjects.map(({ map }) => map);
    const relent = this.library[lasts ? "failFrom" : "failAfter"](count, ...maps);
    try {
      action();
      return true;
    } catch (error) {
      if (!/^RangeError: QMap is out of memory/.test(error)) throw error;
      for (const { model } of this.subjects) model.repeats ||= undefined;
      return false;
    } finally {
      relent();
    }
  }

  step([operation, a, b, c]) {
    const { length } = this.subjects;
    const subject = this.subjects[c % 3 ? (c >> 2) % length : 0];
    const other = this.subjects[(c >> 4) % length];
    SCHEDULE[operation % SCHEDULE.length](this, subject, a, b, other);
    same(subject.map.size, subject.model.entries.length);
    return subject;
  }

  expect(map, entries) {
    this.library.check(map);
    same([...map], entries.map(pair));
  }

  /** After a step that could have changed any entry. */
  recheck({ map, model }) {
    if (this.rarity === 1) this.expect(map, model.entries);
  }

  verify() {
    for (const { map, model } of this.subjects) this.expect(map, model.entries);
  }
}
