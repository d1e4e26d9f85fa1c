// The cell of a range that has some rank, with no memory but the stage. Histograms narrow the candidates until they fit there, and
// a quickselect does the rest. Cells are compared as the integers that number keys are.

import { flipNegative, numberCell } from "../cells";
import { FULL } from "../lanes/block";
import { Summary } from "./cells";
import { firstLeafPartOf, nextLeafPart } from "./leaves";
import { adjacentCells } from "./slots";
import { CANDIDATES, HISTOGRAM } from "./stage";

const MOST_CANDIDATES = FULL < 64 ? 20 : 9000;
const BUCKET_BITS = FULL < 64 ? 3 : 11;

// The candidates are the cells in [low, high]. So many lie below them, and so many are among them.
let low: i64 = 0;
let high: i64 = 0;
let below = 0;
let held = 0;

/** For another range or column. */
export function forgetCandidates(): void {
  held = 0;
}

function candidateAt(index: i32): i64 {
  return load<i64>(index << 3, CANDIDATES);
}

/** Keeps the bucket that has a rank. A gap lies outside all bounds. */
function narrow(column: i32, rank: i32): void {
  const width = <u64>(high - low);
  const shift = max(0, 64 - <i32>clz(width) - BUCKET_BITS);
  let least = width;
  let greatest: u64 = 0;
  memory.fill(HISTOGRAM, 0, 4 << BUCKET_BITS);
  for (let part = firstLeafPartOf(column); part; part = nextLeafPart()) {
    let at = adjacentCells(part.block, part.slots, column);
    for (const end = at + ((<usize>popcnt(part.slots)) << 3); at < end; at += 8) {
      const above = <u64>(inline.always(numberCell(load<f64>(at))) - low);
      if (above > width) continue;
      const counter = (<usize>(above >>> shift)) << 2;
      store<i32>(counter, load<i32>(counter, HISTOGRAM) + 1, HISTOGRAM);
      least = min(least, above);
      greatest = max(greatest, above);
    }
  }
  let bucket = 0;
  for (; below + load<i32>(bucket << 2, HISTOGRAM) <= rank; bucket++) below += load<i32>(bucket << 2, HISTOGRAM);
  held = load<i32>(bucket << 2, HISTOGRAM);
  const start = (<u64>bucket) << shift;
  high = low + min(greatest, start + ((<u64>1) << shift) - 1);
  low += max(least, start);
}

function gather(column: i32): void {
  const width = <u64>(high - low);
  let target = CANDIDATES;
  for (let part = firstLeafPartOf(column); part; part = nextLeafPart()) {
    let at = adjacentCells(part.block, part.slots, column);
    for (const end = at + ((<usize>popcnt(part.slots)) << 3); at < end; at += 8) {
      const cell = inline.always(numberCell(load<f64>(at)));
      store<i64>(target, cell);
      target += (<usize>(<u64>(cell - low) <= width)) << 3;
    }
  }
}

/** Moves the candidates in [from, to) that lie below a cell to the front, without branches. Returns where they end. */
function partition(from: i32, to: i32, bound: i64): i32 {
  let front = CANDIDATES + (from << 3);
  for (let at = front, end = CANDIDATES + (to << 3); at < end; at += 8) {
    const cell = load<i64>(at);
    store<i64>(at, load<i64>(front));
    store<i64>(front, cell);
    front += (<usize>(cell < bound)) << 3;
  }
  return <i32>((front - CANDIDATES) >> 3);
}

let seed: u32 = 1;

/** Afterwards no candidate beyond `index` is less than the one that is returned. */
function quickselect(index: i32): i64 {
  let from = 0;
  let to = held;
  while (true) {
    // No order of the rows is slow with a pivot that is drawn at random.
    seed = seed * 1664525 + 1013904223;
    const pivot = candidateAt(from + <i32>((<u64>seed * <u64>(to - from)) >>> 32));
    let middle = partition(from, to, pivot);
    if (middle == from) {
      middle = partition(from, to, pivot + 1);
      if (index < middle) return pivot;
    }
    if (index < middle) to = middle;
    else from = middle;
  }
}

function cellOfRank(column: i32, total: Summary, rank: i32): i64 {
  if (<u32>(rank - below) >= <u32>held) {
    low = numberCell(total.least);
    high = numberCell(total.greatest);
    below = 0;
    held = <i32>total.count;
    while (held > MOST_CANDIDATES && low < high) narrow(column, rank);
    if (low < high) gather(column);
  }
  return low == high ? low : quickselect(rank - below);
}

/** The cell of the next rank, straight after `cellOfRank`. */
function cellAfter(column: i32, total: Summary, rank: i32): i64 {
  if (low == high || rank + 1 - below == held) return cellOfRank(column, total, rank + 1);
  let least = high;
  for (let index = rank + 1 - below; index < held; index++) least = min(least, inline.always(candidateAt(index)));
  return least;
}

/** Interpolates between the two nearest cells, which is method 7 of Hyndman and Fan. The range has cells, and `total` is theirs. */
export function percentileOf(column: i32, total: Summary, percent: f64): f64 {
  const place = ((total.count - 1) * percent) / 100;
  const rank = <i32>place;
  const fraction = place - rank;
  const lower = reinterpret<f64>(flipNegative(cellOfRank(column, total, rank)));
  if (fraction == 0) return lower;
  const upper = reinterpret<f64>(flipNegative(cellAfter(column, total, rank)));
  // The distance may be too great for a number.
  return isFinite(upper - lower) ? lower + (upper - lower) * fraction : lower * (1 - fraction) + upper * fraction;
}
