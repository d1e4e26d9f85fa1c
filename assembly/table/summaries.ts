// What a table's link knows of each column. Nothing is ever subtracted: a write only marks its links stale, and a query
// recomputes what it needs of the columns that it reads.
//
// Invariant: unless a link is marked stale in its block, each group of a summary that its `fresh` names is right.

import { Block } from "../lanes/block";
import { adjacentCells, allSlots } from "./slots";

// The groups of a summary, a bit each.
/** `count` and `sum`. */
export const TOTALS = 1;
export const EXTREMES = 2;
/** `excess` and `squares`, which are made with the other two groups. They mean nothing where an extreme is infinite. */
export const SPREAD = 4;

/** Of some cells, without the gaps. */
@unmanaged
export class Summary {
  fresh: i32;
  count: i32;
  sum: f64;
  /** Infinity and Infinity for no cells. The greatest is negated, so that one instruction serves both. */
  least: f64;
  negatedGreatest: f64;
  /** How far the mean lies above the least. That keeps the digits which a mean would lose to a large offset. */
  excess: f64;
  /** The sum of the squared distances from the mean. */
  squares: f64;

  @inline get greatest(): f64 {
    return -this.negatedGreatest;
  }
  @inline get extremes(): v128 {
    return v128.load(changetype<usize>(this), 16);
  }
  @inline set extremes(both: v128) {
    v128.store(changetype<usize>(this), both, 16);
  }

  @inline reset(groups: i32): void {
    if (groups & TOTALS) {
      this.count = 0;
      this.sum = 0;
    }
    if (groups & EXTREMES) this.extremes = f64x2.splat(Infinity);
    if (groups & SPREAD) {
      this.excess = 0;
      this.squares = 0;
    }
  }
}

function sumOfBoth(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Two cells, of which only the first `count` are there. The others come as NaN. */
function someOfTwo(at: usize, count: i32): v128 {
  return v128.or(v128.load(at), i32x4.ge_s(i32x4(0, 0, 1, 1), i32x4.splat(count)));
}

// Each loop over cells takes four a turn, and starts with those that are left over.

function addTotals(total: Summary, at: usize, count: i32): void {
  const end = at + ((count & ~3) << 3);
  let a = inline.always(someOfTwo(end, count & 3));
  let b = inline.always(someOfTwo(end + 16, (count & 3) - 2));
  let sums = f64x2.splat(0);
  let counts = i64x2.splat(0);
  for (; ; at += 32) {
    const inA = f64x2.eq(a, a);
    const inB = f64x2.eq(b, b);
    sums = f64x2.add(sums, f64x2.add(v128.and(a, inA), v128.and(b, inB)));
    counts = i64x2.sub(counts, i64x2.add(inA, inB));
    if (at == end) break;
    a = v128.load(at);
    b = v128.load(at, 16);
  }
  total.sum += inline.always(sumOfBoth(sums));
  total.count += i32x4.extract_lane(counts, 0) + i32x4.extract_lane(counts, 2);
}

/** `pmin` and `pmax` are one instruction each, and pass over NaN in their second operand. */
function addExtremes(total: Summary, at: usize, count: i32): void {
  const end = at + ((count & ~3) << 3);
  let a = inline.always(someOfTwo(end, count & 3));
  let b = inline.always(someOfTwo(end + 16, (count & 3) - 2));
  let lowsOfA = f64x2.splat(Infinity);
  let highsOfA = f64x2.splat(-Infinity);
  let lowsOfB = lowsOfA;
  let highsOfB = highsOfA;
  for (; ; at += 32) {
    lowsOfA = f64x2.pmin(lowsOfA, a);
    highsOfA = f64x2.pmax(highsOfA, a);
    lowsOfB = f64x2.pmin(lowsOfB, b);
    highsOfB = f64x2.pmax(highsOfB, b);
    if (at == end) break;
    a = v128.load(at);
    b = v128.load(at, 16);
  }
  const lows = f64x2.pmin(lowsOfA, lowsOfB);
  const highs = f64x2.neg(f64x2.pmax(highsOfA, highsOfB));
  const both = f64x2.pmin(v128.shuffle<f64>(lows, highs, 0, 2), v128.shuffle<f64>(lows, highs, 1, 3));
  total.extremes = f64x2.pmin(total.extremes, both);
}

function addDistances(total: Summary, at: usize, count: i32, pivot: f64): void {
  const end = at + ((count & ~3) << 3);
  const pivots = f64x2.splat(pivot);
  let a = inline.always(someOfTwo(end, count & 3));
  let b = inline.always(someOfTwo(end + 16, (count & 3) - 2));
  let sums = f64x2.splat(0);
  let squares = sums;
  for (; ; at += 32) {
    a = v128.and(f64x2.sub(a, pivots), f64x2.eq(a, a));
    b = v128.and(f64x2.sub(b, pivots), f64x2.eq(b, b));
    sums = f64x2.add(sums, f64x2.add(a, b));
    squares = f64x2.add(squares, f64x2.add(f64x2.mul(a, a), f64x2.mul(b, b)));
    if (at == end) break;
    a = v128.load(at);
    b = v128.load(at, 16);
  }
  total.excess += inline.always(sumOfBoth(sums));
  total.squares += inline.always(sumOfBoth(squares));
}

/** Turns a block's marks into ones in each column's summaries, so that those can be recomputed apart. */
export function spreadStaleMarks(block: Block): void {
  for (let column = 1; column <= block.columns; column++) {
    for (let slots = block.stale & allSlots(block); slots; slots &= slots - 1) {
      changetype<Summary>(block.summaryAddress(column, <i32>ctz(slots))).fresh = 0;
    }
  }
  block.stale = 0;
}

function recompute(summary: Summary, child: Block, column: i32, groups: i32): void {
  const lacking = (groups & SPREAD ? groups | TOTALS | EXTREMES : groups) & ~summary.fresh;
  const slots = inline.always(allSlots(child));
  summary.reset(lacking);
  addSlots(summary, child, slots, column, lacking);
  if (lacking & SPREAD) {
    const pivot = pivotOf(summary);
    addSpread(summary, child, slots, column, pivot);
    finishSpread(summary, pivot);
  }
  summary.fresh |= lacking;
}

/** A link's summary, in which some groups are right. The block has no stale marks. */
export function freshSummary(block: Block, slot: i32, column: i32, groups: i32): Summary {
  const summary = changetype<Summary>(block.summaryAddress(column, slot));
  if (groups & ~summary.fresh) recompute(summary, block.child(slot), column, groups);
  return summary;
}

/** Adds the cells in or under some slots to the totals or the extremes, as `groups` says. */
export function addSlots(total: Summary, block: Block, slots: u64, column: i32, groups: i32): void {
  if (!block.lane) {
    const cells = inline.always(adjacentCells(block, slots, column));
    const count = <i32>popcnt(slots);
    if (groups & TOTALS) inline.always(addTotals(total, cells, count));
    if (groups & EXTREMES) inline.always(addExtremes(total, cells, count));
    return;
  }
  if (block.stale) spreadStaleMarks(block);
  let count = 0;
  let sum: f64 = 0;
  let extremes = total.extremes;
  for (; slots; slots &= slots - 1) {
    const summary = changetype<Summary>(block.summaryAddress(column, <i32>ctz(slots)));
    if (groups & ~summary.fresh) recompute(summary, block.child(<i32>ctz(slots)), column, groups);
    count += summary.count;
    sum += summary.sum;
    extremes = f64x2.pmin(extremes, summary.extremes);
  }
  if (groups & EXTREMES) total.extremes = extremes;
  if (!(groups & TOTALS)) return;
  total.count += count;
  total.sum += sum;
}

// The spread takes a second pass. It adds up the distances from a pivot near the mean, and their squares, and then corrects
// for what the pivot is off by. That is Chan, Golub and LeVeque's corrected two-pass algorithm.

export function pivotOf(total: Summary): f64 {
  const mean = total.sum / total.count;
  return mean >= total.least ? min(mean, total.greatest) : total.least;
}

export function addSpread(total: Summary, block: Block, slots: u64, column: i32, pivot: f64): void {
  if (!block.lane) {
    const cells = inline.always(adjacentCells(block, slots, column));
    return inline.always(addDistances(total, cells, <i32>popcnt(slots), pivot));
  }
  if (block.stale) spreadStaleMarks(block);
  for (; slots; slots &= slots - 1) {
    const summary = changetype<Summary>(block.summaryAddress(column, <i32>ctz(slots)));
    if (SPREAD & ~summary.fresh) recompute(summary, block.child(<i32>ctz(slots)), column, SPREAD);
    if (!summary.count) continue;
    const distance = summary.least - pivot + summary.excess;
    total.excess += distance * summary.count;
    total.squares += summary.squares + distance * distance * summary.count;
  }
}

export function finishSpread(total: Summary, pivot: f64): void {
  const off = total.excess / total.count;
  // Distances that overflow may have left NaN.
  total.squares = total.squares < Infinity ? max(total.squares - total.excess * off, 0) : Infinity;
  total.excess = pivot - total.least + off;
}
