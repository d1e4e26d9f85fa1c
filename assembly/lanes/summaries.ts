// Sum, min and max of a slice of number values. Each link caches those of the entries under it.
// A write only marks its links stale; they are recomputed on demand, so nothing is ever subtracted.

import { MAX, MIN, SUM } from "../layout";
import { Block, FULL, NO_HINT_COLUMN } from "./block";
import { List } from "./list";

export const COLUMN: usize = FULL * 8;

export function resetSummary(): void {
  store<f64>(SUM, 0);
  store<f64>(MIN, Infinity);
  store<f64>(MAX, -Infinity);
}

/** The sum of a link. Its min and max follow, a COLUMN apart. */
export function summaryAddress(block: Block, slot: i32): usize {
  return block.hintAddress(slot) + (block.prefix == NO_HINT_COLUMN ? 0 : COLUMN);
}

/** Adds the slots in [from, to) to the result: the values of a leaf, or the summaries of links. */
export function foldSlots(block: Block, from: i32, to: i32): void {
  const column: usize = block.lane ? COLUMN : 0;
  let at = block.lane ? summaryAddress(block, from) : block.valueAddress(from);
  let sums = f64x2.splat(0);
  let lows = v128.load64_splat(MIN);
  let highs = v128.load64_splat(MAX);
  if ((to - from) & 1) {
    sums = v128.load64_zero(at);
    lows = f64x2.min(lows, v128.load64_splat(at + column));
    highs = f64x2.max(highs, v128.load64_splat(at + 2 * column));
    at += 8;
  }
  for (let pairs = (to - from) >> 1; pairs > 0; pairs--, at += 16) {
    sums = f64x2.add(sums, v128.load(at));
    lows = f64x2.min(lows, v128.load(at + column));
    highs = f64x2.max(highs, v128.load(at + 2 * column));
  }
  store<f64>(SUM, load<f64>(SUM) + (f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1)));
  store<f64>(MIN, min(f64x2.extract_lane(lows, 0), f64x2.extract_lane(lows, 1)));
  store<f64>(MAX, max(f64x2.extract_lane(highs, 0), f64x2.extract_lane(highs, 1)));
}

/** Recomputes the stale links among [from, to), leaving the running result as it was. */
function freshen(block: Block, from: i32, to: i32): void {
  let pending = block.stale & ((<u64>~0) << from) & ((<u64>~0) >> (64 - to));
  if (!pending) return;
  const sum = load<f64>(SUM);
  const low = load<f64>(MIN);
  const high = load<f64>(MAX);
  for (; pending; pending &= pending - 1) {
    const slot = <i32>ctz(pending);
    const summary = summaryAddress(block, slot);
    resetSummary();
    foldWhole(block.child(slot), 0, block.child(slot).count);
    store<f64>(summary, load<f64>(SUM));
    store<f64>(summary + COLUMN, load<f64>(MIN));
    store<f64>(summary + 2 * COLUMN, load<f64>(MAX));
    block.stale &= ~((<u64>1) << slot);
  }
  store<f64>(SUM, sum);
  store<f64>(MIN, low);
  store<f64>(MAX, high);
}

function foldWhole(block: Block, from: i32, to: i32): void {
  if (from >= to) return;
  if (block.lane) freshen(block, from, to);
  foldSlots(block, from, to);
}

/** Adds the entries under `block` whose index within it is in [from, to). */
function foldSlice(block: Block, from: i32, to: i32): void {
  if (!block.lane) return foldWhole(block, from, to);
  let slot = 0;
  let start = 0;
  while (start + block.span(slot) <= from) start += block.span(slot++);
  if (start < from) {
    foldSlice(block.child(slot), from - start, min(to - start, block.span(slot)));
    start += block.span(slot++);
  }
  const firstWhole = slot;
  while (start < to && start + block.span(slot) <= to) start += block.span(slot++);
  foldWhole(block, firstWhole, slot);
  if (start < to) foldSlice(block.child(slot), 0, to - start);
}

/** Leaves in the SUM, MIN and MAX registers the summary of the entries in [from, to), which may be none. */
export function summarize(list: List, from: i32, to: i32): void {
  assert(list.numeric && 0 <= from && from <= to && to <= list.size, "the slice exists and holds numbers");
  resetSummary();
  if (from < to) foldSlice(list.root, from, to);
}
