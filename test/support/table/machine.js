// Runs steps on a table and on its model, and throws where they disagree. A step is one natural number, which seeds its choices.

import assert from "node:assert/strict";
import { seeded, upTo } from "../random.js";
import { STATISTICS, TableModel } from "./model.js";

const MATCHES = ["exact", "floor", "ceiling", "lower", "higher", "nearest"];

/** Each column has cells of one of these kinds. Summaries can rule out stretches of those that follow the key. */
const CELLS = [
  ({ below }) => below(100) - 20,
  ({ below }, n) => (n >> 3) + below(3),
  ({ below }) => (below(5) ? below(4000) / 8 : NaN),
  ({ below }, n) => ((n >> 6) % 3 ? NaN : below(7)),
  ({ below }) => 1e12 + below(10),
  ({ below }) => (below(150) ? below(9) : [Infinity, -Infinity][below(2)]),
];

function choicesFrom(seed) {
  const random = seeded(seed);
  const below = (count) => Math.floor(random() * count);
  return { below, pick: (items) => items[below(items.length)] };
}

function assertClose(actual, expected, what) {
  const isClose =
    actual === expected ||
    Object.is(actual, expected) ||
    Math.abs(actual - expected) <= 1e-11 * Math.abs(expected) + 1e-11;
  assert.ok(isClose && Number.isFinite(actual) === Number.isFinite(expected), `${what} is ${actual}, not ${expected}`);
}

export class TableMachine {
  /** The greatest number of which a key has been made. */
  newest = 0;

  /** `scale` is the most rows of a batch, and `spread` how far apart keys lie, or how seldom they repeat. */
  constructor(library, { width, keyType, unique, scale, spread }) {
    const options = { key: "key", columns: upTo(width).map((i) => `c${i}`), keyType, unique };
    Object.assign(this, { library, options, scale, spread, names: ["key", ...options.columns] });
    this.table = new library.SortedTable(options);
    this.model = new TableModel(options);
    this.Keys = keyType === "bigint" ? BigInt64Array : Float64Array;
  }

  key(n) {
    return this.options.keyType === "bigint" ? BigInt(n - 50) + 2n ** 60n * BigInt(Math.sign(n - 50)) : n - 50;
  }

  someKey({ below }) {
    return this.key(below(this.newest + 20) - 10);
  }

  cell(choices, column, n) {
    return CELLS[column % CELLS.length](choices, n);
  }

  someRows(choices, count) {
    const { below } = choices;
    const style = below(6);
    const start = below(this.newest + 1);
    return upTo(count).map((i) => {
      if (style < 3) this.newest += below(this.spread + 1);
      const late = Math.max(0, this.newest - (style && below(3) === 0 ? below(style * 10 * this.spread) : 0));
      const n = style < 3 ? late : style === 3 ? below(this.newest + 1) : Math.abs(start + (style === 4 ? i >> 1 : -i));
      return Object.fromEntries([
        ["key", this.key(n)],
        ...this.options.columns.map((name, c) => [name, this.cell(choices, c, n)]),
      ]);
    });
  }

  someEnds({ below }, bound) {
    const [low, high] = [bound(), bound()].sort((a, b) => (below(12) ? Number(a - b) : 0));
    const ends = {};
    if (below(3)) ends[below(2) ? "gt" : "gte"] = low;
    if (below(3)) ends[below(2) ? "lt" : "lte"] = high;
    if (below(20) === 0) ends.gt = bound();
    return ends;
  }

  someWhere(choices) {
    const { below } = choices;
    const { columns } = this.options;
    const where = {};
    for (let i = below(3); i > 0 && columns.length > 0; i--) {
      const column = below(Math.min(columns.length, below(4) ? 4 : 64));
      const bound = () => this.cell(choices, column, below(this.newest + 1)) || 0;
      where[columns[column]] = below(5) ? this.someEnds(choices, bound) : bound();
    }
    if (below(15) === 0) where.key = this.someEnds(choices, () => this.someKey(choices));
    return where;
  }

  someQuery(choices) {
    return { ...this.someEnds(choices, () => this.someKey(choices)), where: this.someWhere(choices) };
  }

  someRange(choices) {
    const { below } = choices;
    const count = () => (below(2) ? undefined : below(below(2) ? 5 : this.scale));
    return { ...this.someQuery(choices), reverse: below(2) === 0, offset: count(), limit: count() };
  }

  someStatistics({ below, pick }) {
    const wanted = below(3) ? {} : { key: ["count"] };
    for (let i = 0; i < 2 && this.options.columns.length > 0; i++) {
      wanted[pick(this.options.columns)] = upTo(below(6)).map(() => pick(STATISTICS));
    }
    return wanted;
  }

  columnsOf(rows, names) {
    const column = (name) => (name === "key" ? this.Keys : Float64Array).from(rows, (row) => row[name]);
    return Object.fromEntries(names.map((name) => [name, column(name)]));
  }

  /** `groups` has the rows of each range. */
  expectStatistics(results, wanted, groups) {
    assert.deepEqual(Object.keys(results), Object.keys(wanted));
    for (const [column, names] of Object.entries(wanted)) {
      for (const name of names) {
        const found = typeof results[column][name] === "number" ? [results[column][name]] : results[column][name];
        assert.equal(found.length, groups.length);
        groups.forEach((rows, i) =>
          assertClose(found[i], this.model.statistic(rows, column, name), `${name} of ${column}`),
        );
      }
    }
  }

  /** The call may throw for want of memory, and then nothing has changed. */
  starve({ below }, action) {
    const relent = this.library.failInTable(this.table, below(3), below(3) > 0);
    try {
      action();
    } catch (error) {
      if (!/^RangeError: SortedTable is out of memory/.test(error)) throw error;
      this.verify();
    } finally {
      relent();
    }
  }

  step(seed) {
    const choices = choicesFrom(seed);
    const run = choices.pick(SCHEDULE);
    if (choices.below(8)) run(this, choices);
    else this.starve(choices, () => run(this, choices));
    assert.equal(this.table.size, this.model.rows.length);
    this.library.checkTable(this.table);
  }

  verify() {
    assert.deepEqual(this.table.select(), this.columnsOf(this.model.rows, this.names));
  }
}

/** Each has its weight. */
const OPERATIONS = {
  insert: [
    3,
    (machine, choices) => {
      for (const row of machine.someRows(choices, 1 + choices.below(6))) {
        machine.table.insert(row);
        machine.model.insertMany([row]);
      }
    },
  ],
  insertMany: [
    6,
    (machine, choices) => {
      const { below } = choices;
      const rows = machine.someRows(choices, below(below(2) ? 12 : machine.scale));
      const isKept = rows.map(() => true);
      const missing = below(3) ? undefined : "skip";
      let data = below(3) ? machine.columnsOf(rows, machine.names) : rows;
      if (missing) {
        rows.forEach((_, i) => (isKept[i] = below(5) > 0));
        data = { ...machine.columnsOf(rows, machine.names), key: rows.map(({ key }, i) => (isKept[i] ? key : null)) };
      }
      machine.table.insertMany(data, { missing });
      machine.model.insertMany(rows.filter((_, i) => isKept[i]));
      machine.verify();
    },
  ],
  refusedBatch: [
    1,
    (machine, choices) => {
      const rows = machine.someRows(choices, 1 + choices.below(machine.scale));
      const [name, row] = [choices.pick(machine.names), choices.below(rows.length)];
      const data = { ...machine.columnsOf(rows, machine.names), [name]: new BigUint64Array(rows.length) };
      data[name][row] = 2n ** 64n - 1n;
      assert.throws(() => machine.table.insertMany(data), new RegExp(`^RangeError: Column "${name}", row ${row}:`));
      machine.verify();
    },
  ],
  remove: [
    3,
    (machine, choices) => {
      const query = machine.someRange(choices);
      if (choices.below(6)) query.limit ??= choices.below(machine.scale);
      assert.equal(machine.table.remove(query), machine.model.remove(query));
      machine.verify();
    },
  ],
  count: [
    2,
    (machine, choices) => {
      const query = machine.someQuery(choices);
      assert.equal(machine.table.count(query), machine.model.matching(query).length);
    },
  ],
  select: [
    3,
    (machine, choices) => {
      const query = machine.someRange(choices);
      const columns = machine.names.filter(() => choices.below(2)).reverse();
      assert.deepEqual(
        machine.table.select({ ...query, columns }),
        machine.columnsOf(machine.model.matching(query), columns),
      );
    },
  ],
  rows: [
    1,
    (machine, choices) => {
      const query = machine.someRange(choices);
      assert.deepEqual([...machine.table.rows(query)], machine.model.matching(query));
    },
  ],
  atAndRank: [
    1,
    (machine, choices) => {
      const { table, model } = machine;
      const [index, key] = [choices.below(2 * model.rows.length + 4) - model.rows.length - 2, machine.someKey(choices)];
      assert.deepEqual([table.at(index), table.rank(key)], [model.rows.at(index), model.matching({ lt: key }).length]);
    },
  ],
  aggregate: [
    5,
    (machine, choices) => {
      const [wanted, query] = [machine.someStatistics(choices), machine.someQuery(choices)];
      machine.expectStatistics(machine.table.aggregate(wanted, query), wanted, [machine.model.matching(query)]);
    },
  ],
  buckets: [
    2,
    (machine, choices) => {
      const edges = machine.Keys.from(upTo(choices.below(choices.below(5) ? 8 : 90)), () =>
        machine.someKey(choices),
      ).sort();
      const [wanted, where] = [machine.someStatistics(choices), machine.someWhere(choices)];
      const groups = Array.from(edges.slice(1), (lt, i) => machine.model.matching({ gte: edges[i], lt, where }));
      machine.expectStatistics(machine.table.buckets(edges, wanted, { where }), wanted, groups);
    },
  ],
  windows: [
    2,
    (machine, choices) => {
      const { below, pick } = choices;
      const [count, start, length] = [below(below(3) ? 6 : 90), below(machine.newest + 1), below(machine.newest + 1)];
      const bounds = {};
      const column = (from) => upTo(count).map((i) => (below(9) ? machine.key(from + i) : machine.someKey(choices)));
      if (below(4)) bounds[pick(["gt", "gte"])] = column(start - length);
      if (below(4) || Object.keys(bounds).length === 0) bounds[pick(["lt", "lte"])] = column(start);
      const endsOf = (i) => Object.fromEntries(Object.entries(bounds).map(([end, keys]) => [end, keys[i]]));
      const wanted = machine.someStatistics(choices);
      machine.expectStatistics(
        machine.table.windows(bounds, wanted),
        wanted,
        upTo(count).map((i) => machine.model.matching(endsOf(i))),
      );
    },
  ],
  join: [
    2,
    (machine, choices) => {
      const { below, pick } = choices;
      const options = { match: pick(MATCHES), within: below(2) ? undefined : below(4) };
      const keys = upTo(below(100)).map(() => machine.someKey(choices));
      if (below(2)) keys.sort((a, b) => Number(a - b));
      const asked = keys.map((key) => (below(9) ? key : null));
      const found = asked.map((key) => (key !== null && machine.model.find(key, options)) || {});
      const columns = machine.names.slice(machine.options.keyType === "bigint" ? 1 : below(2));
      assert.deepEqual(machine.table.join(asked, { ...options, columns }), machine.columnsOf(found, columns));
      for (const key of keys.slice(0, 3))
        assert.deepEqual(machine.table.find(key, options), machine.model.find(key, options));
    },
  ],
  downsample: [
    2,
    (machine, choices) => {
      const { below, pick } = choices;
      if (machine.options.columns.length === 0) return;
      const end = () => (below(3) ? machine.someKey(choices) : undefined);
      const [column, options] = [
        pick(machine.options.columns),
        { gte: end(), lt: end(), width: 1 + below(below(2) ? 4 : 50) },
      ];
      const expected = machine.columnsOf(machine.model.downsample(column, options), ["key", column]);
      assert.deepEqual(machine.table.downsample(column, options), expected);
    },
  ],
};

const SCHEDULE = Object.values(OPERATIONS).flatMap(([weight, run]) => Array(weight).fill(run));
