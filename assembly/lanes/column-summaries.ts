// Where a table's express block keeps its links' summaries of one column. Storage only: table/summaries.ts makes them.
//
// A summary has four groups. Each lies with its like in the other links, so that a query reads only the groups that it needs,
// and each is made apart from the others.

import { FULL } from "../build";

// The groups, a bit each. The first three are a pair of f64.
/** The count of cells that are no gap, and their sum. */
export const TOTALS = 1;
/** The least, and the greatest negated, so that one instruction serves both. Infinity twice for no cells. */
export const EXTREMES = 2;
/**
 * How far the mean lies above the least, which keeps the digits that a mean would lose to a large offset; and the sum of the squared
 * distances from the mean. They mean nothing where an extreme is infinite.
 */
export const SPREAD = 4;
/** Two bytes: the first slots of the link's child that have the least and the greatest in or under them. */
export const WAYS = 8;

const PAIRS = 64;
export const COLUMN_SUMMARIES = (PAIRS + FULL * (3 * 16 + 2) + 63) & ~63;

@unmanaged
export class ColumnSummaries {
  /** A bit for each link in which a group is right, unless the block marks that link as stale. */
  @inline fresh(group: i32): u64 {
    return load<u64>(changetype<usize>(this) + (ctz(group) << 3));
  }
  @inline setFresh(group: i32, links: u64): void {
    store<u64>(changetype<usize>(this) + (ctz(group) << 3), links);
  }
  @inline address(group: i32, slot: i32): usize {
    return changetype<usize>(this) + PAIRS + ctz(group) * FULL * 16 + (slot << (group == WAYS ? 1 : 4));
  }
}

/** Moves `count` bits, which are the last that matter. Those of a gap that opens are 0. */
export function slideBits(bits: u64, to: i32, from: i32, count: i32): u64 {
  const moved = count ? (bits >>> from) & ((<u64>~0) >>> (64 - count)) : 0;
  return (bits & (((<u64>1) << min(to, from)) - 1)) | (moved << to);
}

/** For at least one link. */
export function slideSummaries(summaries: ColumnSummaries, to: i32, from: i32, count: i32): void {
  for (let group = TOTALS; group <= WAYS; group <<= 1) {
    const fresh = summaries.fresh(group);
    summaries.setFresh(group, inline.always(slideBits(fresh, to, from, count)));
    if (!(fresh >>> from)) continue;
    const start = summaries.address(group, from);
    memory.copy(summaries.address(group, to), start, summaries.address(group, from + count) - start);
  }
}
