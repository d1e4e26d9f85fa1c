// Eleven tasks on columns of a million rows, beside plain code over typed arrays.

/** @import { Table } from "../plain.js" */
/** @import { Row } from "../types.js" */

import { QMap } from "qmap-wasm";
import { seeded, upTo } from "../../test/support/random.js";
import { randomIntegers, randomKeys, timestamps } from "../inputs.js";
import * as plain from "../plain.js";
import { task } from "../timing.js";

const ROWS = 1e6;
const WINDOW = 1000;

const readings = (seed = 2) => new Float64Array(randomIntegers(ROWS, 1000, seed));
/** @type {() => Table} */
const series = () => ({ keys: new Float64Array(timestamps(ROWS)), values: readings() });
/** @type {(table: Table) => QMap<number, number>} */
const mapOf = ({ keys, values }) => QMap.fromArrays(keys, values);

/** @type {(table: Table) => Table[]} */
const inBatches = ({ keys, values }) =>
  upTo(100).map((i) => ({ keys: keys.slice(i * 1e4, (i + 1) * 1e4), values: values.slice(i * 1e4, (i + 1) * 1e4) }));

/** @type {(map: QMap<number, number>, batches: Table[]) => QMap<number, number>} */
const insertAll = (map, batches) => batches.reduce((all, { keys, values }) => all.insertMany(keys, values), map);

/** @type {(table: Table) => Float64Array} */
function timesAmong({ keys }) {
  const random = seeded(1);
  return keys.map(() => keys[0] + random() * (keys[ROWS - 1] - keys[0]));
}

/**
 * A task on the series, which ours has in a map and the plain code in two arrays. Neither loading is timed.
 * @type {<T>(title: string, inputs: (table: Table) => T, ours: (map: QMap<number, number>, input: T) => unknown, theirs: (table: Table, input: T) => unknown) => Row}
 */
const onSeries = (title, inputs, ours, theirs) =>
  task(title, (isOurs) => {
    const table = series();
    const [input, map] = [inputs(table), isOurs ? mapOf(table) : undefined];
    return map ? () => ours(map, input) : () => theirs(table, input);
  });

/** @type {(title: string, member: "union" | "intersection") => Row} */
const ofTwo = (title, member) =>
  task(title, (isOurs) => {
    const [table, shifts] = [series(), randomIntegers(ROWS, 2, 4)];
    const other = { keys: table.keys.map((key, i) => key + shifts[i] / 2), values: readings(3) };
    if (!isOurs) return () => plain[member](table, other);
    const [a, b] = [table, other].map(mapOf);
    return () => a[member](b);
  });

/** @type {(map: QMap<number, number>, asked: Float64Array) => Float64Array} */
const floors = (map, asked) => map.getMany(asked, { match: "floor", into: new Float64Array(asked.length) });

/** @type {Record<string, Row>} */
export const TASKS = {
  sorted: task("`fromArrays`, keys in order; or check the order and copy", (isOurs) => {
    const table = series();
    return () => (isOurs ? mapOf : plain.checked)(table);
  }),
  unsorted: task("`fromArrays`, keys in no order; or sort the row numbers", (isOurs) => {
    const table = { keys: new Float64Array(randomKeys(ROWS)), values: readings() };
    return () => (isOurs ? mapOf : plain.sorted)(table);
  }),
  export: onSeries("`toArrays`; or copy", Boolean, (map) => map.toArrays(), plain.copied),
  send: onSeries(
    "`structuredClone` and `revive`; or clone two arrays",
    Boolean,
    (map) => QMap.revive(structuredClone(map)),
    (table) => structuredClone(table),
  ),
  append: task("`insertMany`, 100 batches in order; or arrays that double", (isOurs) => {
    const batches = inBatches(series());
    return () => (isOurs ? insertAll(new QMap(null, { values: "number" }), batches) : plain.appended(batches));
  }),
  upsert: onSeries(
    "100 batches in no order, half of them new keys; or sort and merge each",
    // Multiplying by a prime visits each row once.
    ({ keys }) =>
      inBatches({ keys: keys.map((_, i) => keys[(i * 611_953) % ROWS] + (i % 2) / 2), values: readings(3) }),
    insertAll,
    plain.upserted,
  ),
  join: onSeries(
    "`getMany`, floors of keys in order; or two pointers",
    (table) => timesAmong(table).sort(),
    floors,
    plain.joined,
  ),
  probe: onSeries("the same for keys in no order; or binary search", timesAmong, floors, plain.probed),
  rolling: onSeries(
    "`aggregateMany`, windows of 1,000 rows; or a running sum and two queues",
    ({ keys }) => ({ gt: keys.map((_, i) => keys[i - WINDOW] ?? 0), lte: keys }),
    (map, bounds) => map.aggregateMany(bounds),
    (table, { gt, lte }) => plain.rolled(table, gt, lte, WINDOW),
  ),
  union: ofTwo("`union` of maps that share half their keys; or two pointers", "union"),
  intersection: ofTwo("`intersection` of the same; or two pointers", "intersection"),
};
