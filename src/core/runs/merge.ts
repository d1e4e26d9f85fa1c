// Two ordered sources as one.

import {
  FIRST_RUN,
  IF_EQUAL,
  IF_HIGHER,
  KEEPS,
  MERGE_COLUMNS,
  MERGE_FIRST,
  MERGE_FIRST_END,
  MERGE_JOB,
  MERGE_KIND,
  MERGE_MODE,
  MERGE_SECOND,
  MERGE_SECOND_END,
  MERGE_STEPS,
  PASSES_FIRST,
  PASSES_SECOND,
  RUN_ORIGINS,
  SECOND_RUN,
  THIRD_RUN,
} from "../../../assembly/layout.js";
import type { Key, Order } from "../../keys/order.js";
import { ANYTHING } from "../../rows/store.js";
import { cellKindOf } from "../list/keys.js";
import type { List } from "../list/list.js";
import { readRepeats } from "../list/passes.js";
import type { Batch } from "./batch.js";
import { readEncodedKeys } from "./read.js";
import { Run, type Source } from "./run.js";

/** A rule says what becomes of the next row of the first source: if it is below that of the second, equal, or above. */
function rule(lower: number, equal: number, higher: number): number {
  return lower | (equal << IF_EQUAL) | (higher << IF_HIGHER);
}

const KEEPS_FIRST = PASSES_FIRST | KEEPS;
const KEEPS_SECOND = PASSES_SECOND | KEEPS;

// Under an equal key only one source moves on, so the other's row also meets the key's further rows.
export const UNION = rule(KEEPS_FIRST, PASSES_SECOND, KEEPS_SECOND);
export const INTERSECTION = rule(PASSES_FIRST, KEEPS_FIRST, PASSES_SECOND);
export const DIFFERENCE = rule(KEEPS_FIRST, PASSES_FIRST, PASSES_SECOND);
/** All rows. Under an equal key those of the first source lead, or those of the second. */
export const FIRST_LEADS = rule(KEEPS_FIRST, KEEPS_FIRST, KEEPS_SECOND);
export const SECOND_LEADS = rule(KEEPS_FIRST, KEEPS_SECOND, KEEPS_SECOND);

/** One of the first three rules for sources in which no key repeats, so that equal keys take one step. */
export function withoutRepeats(general: number): number {
  return general | ((PASSES_FIRST | PASSES_SECOND | (general === UNION ? KEEPS : 0)) << IF_EQUAL);
}

/** Whether a run has rows, after asking its source for more if need be. */
function refill(run: Run, source: Source): boolean {
  while (run.from === run.count && !run.isLast) source(run);
  return run.from < run.count;
}

/** Gives each merged row the item of the row that it came from. */
function takeMergedItems({ heap: { i32 }, count }: Run, target: unknown[], first: unknown[], second: unknown[]): void {
  for (let i = 0; i < count; i++) {
    const origin = i32[((THIRD_RUN + RUN_ORIGINS) >> 2) + i];
    target[i] = origin < SECOND_RUN ? first[(origin - FIRST_RUN) >> 3] : second[(origin - SECOND_RUN) >> 3];
  }
}

/** Merges two runs into the third place, as far as both go. Returns how many rows that has. */
function mergeOnStage(first: Run, second: Run, steps: number, mode: number): number {
  const { core, i32, runLength } = first.heap;
  i32[MERGE_KIND >> 2] = cellKindOf(first.destination.order);
  i32[MERGE_COLUMNS >> 2] = first.columns;
  i32[MERGE_STEPS >> 2] = steps;
  i32[MERGE_MODE >> 2] = mode;
  i32[MERGE_FIRST >> 2] = first.from;
  i32[MERGE_FIRST_END >> 2] = first.count;
  i32[MERGE_SECOND >> 2] = second.from;
  i32[MERGE_SECOND_END >> 2] = second.count;
  const count = core.mergeRuns(MERGE_JOB, runLength);
  first.from = i32[MERGE_FIRST >> 2];
  second.from = i32[MERGE_SECOND >> 2];
  return count;
}

/** `mode` may be one of the layout's that combine the numbers of equal keys, if no key repeats. */
export function merged(mine: Source, theirs: Source, how: number, mode = 0): Source {
  let first: Run;
  let second: Run;
  return (run) => {
    const { heap, destination } = run;
    first ??= new Run(destination, heap, FIRST_RUN);
    second ??= new Run(destination, heap, SECOND_RUN);
    const [hasFirst, hasSecond] = [refill(first, mine), refill(second, theirs)];
    if (hasFirst && hasSecond) {
      const count = mergeOnStage(first, second, how, mode);
      run.address = THIRD_RUN;
      run.textBytes = first.textBytes + second.textBytes;
      run.start(count, false);
      if (destination.store === ANYTHING) takeMergedItems(run, run.values, first.values, second.values);
      if (destination.keepsUserKeys) takeMergedItems(run, run.userKeys, first.userKeys, second.userKeys);
    } else if (hasFirst ? how & KEEPS : hasSecond && (how >> IF_HIGHER) & KEEPS) {
      // What is left of one source is passed on as it lies.
      const rest = hasFirst ? first : second;
      Object.assign(run, rest);
      rest.from = rest.count;
    } else {
      run.start(0, true);
    }
  };
}

/** Compared keys in order. `repeats` tells whether the one at an index is the same as the one before. */
export interface OrderedKeys {
  readonly keys: ArrayLike<Key>;
  repeats(index: number): unknown;
}

export function orderedKeysOf(list: List): OrderedKeys {
  const keys = new Array<Key>(list.size);
  if (list.size > 0) readEncodedKeys(list, 0, keys);
  const repeated = list.isStamped ? readRepeats(list, list.first, list.size) : [];
  return { keys, repeats: (index) => repeated[index] };
}

/**
 * The core cannot ask a comparator, so it merges compared keys by ranks that equal keys share. Each side keeps its order and
 * its repeats, whatever the comparator says.
 */
export function ranksOfBoth(order: Order, first: OrderedKeys, second: OrderedKeys): [number[], number[]] {
  const [mine, theirs] = [first.keys, second.keys];
  const [myRanks, theirRanks] = [new Array<number>(mine.length), new Array<number>(theirs.length)];
  for (let rank = 0, i = 0, j = 0; i < mine.length || j < theirs.length; rank++) {
    const sign = i === mine.length ? 1 : j === theirs.length ? -1 : order.compareKeys(mine[i], theirs[j]);
    if (sign <= 0) {
      do myRanks[i++] = rank;
      while (i < mine.length && first.repeats(i));
    }
    if (sign >= 0) {
      do theirRanks[j++] = rank;
      while (j < theirs.length && second.repeats(j));
    }
  }
  return [myRanks, theirRanks];
}

/** The ranks of a list's compared keys, and of a batch's by row. */
export function ranksWithBatch(list: List, { order, keys: column }: Batch): [number[], number[]] {
  const unsorted = column as ArrayLike<Key>;
  const rows = new Array<number>(unsorted.length);
  for (let i = 0; i < rows.length; i++) rows[i] = i;
  const keys = rows.sort((a, b) => order.compareKeys(unsorted[a], unsorted[b])).map((row) => unsorted[row]);
  const repeats = (i: number) => order.compareKeys(keys[i], keys[i - 1]) === 0;
  const [own, inOrder] = ranksOfBoth(order, orderedKeysOf(list), { keys, repeats });
  const ranks = new Array<number>(rows.length);
  for (let i = 0; i < rows.length; i++) ranks[rows[i]] = inOrder[i];
  return [own, ranks];
}
