// Appending a million rows in 100 batches, reading them out and joining, timed together, for other kinds of column and map.

/** @import { Row } from "../types.js" */

import { QMap, QMultiMap, SortedSet } from "qmap-wasm";
import { upTo } from "../../test/support/random.js";
import { randomIntegers } from "../inputs.js";
import { joined, withRoom } from "../plain.js";
import { task } from "../timing.js";

const ROWS = 1e6;
const BATCH = 1e4;

/** @typedef {{ keys: any, values: any }} Columns Typed arrays of any kind. */
/** @typedef {(all: Columns, size: number, batch: Columns) => number} Append Adds a batch to arrays with room, and gives their size. */

/** Whole numbers that ascend by steps of `least` or more. */
function ascending(least = 1) {
  let key = 0;
  return new Float64Array(randomIntegers(ROWS, 3, 3)).map((step) => (key += least + step));
}

/** @type {(inOrder: (last: any, key: any) => boolean) => Append} */
const checking =
  (inOrder) =>
  (all, size, { keys, values }) => {
    for (let i = 1; i < keys.length; i++)
      if (!inOrder(keys[i - 1], keys[i])) throw new Error("The keys are out of order");
    all.keys.set(keys, size);
    all.values?.set(values, size);
    return size + keys.length;
  };

/** @type {Append} */
function skippingGaps(all, size, { keys, values }) {
  for (let i = 0; i < keys.length; i++) {
    if (Number.isNaN(keys[i]) || Number.isNaN(values[i])) continue;
    all.keys[size] = keys[i];
    all.values[size++] = values[i];
  }
  return size;
}

/** @type {Append} */
function placingLate(all, size, { keys, values }) {
  for (let i = 0; i < keys.length; i++) {
    let at = size++;
    for (; at > 0 && all.keys[at - 1] > keys[i]; at--) {
      all.keys[at] = all.keys[at - 1];
      all.values[at] = all.values[at - 1];
    }
    all.keys[at] = keys[i];
    all.values[at] = values[i];
  }
  return size;
}

/** @type {typeof joined} */
function joinedDownward({ keys, values }, asked) {
  const out = new Float64Array(asked.length);
  for (let row = 0, at = 0; row < asked.length; row++) {
    while (at < keys.length && keys[at] >= asked[row]) at++;
    out[row] = at > 0 ? values[at - 1] : NaN;
  }
  return out;
}

/**
 * @typedef {object} Kind
 * @property {(columns: Columns) => Columns} [change] Makes its columns from plain ones.
 * @property {(keys: Float64Array) => any} [cast] Makes its keys, and the keys that are asked for.
 * @property {() => any} [create]
 * @property {object} [options] For `insertMany`.
 * @property {() => Promise<(column: any) => any>} [wrap] Gives what makes our columns of the plain code's.
 * @property {number} [least] The least step from key to key.
 * @property {Append} [append]
 * @property {typeof joined} [join]
 */

/** @type {(title: string, kind: Kind) => Row} */
const kindOf = (title, { change = (same) => same, cast = (same) => same, least, options, wrap, ...kind }) =>
  task(title, async (isOurs) => {
    const {
      create = () => new QMap(null, { values: "number" }),
      append = checking((a, b) => a < b),
      join = joined,
    } = kind;
    const { keys, values } = change({
      keys: cast(ascending(least)),
      values: new Float64Array(randomIntegers(ROWS, 1000, 2)),
    });
    const asked = cast(ascending(least).map((key) => key + 1));
    const part = (/** @type {any} */ column, /** @type {number} */ i) => column?.slice(i * BATCH, (i + 1) * BATCH);
    const batches = upTo(ROWS / BATCH).map((i) => ({ keys: part(keys, i), values: part(values, i) }));
    if (!isOurs) {
      return () => {
        const all = { keys: keys.slice(0, 1024), values: values?.slice(0, 1024) };
        let size = 0;
        for (const batch of batches) {
          all.keys = withRoom(all.keys, size + BATCH);
          all.values &&= withRoom(all.values, size + BATCH);
          size = append(all, size, batch);
        }
        const out = { keys: all.keys.slice(0, size), values: all.values?.slice(0, size) };
        return values ? [out, join(out, asked)] : out.keys;
      };
    }
    const ours = (await wrap?.()) ?? ((column) => column);
    const [columns, questions] = [batches.map((batch) => [ours(batch.keys), ours(batch.values)]), ours(asked)];
    return () => {
      const map = create();
      if (!values) return columns.reduce((set, [items]) => set.addMany(items), map).toArray();
      for (const [someKeys, someValues] of columns) map.insertMany(someKeys, someValues, options);
      return [map.toArrays(), map.getMany(questions, { match: "floor", into: new Float64Array(ROWS) })];
    };
  });

async function inChunks() {
  const { makeVector } = await import("apache-arrow");
  return (/** @type {Float64Array} */ column) =>
    makeVector(upTo(4).map((i) => column.subarray((i * column.length) / 4, ((i + 1) * column.length) / 4)));
}

/** @type {Record<string, Row>} */
export const KINDS = {
  "kind-bigint": kindOf("bigint keys", { cast: (keys) => BigInt64Array.from(keys, BigInt) }),
  "kind-descending": kindOf("`descending`", {
    cast: (keys) => keys.map((key) => -key),
    create: () => new QMap(null, { values: "number", descending: true }),
    append: checking((a, b) => a > b),
    join: joinedDownward,
  }),
  "kind-multi": kindOf("a `QMultiMap` whose keys repeat", {
    least: 0,
    create: () => new QMultiMap(null, { values: "number", ties: "oldest" }),
    append: checking((a, b) => a <= b),
  }),
  "kind-narrow": kindOf("`Int32Array` and `Float32Array`", {
    cast: (keys) => new Int32Array(keys),
    change: ({ keys, values }) => ({ keys, values: new Float32Array(values) }),
  }),
  "kind-arrow": kindOf("Arrow vectors in chunks", { wrap: inChunks }),
  "kind-gaps": kindOf('`missing: "skip"`, with one value in twenty missing', {
    change: ({ keys, values }) => ({
      keys,
      values: values.map((/** @type {number} */ value) => (value < 50 ? NaN : value)),
    }),
    options: { missing: "skip" },
    append: skippingGaps,
  }),
  "kind-late": kindOf("one row in a hundred late", {
    change: ({ keys, values }) => ({
      keys: keys.map((/** @type {number} */ key, /** @type {number} */ i) =>
        i % 100 === 99 ? keys[i - 50] + 0.5 : key,
      ),
      values,
    }),
    append: placingLate,
  }),
  "kind-set": kindOf("a `SortedSet`, with no join", {
    change: ({ keys }) => ({ keys, values: undefined }),
    create: () => new SortedSet(),
  }),
};
