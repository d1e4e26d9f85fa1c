// `getMany`: the value that matches each of a column of keys.

import { Times } from "../columns/arrow.js";
import { encodeItem, keyColumn, kindOf, type Reading, scalarsFor, snapshotOf, suggesting } from "../columns/columns.js";
import { encodeUnlessMissing, isMissing } from "../columns/missing.js";
import { END, EXACT, findMany, NEAREST } from "../core/index.js";
import { atIndex, describe, optionsOf, requireFields, requireNumber, requireOneOf, tagOf } from "../errors.js";
import { stateOf } from "../holder.js";
import { decided, isOpen } from "../keys/choose.js";
import { type Key, NUMBER_CELL, type Order, REFUSED } from "../keys/order.js";
import type { Text } from "../keys/text.js";
import { requireDistances } from "../queries/entries.js";
import { sideOfMatch } from "../queries/match.js";
import { Batch } from "../rows/batch.js";
import { buffersOf, isTypedArray, joined, newWorkArray, type Rows, type Target } from "../rows/chunks.js";
import { NUMBERS } from "../rows/store.js";
import { listOf } from "../state/access.js";
import { type Contents, withContents } from "../state/contents.js";
import type { Owner } from "../state/state.js";
import type { MatchOptions } from "../types.js";
import { type GroupMatch, matchInGroup } from "./groups.js";

const MATCH_FIELDS = ["match", "within", "group", "missing", "fallback", "into"];

interface Join extends GroupMatch {
  readonly into: Float64Array | undefined;
}

/** Gives what a row with no match gets in it. */
function checkInto(into: unknown, fallback: unknown): number {
  if (!isTypedArray(into) || kindOf(into) !== "number") {
    throw new TypeError(
      `into must be a typed array of numbers, such as a Float64Array, not ${isTypedArray(into) ? `a ${tagOf(into)}` : describe(into)}`,
    );
  }
  const hasFloats = tagOf(into).startsWith("Float");
  if (fallback === undefined && hasFloats) return NaN;
  if (fallback === undefined)
    throw new TypeError("An array of integers as into needs a fallback for rows with no match, such as -1");
  requireNumber(fallback, "With into, the fallback");
  if (hasFloats || Number.isInteger(fallback)) return fallback;
  throw new RangeError(`An array of integers as into cannot hold the fallback ${fallback}`);
}

function readJoin(options: unknown = {}): Join {
  requireFields(options, "the options", MATCH_FIELDS);
  const { match, within, group, missing, fallback, into } = options as MatchOptions & {
    fallback?: unknown;
    into?: Float64Array;
  };
  const side = sideOfMatch(match, within);
  requireOneOf(missing, "missing", ["skip"]);
  if (group !== undefined) requireNumber(group, "group");
  if (group !== undefined && !(Number.isInteger(group) && group >= 0))
    throw new RangeError(`group must be a count of fields, not ${group}`);
  const none = into === undefined ? fallback : checkInto(into, fallback);
  return { side, within, group, skips: missing !== undefined, fallback: none, into };
}

function requireTuples({ type, compare }: Order): void {
  if (!compare && (type ?? "tuple") === "tuple") return;
  const found = compare ? "keys under a compare option" : `${type} keys`;
  throw new TypeError(`group is for tuple keys or sort keys, not ${found}`);
}

function requireSuitable(order: Order, { side, within, group }: Join): void {
  if (group !== undefined) return requireTuples(order);
  if (side !== NEAREST && within === undefined) return;
  const measures = side === NEAREST ? 'match: "nearest"' : "within";
  if (order.type === "tuple" && !order.compare)
    throw new TypeError(`${measures} needs number, bigint or date keys: to measure a field of tuple keys, pass group`);
  requireDistances(order, measures);
}

const blameQuestion = suggesting((row) => `To let row ${row} and its like match nothing, pass { missing: "skip" }`);

/** As with `get`, a key that cannot be in the map has no exact match. */
function encodeQuestion(reading: Reading, { side, skips }: Join, item: unknown, row: number) {
  const { owner, order } = reading;
  if (side === EXACT) return skips && isMissing(item) ? REFUSED : order.encode(item, owner);
  return skips ? encodeUnlessMissing(owner, order, item, row) : encodeItem(reading, item, row);
}

/** The keys as a batch, and the rows among them that match nothing. Any scalar stands in for those. */
function encodeScalars(reading: Reading, join: Join, column: Rows): { asked: Batch; gaps: number[] } {
  const { order } = reading;
  const gaps: number[] = [];
  const scalars = scalarsFor(reading, column, join.skips || join.side === EXACT ? "keys" : "nothing");
  // The core would refuse an unsigned key that is too large, which for an exact look-up is just absent.
  if (scalars && !(scalars.raw!.isUnsigned && join.side === EXACT)) return { asked: scalars, gaps };
  const items = joined(column);
  const keys = newWorkArray(order.cell, items.length);
  const standIn = (order.cell === NUMBER_CELL ? 0 : 0n) as unknown as Key;
  for (let row = 0; row < keys.length; row++) {
    const key = encodeQuestion(reading, join, items[row], row);
    if (key === REFUSED) gaps.push(row);
    keys[row] = key === REFUSED ? standIn : key;
  }
  return { asked: new Batch(order, keys), gaps };
}

/** For a map that has entries. It fills `into` itself where it can. */
function joinScalars(reading: Reading, join: Join, column: Rows): Target {
  const { into } = join;
  const { asked, gaps } = encodeScalars(reading, join, column);
  const { length } = asked.keys;
  const list = listOf(reading.owner);
  const isTyped = into !== undefined && !reading.order.by && list.store === NUMBERS;
  // The keys are overwritten only once all have been found good.
  const target = !isTyped
    ? new Array<unknown>(length)
    : buffersOf(column).includes(into.buffer)
      ? new Float64Array(length)
      : into;
  findMany(list, asked, join, target);
  for (const row of gaps) target[row] = join.fallback;
  return target;
}

/** For texts and compared keys, and for a map with no entries. */
function joinEach(contents: Contents, reading: Reading, join: Join, column: Rows): Target {
  const { owner, list } = contents;
  const { order } = reading;
  const { side, group, fallback } = join;
  const items = joined(column);
  const target = new Array<unknown>(items.length);
  for (let row = 0; row < target.length; row++) {
    const item = column instanceof Times ? new Date(items[row] as number) : items[row];
    const key = encodeQuestion(reading, join, item, row);
    if (key === REFUSED) {
      target[row] = fallback;
    } else if (isOpen(order)) {
      // Each key must suit the options, as if it had decided the kind. But an exact look-up refuses no key for `within`.
      if (side !== EXACT || group !== undefined) requireSuitable(decided(order, key).order, join);
      target[row] = fallback;
    } else if (side === EXACT && group === undefined && list.size > 0) {
      target[row] = list.get(owner, key, fallback);
    } else {
      const position =
        group === undefined ? list.seek(owner, key, side) : matchInGroup(contents, join, key as Text, row);
      target[row] = position === END ? fallback : list.valueAt(position);
    }
  }
  return target;
}

export function getMany(owner: Owner, input: unknown, options: unknown): ArrayLike<unknown> {
  const join = readJoin(optionsOf(options));
  const { into } = join;
  const isExact = join.side === EXACT;
  const use = { isStored: false, takesNaN: join.skips || isExact, isExact };
  const column = snapshotOf(keyColumn(input, "keys", stateOf(owner).config, use));
  const { length } = column;
  // A getter among the keys may have done anything to the map.
  const { config, size } = stateOf(owner);
  const reading = { owner, order: config.order, blame: blameQuestion };
  requireSuitable(config.order, join);
  if (into && into.length !== length)
    throw new RangeError(`into and keys differ in length, ${into.length} against ${length}`);
  const target =
    config.order.isScalar && size > 0
      ? joinScalars(reading, join, column)
      : withContents(owner, (contents) => joinEach(contents, reading, join, column));
  if (into === undefined || into === target) return target;
  const row = Array.isArray(target) ? target.findIndex((value) => typeof value !== "number") : -1;
  if (row >= 0)
    throw atIndex(new TypeError(`into takes numbers, but the value that matches is ${describe(target[row])}`), row);
  into.set(target as number[]);
  return into;
}
