// What a table's links know of each column. Nothing is ever subtracted: a write only marks its links stale, and a query
// recomputes the groups that it needs, in the columns that it reads.

import { Block } from "../lanes/block";
import { EXTREMES, SPREAD, TOTALS, WAYS } from "../lanes/column-summaries";
import { addDistances, addExtremes, addTotals, Summary, SUMMARY_BYTES } from "./cells";
import { adjacentCells, allSlots, slotsWithin } from "./slots";
import { warmChildren } from "./warm";

/** A summary for each lane, in which one of its links is recomputed. */
const SCRATCH = memory.data(32 * SUMMARY_BYTES, 16);

/** Turns a block's marks into ones in each column's summaries, so that those can be recomputed apart. */
function spreadStaleMarks(block: Block): void {
  for (let column = 1; column <= block.columns; column++) {
    const summaries = block.summaries(column);
    for (let group = TOTALS; group <= WAYS; group <<= 1)
      summaries.setFresh(group, summaries.fresh(group) & ~block.stale);
  }
  block.stale = 0;
}

/** The first of some slots that has a cell in or under it, or 64. That cell is their least or greatest, and their extremes are fresh. */
export function slotOfExtreme(block: Block, slots: u64, column: i32, cell: f64, isGreatest: bool): i32 {
  if (!block.lane) return <i32>ctz(slotsWithin(block, slots, column, cell, cell));
  const wanted = isGreatest ? -cell : cell;
  for (; slots; slots &= slots - 1) {
    const extremes = block.summaries(column).address(EXTREMES, <i32>ctz(slots));
    // A link with no cells has extremes that look infinite.
    if (load<f64>(extremes + (isGreatest ? 8 : 0)) == wanted) if (load<f64>(extremes) <= -load<f64>(extremes, 8)) break;
  }
  return <i32>ctz(slots);
}

function recompute(block: Block, slot: i32, column: i32, groups: i32): void {
  const summaries = block.summaries(column);
  const summary = changetype<Summary>(SCRATCH + block.lane * SUMMARY_BYTES);
  const child = block.child(slot);
  const slots = inline.always(allSlots(child));
  summary.reset();
  addSlots(summary, child, slots, column, groups);
  if (groups & TOTALS) v128.store(summaries.address(TOTALS, slot), summary.totals);
  if (groups & EXTREMES) v128.store(summaries.address(EXTREMES, slot), summary.extremes);
  if (groups & SPREAD) {
    const pivot = inline.always(startSpread(summary));
    addSpread(summary, child, slots, column, pivot);
    inline.always(finishSpread(summary, pivot));
    v128.store(summaries.address(SPREAD, slot), summary.spread);
  }
  if (groups & WAYS) {
    store<u8>(summaries.address(WAYS, slot), slotOfExtreme(child, slots, column, summary.least, false));
    store<u8>(summaries.address(WAYS, slot), slotOfExtreme(child, slots, column, summary.greatest, true), 1);
  }
}

/** Makes some groups right in the summaries of some links. SPREAD comes only with TOTALS and EXTREMES, and WAYS with EXTREMES. */
export function freshen(block: Block, slots: u64, column: i32, groups: i32): void {
  if (block.stale) spreadStaleMarks(block);
  const summaries = block.summaries(column);
  let lacking: u64 = 0;
  for (let rest = groups; rest; rest &= rest - 1) lacking |= slots & ~summaries.fresh(rest);
  if (!lacking) return;
  warmChildren(block, lacking, column);
  for (let rest = lacking; rest; rest &= rest - 1) recompute(block, <i32>ctz(rest), column, groups);
  for (let rest = groups; rest; rest &= rest - 1) summaries.setFresh(rest, summaries.fresh(rest) | lacking);
}

/** Adds some cells that lie side by side to the totals or the extremes, as `groups` says. */
export function addCells(total: Summary, cells: usize, count: i32, groups: i32): void {
  if (groups & TOTALS) inline.always(addTotals(total, cells, count));
  if (groups & EXTREMES) inline.always(addExtremes(total, cells, count));
}

function addLinks(total: Summary, block: Block, slots: u64, column: i32, groups: i32): void {
  freshen(block, slots, column, groups);
  const summaries = block.summaries(column);
  const bytes = (<usize>popcnt(slots)) << 4;
  if (groups & TOTALS) {
    let totals = f64x2.splat(0);
    for (let at = summaries.address(TOTALS, <i32>ctz(slots)), end = at + bytes; at < end; at += 16) {
      totals = f64x2.add(totals, v128.load(at));
    }
    total.totals = f64x2.add(total.totals, totals);
  }
  if (groups & EXTREMES) {
    let extremes = total.extremes;
    for (let at = summaries.address(EXTREMES, <i32>ctz(slots)), end = at + bytes; at < end; at += 16) {
      extremes = f64x2.pmin(extremes, v128.load(at));
    }
    total.extremes = extremes;
  }
}

/** `addCells`, for those in or under some adjacent slots. Their summaries are then fresh in all of `groups`. */
export function addSlots(total: Summary, block: Block, slots: u64, column: i32, groups: i32): void {
  if (block.lane) addLinks(total, block, slots, column, groups);
  else inline.always(addCells(total, block.cellAddress(column, <i32>ctz(slots)), <i32>popcnt(slots), groups));
}

// The spread takes a second pass. It adds up the distances from a pivot near the mean, and their squares, and then corrects
// for what the pivot is off by. That is Chan, Golub and LeVeque's corrected two-pass algorithm.

/** Returns the pivot. */
export function startSpread(total: Summary): f64 {
  total.spread = f64x2.splat(0);
  const mean = total.sum / total.count;
  return mean >= total.least && mean <= total.greatest ? mean : total.least;
}

/** `addSlots` has made any links among the slots fresh. */
export function addSpread(total: Summary, block: Block, slots: u64, column: i32, pivot: f64): void {
  if (!block.lane) {
    const cells = inline.always(adjacentCells(block, slots, column));
    return inline.always(addDistances(total, cells, <i32>popcnt(slots), pivot));
  }
  const summaries = block.summaries(column);
  let excess: f64 = 0;
  let squares: f64 = 0;
  for (; slots; slots &= slots - 1) {
    const slot = <i32>ctz(slots);
    const count = load<f64>(summaries.address(TOTALS, slot));
    if (!count) continue;
    const spread = summaries.address(SPREAD, slot);
    const distance = load<f64>(summaries.address(EXTREMES, slot)) - pivot + load<f64>(spread);
    excess += distance * count;
    squares += load<f64>(spread, 8) + distance * distance * count;
  }
  total.spread = f64x2.add(total.spread, f64x2(excess, squares));
}

export function finishSpread(total: Summary, pivot: f64): void {
  const off = total.excess / total.count;
  const squares = total.squares - total.excess * off;
  // Distances that overflow may have left NaN.
  total.spread = f64x2(pivot - total.least + off, !(total.squares < Infinity) ? Infinity : squares > 0 ? squares : 0);
}
