// What a table's link knows of each column. Nothing is ever subtracted: a write only marks its links stale, and a query
// recomputes what it needs of the columns that it reads.
//
// Invariant: unless a link is marked stale in its block, each group of a summary that its `fresh` names is right.

import { Block, SUMMARY } from "../lanes/block";
import { adjacentCells, allSlots, slotsWithin } from "./slots";
import { warmChildren } from "./warm";

// The groups of a summary, a bit each.
/** `count` and `sum`. */
export const TOTALS = 1;
export const EXTREMES = 2;
/** `excess` and `squares`, which are made with the other two groups. They mean nothing where an extreme is infinite. */
export const SPREAD = 4;
/** Where the extremes lie. */
export const WAYS = 8;

/** Of some cells, without the gaps. */
@unmanaged
export class Summary {
  fresh: u16;
  /** The first slots of the link's child that have the least and the greatest in or under them. */
  leastSlot: u8;
  greatestSlot: u8;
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

export function summaryAt(block: Block, column: i32, slot: i32): Summary {
  return changetype<Summary>(block.summaryAddress(column, slot));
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
function spreadStaleMarks(block: Block): void {
  for (let column = 1; column <= block.columns; column++) {
    for (let slots = block.stale & allSlots(block); slots; slots &= slots - 1) {
      inline.always(summaryAt(block, column, <i32>ctz(slots))).fresh = 0;
    }
  }
  block.stale = 0;
}

/** The first of some slots that has a cell in or under it, or 64. That cell is their least or greatest, and their extremes are fresh. */
export function slotOfExtreme(block: Block, slots: u64, column: i32, cell: f64): i32 {
  if (!block.lane) return <i32>ctz(slotsWithin(block, slots, column, cell, cell));
  for (; slots; slots &= slots - 1) {
    const summary = inline.always(summaryAt(block, column, <i32>ctz(slots)));
    if ((i32(summary.least == cell) | i32(summary.greatest == cell)) & i32(summary.least <= summary.greatest)) break;
  }
  return <i32>ctz(slots);
}

function recompute(summary: Summary, child: Block, column: i32, groups: i32): void {
  const lacking =
    (groups | (groups & SPREAD ? TOTALS | EXTREMES : 0) | (groups & WAYS ? EXTREMES : 0)) & ~summary.fresh;
  const slots = inline.always(allSlots(child));
  summary.reset(lacking);
  addSlots(summary, child, slots, column, lacking);
  if (lacking & SPREAD) {
    const pivot = pivotOf(summary);
    addSpread(summary, child, slots, column, pivot);
    finishSpread(summary, pivot);
  }
  if (lacking & WAYS) {
    summary.leastSlot = <u8>slotOfExtreme(child, slots, column, summary.least);
    summary.greatestSlot = <u8>slotOfExtreme(child, slots, column, summary.greatest);
  }
  summary.fresh |= <u16>lacking;
}

/** Makes some groups right in the summaries of some links. */
export function freshen(block: Block, slots: u64, column: i32, groups: i32): void {
  if (block.stale) spreadStaleMarks(block);
  let lacking: u64 = 0;
  for (; slots; slots &= slots - 1) {
    const slot = <i32>ctz(slots);
    lacking |= (<u64>((groups & ~inline.always(summaryAt(block, column, slot)).fresh) != 0)) << slot;
  }
  if (!lacking) return;
  warmChildren(block, lacking, column);
  for (; lacking; lacking &= lacking - 1) {
    const slot = <i32>ctz(lacking);
    recompute(summaryAt(block, column, slot), block.child(slot), column, groups);
  }
}

/** Adds some cells that lie side by side to the totals or the extremes, as `groups` says. */
export function addCells(total: Summary, cells: usize, count: i32, groups: i32): void {
  if (groups & TOTALS) inline.always(addTotals(total, cells, count));
  if (groups & EXTREMES) inline.always(addExtremes(total, cells, count));
}

/** The same for the cells in or under some adjacent slots. Their summaries are then fresh in all of `groups`. */
export function addSlots(total: Summary, block: Block, slots: u64, column: i32, groups: i32): void {
  const first = <i32>ctz(slots);
  if (!block.lane) return inline.always(addCells(total, block.cellAddress(column, first), <i32>popcnt(slots), groups));
  let fresh = block.stale ? 0 : groups;
  let count = 0;
  let sum: f64 = 0;
  let extremes = total.extremes;
  for (
    let at = block.summaryAddress(column, first), end = at + <usize>popcnt(slots) * SUMMARY;
    at < end;
    at += SUMMARY
  ) {
    const summary = changetype<Summary>(at);
    fresh &= summary.fresh;
    count += summary.count;
    sum += summary.sum;
    extremes = f64x2.pmin(extremes, summary.extremes);
  }
  if (fresh != groups) {
    freshen(block, slots, column, groups);
    return addSlots(total, block, slots, column, groups);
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

/** `addSlots` has made the spreads of any links among the slots fresh. */
export function addSpread(total: Summary, block: Block, slots: u64, column: i32, pivot: f64): void {
  if (!block.lane) {
    const cells = inline.always(adjacentCells(block, slots, column));
    return inline.always(addDistances(total, cells, <i32>popcnt(slots), pivot));
  }
  let excess: f64 = 0;
  let squares: f64 = 0;
  for (; slots; slots &= slots - 1) {
    const summary = inline.always(summaryAt(block, column, <i32>ctz(slots)));
    if (!summary.count) continue;
    const distance = summary.least - pivot + summary.excess;
    excess += distance * summary.count;
    squares += summary.squares + distance * distance * summary.count;
  }
  total.excess += excess;
  total.squares += squares;
}

export function finishSpread(total: Summary, pivot: f64): void {
  const off = total.excess / total.count;
  // Distances that overflow may have left NaN.
  total.squares = total.squares < Infinity ? max(total.squares - total.excess * off, 0) : Infinity;
  total.excess = pivot - total.least + off;
}
