// Runs steps on a family of maps and on their models, and throws where they disagree. A step is four natural
// numbers, so that fast-check can shrink a run and the soak can draw millions of them.

import { Model, pair } from "../model.js";
import { BATCHES } from "./batches.js";
import { FAMILY } from "./family.js";
import { CURSORS, ITERATORS } from "./iterators.js";
import { JOINS } from "./joins.js";
import { READS } from "./reads.js";
import { same } from "./same.js";
import { WRITES } from "./writes.js";

const MAPS = 4;
/** Each operation has its weight, and is called with the machine, a map with its model, two numbers and another map. */
const SCHEDULE = Object.values({ ...WRITES, ...BATCHES, ...READS, ...JOINS, ...ITERATORS, ...FAMILY }).flatMap(
  ([weight, run]) => Array(weight).fill(run),
);

export class Machine {
  /** Thins out the operations that cost O(n), or that shrink a map a lot. */
  rarity = 1;

  steps = 0;

  /**
   * `keySpace` sets how large the maps grow, or how often keys repeat. Without `numeric`, the values are all numbers or all
   * `undefined` up to the step `mixedFrom`, so that lists widen while they have entries, clones and iterators.
   */
  constructor(library, { kind, multi, numeric, oldest, keySpace, mixedFrom = 0 }) {
    Object.assign(this, { library, kind, multi, numeric, keySpace, mixedFrom, iterators: [], walks: [] });
    this.options = { ...kind.options, values: numeric ? "number" : undefined, ties: oldest ? "oldest" : undefined };
    const Class = multi ? library.QMultiMap : library.QMap;
    this.subjects = Array.from({ length: MAPS }, () => ({
      map: new Class(null, this.options),
      model: new Model(kind, oldest),
    }));
  }

  key(n) {
    return this.kind.key(n % this.keySpace);
  }

  value(n) {
    if (!this.numeric && this.steps < this.mixedFrom) return this.mixedFrom % 4 ? (n % 16) - 5 : undefined;
    return !this.numeric && n % 16 === 0 ? undefined : (n % 16) - 5;
  }

  bounds(a, b) {
    const [low, high] = [this.key(a), this.key(b)].sort(b % 16 ? this.kind.order : () => 0);
    const prefix = a % 5 ? undefined : this.kind.prefix?.(this.key(a + b), b >> 3);
    const ends = { [["gt", "gte"][a % 2]]: a % 7 ? low : undefined, [["lt", "lte"][b % 2]]: b % 7 ? high : undefined };
    if ((a >> 2) % 3 || this.options.compare) return { ...ends, prefix };
    const sortKey = Object.fromEntries(Object.entries(ends).map(([end, key]) => [end, key?.sortKey ?? key]));
    return { sortKey, prefix };
  }

  range(a, b, longest) {
    const [offset, limit] = [(a >> 3) % 3 ? undefined : (a >> 5) % 20, b % 5 > 2 ? undefined : (b >> 4) % longest];
    return { ...this.bounds(a, b), reverse: a % 3 === 0, offset, limit };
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
    this.steps++;
    const subject = this.subjects[c % 2 ? 0 : (c >> 2) % MAPS];
    const other = this.subjects[(c >> 4) % MAPS];
    SCHEDULE[operation % SCHEDULE.length](this, subject, a, b, other);
    same(subject.map.size, subject.model.entries.length);
    return subject;
  }

  /** Checks a map that is not one of the subjects. */
  expect(map, entries) {
    this.library.check(map);
    same([...map], entries.map(pair));
  }

  verify() {
    for (const { map, model } of this.subjects) this.expect(map, model.entries);
  }
}
