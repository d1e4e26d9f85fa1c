// Compiled against the built declarations by declarations.test.js, and never run.

import * as flechette from "@uwdata/flechette";
import { tableFromArrays } from "apache-arrow";
import { SortedTable } from "qmap-wasm";
import { expectTypeOf } from "vitest";

type Numbers = Float64Array<ArrayBuffer>;
const column = new Float64Array(3);
const ticks = new SortedTable({ key: "time", columns: ["price", "size"] });
const nanos = new SortedTable({ key: "time", columns: ["price"], keyType: "bigint" });
type Ticks = SortedTable<"time", "price" | "size">;

// Names come from the options, or else from the data.
expectTypeOf(ticks).toEqualTypeOf<Ticks>();
expectTypeOf(
  SortedTable.from({ time: column, price: [1, null], size: column }, { key: "time" }),
).toEqualTypeOf<Ticks>();
expectTypeOf(SortedTable.from([{ time: new Date(), price: 1, size: 2n }], { key: "time" })).toEqualTypeOf<Ticks>();
expectTypeOf(SortedTable.from(rows, { key: "time", columns: ["price", "size"] })).toEqualTypeOf<Ticks>();
declare const rows: { time: number; price?: number; size: number | null; note: string }[];
const arrow = tableFromArrays({ time: column, price: column });
expectTypeOf(SortedTable.from(arrow, { key: "time", columns: ["price", "size"] })).toEqualTypeOf<Ticks>();
expectTypeOf(
  SortedTable.from(flechette.tableFromArrays({ time: column }), { key: "time" }).at(0)!.other,
).toEqualTypeOf<number>();
ticks.insertMany(arrow).insertMany({ time: arrow.getChild("time")!, price: [true], size: column, note: "" });
const noted = { time: 1, note: "" };
ticks.insert(noted).insertMany([{ time: 1, size: null }], { missing: "skip" });

// Results.
expectTypeOf(ticks.select()).toEqualTypeOf<{ time: Numbers; price: Numbers; size: Numbers }>();
expectTypeOf(ticks.select({ lt: new Date(), columns: ["size"] })).toEqualTypeOf<{ size: Numbers }>();
expectTypeOf(nanos.select({ gte: 1n }).time).toEqualTypeOf<BigInt64Array<ArrayBuffer>>();
expectTypeOf([...nanos][0].time).toEqualTypeOf<bigint>();
expectTypeOf(ticks.find(1, { match: "floor" })?.price).toEqualTypeOf<number | undefined>();
expectTypeOf(ticks.join([1, null])).toEqualTypeOf<{ price: Numbers; size: Numbers }>();
expectTypeOf(ticks.join(column, { columns: ["time"] })).toEqualTypeOf<{ time: Numbers }>();
expectTypeOf(ticks.aggregate({ price: ["min", "p99.9"], time: ["count"] })).toEqualTypeOf<{
  price: { min: number; "p99.9": number };
  time: { count: number };
}>();
expectTypeOf(ticks.buckets([0, 1], { size: ["sum"] }, { where: { price: 1 } })).toEqualTypeOf<{
  size: { sum: Numbers };
}>();
expectTypeOf(ticks.windows({ lte: column }, { size: ["mean"] })).toEqualTypeOf<{ size: { mean: Numbers } }>();
expectTypeOf(ticks.downsample("size", { width: 9 })).toEqualTypeOf<{ time: Numbers; size: Numbers }>();

// Names that are known only at run time.
declare const names: string[];
const any = new SortedTable({ key: names[0], columns: names.slice(1) });
expectTypeOf(any.insertMany({ a: column }).aggregate({ [names[1]]: ["sum"] })[names[1]].sum).toEqualTypeOf<number>();

// @ts-expect-error: a misspelt key
SortedTable.from({ time: column }, { key: "tim" });
// @ts-expect-error: a misspelt column
SortedTable.from({ time: column, price: column }, { key: "time", columns: ["prize"] });
// @ts-expect-error: a column that is absent
ticks.insertMany({ time: column, price: column });
// @ts-expect-error: a misspelt column
ticks.insert({ time: 1, prize: 1 });
// @ts-expect-error: a misspelt column
ticks.insertMany([{ time: 1, prize: 1 }]);
// @ts-expect-error: a misspelt column
SortedTable.from(rows, { key: "time", columns: ["prize"] });
// @ts-expect-error: bigint keys that were not asked for
export const mistyped: SortedTable<"a", "b", "bigint"> = new SortedTable({ key: "a", columns: ["b"] });
// @ts-expect-error: a gap as a key
ticks.insert({ time: null });
// @ts-expect-error: a row with no key
ticks.insert({ price: 1 });
// @ts-expect-error: text as a cell
ticks.insert({ time: 1, price: "1" });
// @ts-expect-error: a misspelt column
ticks.select({ columns: ["prize"] });
// @ts-expect-error: a misspelt column
ticks.count({ where: { price: 1, prize: 1 } });
// @ts-expect-error: a misspelt column
ticks.aggregate({ price: ["sum"], prize: ["sum"] });
// @ts-expect-error: a misspelt column
ticks.downsample("prize", { width: 9 });
// @ts-expect-error: an unknown statistic
ticks.aggregate({ price: ["avg"] });
// @ts-expect-error: the key has only a count
ticks.aggregate({ time: ["sum"] });
// @ts-expect-error: a statistic that was not asked for
ticks.aggregate({ price: ["min"] }).price.max.toFixed();
// @ts-expect-error: a bigint key is no column of a join
nanos.join([1n], { columns: ["time"] });
