// Compiled against the built declarations by declarations.test.js, and never run.

import { Float64, vectorFromArray } from "apache-arrow";
import {
  type Aggregate,
  type Buckets,
  type Column,
  ConstStlIterator,
  type Difference,
  QMap,
  QMapIterator,
  QMultiMap,
  QMutableMapIterator,
  type RangeOptions,
  type ReadonlyQMap,
  SortedSet,
  StlIterator,
  type TypedArrayOf,
} from "qmap-wasm";
import {
  type AnyVariant,
  parseSettingsVariant,
  QDataStream,
  qt,
  type QtType,
  QVariant,
  type Variant,
} from "qmap-wasm/datastream";
import { expectTypeOf } from "vitest";

const map = new QMap([[1, "one"]]);
expectTypeOf(map).toEqualTypeOf<QMap<number, string>>();
expectTypeOf(map.get(1)).toEqualTypeOf<string | undefined>();
expectTypeOf(map.value(1, "none")).toEqualTypeOf<string>();
expectTypeOf(map.value(1, null)).toEqualTypeOf<string | null>();
expectTypeOf(map.key("one", -1)).toEqualTypeOf<number>();
expectTypeOf(map.insert(1, "a")).toEqualTypeOf<StlIterator<number, string>>();
expectTypeOf(map.insert(map.cend(), 1, "a").next()).toEqualTypeOf<StlIterator<number, string>>();
expectTypeOf(map.constFind(1)).toEqualTypeOf<ConstStlIterator<number, string>>();
expectTypeOf(map.insert(map).keys("one")).toEqualTypeOf<number[]>();
expectTypeOf([...map.range({ gte: 1, reverse: true })]).toEqualTypeOf<[number, string][]>();
expectTypeOf(map.asMap()).toEqualTypeOf<Map<number, string>>();
expectTypeOf(map.toArrays()).toEqualTypeOf<{ keys: Float64Array | number[]; values: string[] }>();
expectTypeOf(map.aggregate()).toEqualTypeOf<Aggregate>();
expectTypeOf(new Map(map)).toEqualTypeOf<Map<number, string>>();
expectTypeOf(new QMapIterator(map).next().key()).toEqualTypeOf<number>();
expectTypeOf(map).toExtend<Disposable>();
expectTypeOf(
  map
    .entries()
    .map(([key]) => key)
    .toArray(),
).toEqualTypeOf<number[]>();

const multi = QMultiMap.fromArrays(new BigInt64Array(1), new Float32Array(1));
expectTypeOf(multi.clone().united(multi)).toEqualTypeOf<QMultiMap<bigint, number>>();
new QMutableMapIterator(multi).setValue(1);
expectTypeOf(new QMap([[new Date(), 1]], { compare: (a, b) => a.getTime() - b.getTime() })).toEqualTypeOf<
  QMap<Date, number>
>();

const column = vectorFromArray([1.5, null], new Float64());
const loaded = QMultiMap.fromArrays(column, column, { missing: "skip", ties: "oldest" });
expectTypeOf(loaded).toEqualTypeOf<QMultiMap<number, number>>();
expectTypeOf(loaded.buckets(column)).toEqualTypeOf<Buckets>();
expectTypeOf(map.diff(map.slice({ offset: 1 }))).toEqualTypeOf<Difference<number, string>[]>();
expectTypeOf(map.mapValues((value) => value.length)).toEqualTypeOf<QMap<number, number>>();
expectTypeOf(multi.filter((value) => value > 0)).toEqualTypeOf<QMultiMap<bigint, number>>();
expectTypeOf(QMap.revive<Date, string>({}).firstKey()).toEqualTypeOf<Date | undefined>();
new QMap<[string, number], string>(null, { keys: "tuple" }).countRange({ prefix: ["a"] });

const people = new QMap<[city: string, age: number | null, id: number], string>();
people.range({ gte: ["Oslo", 30], lt: ["Oslo", 40, []] });
people.lowerBound(["Oslo"]);
people.aggregateMany({ gte: [["Oslo"]], lt: [["Oslo", []]] });
// @ts-expect-error: a field of another type
people.countRange({ gte: ["Oslo", "30"] });
// @ts-expect-error: a prefix is no key
people.set(["Oslo"], "");

const readonly: ReadonlyQMap<number, string> = map;
expectTypeOf(readonly.clone().union(readonly)).toEqualTypeOf<QMap<number, string>>();
expectTypeOf([...readonly]).toEqualTypeOf<[number, string][]>();
// @ts-expect-error: it has no writes
readonly.set(1, "one");
// @ts-expect-error: nor have its iterators
readonly.begin().setValue("one");
expectTypeOf<Exclude<keyof QMap, keyof ReadonlyQMap | symbol>>().toEqualTypeOf<
  | "set"
  | "delete"
  | "clear"
  | "dispose"
  | "squeeze"
  | "insert"
  | "replace"
  | "insertMulti"
  | "tryInsert"
  | "getOrInsert"
  | "getOrInsertComputed"
  | "insertMany"
  | "remove"
  | "removeIf"
  | "removeRange"
  | "take"
  | "takeFirst"
  | "takeLast"
  | "erase"
  | "assign"
  | "swap"
  | "detach"
  | "unite"
>();

const names: Column<string> = { length: 1, at: () => "a" };
expectTypeOf(QMap.fromArrays(names, [1], { by: (name) => name.length }).firstEntry()).toEqualTypeOf<
  [string, number] | undefined
>();
expectTypeOf(new QMap<Date, number>().quantile(0.5)).toEqualTypeOf<Date | undefined>();
expectTypeOf([0.5].map(map.quantile, map)).toEqualTypeOf<(number | undefined)[]>();
expectTypeOf(
  new SortedSet([{ id: 1 }], { by: ({ id }) => [id, null] }).union(new Set([{ id: 2 }])).first(),
).toEqualTypeOf<{ id: number } | undefined>();
expectTypeOf(map.begin() instanceof StlIterator && map.cend() instanceof ConstStlIterator).toEqualTypeOf<boolean>();

// What compiled against the first releases still does.
export const wide: QMap<unknown, unknown>[] = [new QMap<string, string>(), people];
export function generic<K, V>(
  any: QMap<K, V>,
  key: K,
  options: RangeOptions<K>,
): [K | undefined, number | undefined, ...unknown[]] {
  return [
    options.gte,
    any.quantile(0.5),
    any.range(options),
    any.floorEntry(key),
    any.countRange({ lt: key }),
    any.histogram([key]),
  ];
}
export class Logged<K, V> extends QMap<K, V> {
  override range(options?: RangeOptions<K>) {
    return super.range(options);
  }
  override floorEntry(key: K) {
    return super.floorEntry(key);
  }
  override quantile(p: number) {
    return super.quantile(p);
  }
  override union(other: QMap<K, V>) {
    return super.union(other);
  }
}

// @ts-expect-error: a key of another type
map.set("1", "one");
// @ts-expect-error: a value of another type
map.count(1, 1);
// @ts-expect-error: a read-only iterator
map.constBegin().setValue("a");
// @ts-expect-error: a snapshot
new QMapIterator(map).remove();
// @ts-expect-error: no such bound
map.countRange({ from: 1 });
// @ts-expect-error: a comparator gives a number
expectTypeOf(new QMap<number, string>(null, { compare: (a, b) => a > b }));

const stream = new QDataStream(new Uint8Array(0), { version: QDataStream.Qt_5_15 });
const scores = qt.QMap(qt.QString, qt.qint32);
expectTypeOf(stream.read(scores)).toEqualTypeOf<QMap<string, number>>();
expectTypeOf(stream.read(qt.QMultiMap(qt.quint64, qt.QList(qt.QDateTime)))).toEqualTypeOf<QMultiMap<bigint, Date[]>>();
expectTypeOf(stream.read(qt.QVariantMap)).toEqualTypeOf<QMap<string, Variant>>();
const point: QtType<{ x: number }> = {
  read: (input) => ({ x: input.read(qt.double) }),
  write: (output, { x }) => output.write(qt.double, x),
};
stream
  .write(scores, stream.read(scores))
  .write(qt.QList(point), [{ x: 1 }])
  .write(qt.QVariant, { a: [1, "b"] });
stream.write(qt.QVariant, stream.read(scores)).write(qt.QVariantMap, stream.read(qt.QVariantMap));
const settings: QMap<string, AnyVariant> = stream.read(qt.QVariantMap);
stream.write(qt.QVariantMap, settings.set("size", new QVariant("QSize", stream.read(qt.QSize))));
expectTypeOf(parseSettingsVariant("", { variants: "exact" })).toEqualTypeOf<QVariant>();
// @ts-expect-error: 64 bits take a bigint
stream.write(qt.qint64, 1);
// @ts-expect-error: the keys are numbers
stream.write(scores, map);

const index = new QMap<number, number>();
expectTypeOf(index.getMany([1], { into: new Int32Array(1), fallback: -1 })).toEqualTypeOf<Int32Array<ArrayBuffer>>();
expectTypeOf(index.getMany([1, null], { match: "lower", missing: "skip", fallback: 0 })).toEqualTypeOf<number[]>();
expectTypeOf(map.getMany([1], { fallback: null })).toEqualTypeOf<(string | null)[]>();
expectTypeOf(index.toArrays({ typed: true }).values.reduce((sum, value) => sum + value)).toEqualTypeOf<number>();
expectTypeOf(multi.toArrays({ typed: true, gte: 1n }).keys).toEqualTypeOf<BigInt64Array<ArrayBuffer>>();
expectTypeOf(new SortedSet([new Date()]).toArray({ typed: true })).toEqualTypeOf<Float64Array<ArrayBuffer>>();
expectTypeOf(new SortedSet(column).addMany(column, { missing: "skip" }).first()).toExtend<number | null | undefined>();
expectTypeOf(index.intersection(map, { combine: (count, name) => count + name.length })).toEqualTypeOf<typeof index>();
QMap.fromArrays(["a"], [1], { combine: Math.max, missing: "keep" }).union(new QMap([["b", 1]]), { combine: "sum" });
people.range({ sortKey: { lte: ["Oslo"] }, limit: 10 });
// @ts-expect-error: it gives another type of value
index.insertMany([1], [1], { combine: String });

// What compiled against earlier releases still does.
export const wider: QMap<number, string | number> = index;
export class Overriding extends QMap<number, number> {
  override toArrays(options?: RangeOptions<number>) {
    return super.toArrays(options);
  }
  override getMany(keys: Column<number>) {
    return super.getMany(keys);
  }
}

declare const untyped: any;
expectTypeOf(map.getMany([1], untyped)).toEqualTypeOf<(string | undefined)[]>();
expectTypeOf(map.toArrays(untyped).values).toEqualTypeOf<string[]>();
expectTypeOf(new SortedSet(["a"]).toArray(untyped)).toEqualTypeOf<string[]>();
const withFallback = { match: "floor", fallback: 0 } as const;
expectTypeOf(index.getMany([1], withFallback)).toEqualTypeOf<number[]>();

declare const either: QMap<number, string> | QMap<string, boolean>;
declare const eitherValue: QMap<number, string> | QMap<number, boolean>;
declare const eitherSet: SortedSet<string> | SortedSet<Date>;
expectTypeOf(either.toArrays().values).toEqualTypeOf<string[] | boolean[]>();
expectTypeOf(either.toArrays({ limit: 3, reverse: true }).values).toEqualTypeOf<string[] | boolean[]>();
expectTypeOf(eitherValue.toArrays({ gte: 1 }).values).toEqualTypeOf<string[] | boolean[]>();
expectTypeOf(eitherValue.getMany([1], { match: "floor" })[0]).toEqualTypeOf<string | boolean | undefined>();
expectTypeOf(either.getMany(untyped)[0]).toEqualTypeOf<string | boolean | undefined>();
expectTypeOf(eitherSet.toArray()).toEqualTypeOf<string[] | Date[]>();

const typed = index.toArrays({ typed: true });
export const saved = new Blob([typed.keys, typed.values, multi.toArrays({ typed: true }).keys]);
export const savedSet = new Blob([new SortedSet([1]).toArray({ typed: true })]);
export const anyFloats: TypedArrayOf<number> = new Float64Array(new SharedArrayBuffer(8));
export function typedKeysOf<K>(any: QMap<K, number>): TypedArrayOf<K> {
  return any.toArrays({ typed: true }).keys;
}
