// Live iteration over a range, as on Map. It reads a leaf's entries with no call into the core.

import { END } from "../memory/core.js";
import type { List } from "../memory/list.js";
import { Place } from "../memory/place.js";
import { endOf, EVERYTHING, type Range, spanOfRange, startOf } from "../queries/ranges.js";
import { kindFor } from "../state/config.js";
import { LOWER, type Store, UPPER } from "../state/store.js";

/** A bound is read again as the walk goes on, so it must not be an object that the caller can change. */
function ownCopy(store: Store, bound: unknown): unknown {
  if (typeof bound !== "object") return bound;
  const kind = kindFor(store.config, bound);
  return kind.expose(kind.copy(store.admit(bound)));
}

export class Walk extends Place {
  private readonly step: number;
  /** The most entries that the range has beyond those that are ready, and how many the limit allows. */
  private beyond = 0;
  private allowed: number;

  /** `store` is missing once the walk has ended. */
  constructor(
    private store: Store | undefined,
    private readonly range: Range,
  ) {
    super();
    this.step = range.reverse ? -1 : 1;
    this.allowed = range.limit;
    if (range === EVERYTHING) return;
    // A short limit is likely to be used up.
    if (range.limit <= 64) this.reach = 32;
    range.low = ownCopy(store!, range.low);
    range.high = ownCopy(store!, range.high);
    range.prefix = ownCopy(store!, range.prefix);
  }

  /** Moves to the next entry, and returns its list. Once it has returned nothing it always will. */
  advance(): List | undefined {
    const list = this.store?.readable();
    if (this.ready === 0 || list === undefined || list.changedAt !== this.seenAt) return this.strideOn(list);
    this.stepOn(list, this.step);
    return list;
  }

  private strideOn(list: List | undefined): List | undefined {
    const { reverse } = this.range;
    if (list === undefined) this.beyond = 0;
    else if (list.changedAt !== this.seenAt) this.seekAgain(this.store!, list);
    else if (this.beyond > 0) this.position = reverse ? list.previous(this.position) : list.next(this.position);
    if (this.beyond <= 0 || this.allowed === 0 || this.position === END) {
      this.store = undefined;
      this.forgetKey();
      return undefined;
    }
    const taken = this.stride(list!, this.position, reverse, Math.min(this.beyond, this.allowed));
    this.ready = taken - 1;
    this.beyond -= taken;
    this.allowed -= taken;
    this.mark(list!, this.position);
    return list;
  }

  /** Finds the next entry to visit, and counts those from it to the end of the range. */
  private seekAgain(store: Store, list: List): void {
    const { range, stamp } = this;
    const begun = this.kind !== undefined;
    if (!begun && (range.reverse || range.offset > 0 || range.prefix !== undefined)) {
      const [from, to] = spanOfRange(store, range);
      this.position = list.positionAt(range.reverse ? to - 1 : from);
      // Only a change to the map can bring more within the limit, and that counts them again.
      this.beyond = to - from;
    } else if (range.reverse) {
      const end = store.seekFrom(this.key, stamp);
      this.beyond = list.indexOf(end) - startOf(store, range);
      this.position = list.previous(end);
    } else {
      // With no upper end there is nothing to count: the walk stops where the list does.
      const counts = range.high !== undefined || range.prefix !== undefined;
      if (begun) this.position = store.seek(this.key, stamp, counts);
      else if (range.low === undefined) this.position = list.first;
      else this.position = store.seek(range.low, range.lowIsPast ? UPPER : LOWER, counts);
      this.beyond = counts ? endOf(store, range) - list.indexOf(this.position) : list.size;
    }
    this.seenAt = list.changedAt;
    this.allowed += this.ready;
    this.ready = 0;
    // In a loop that writes, what is loaded ahead would be loaded again at each step.
    if (begun) this.reach = 1;
  }
}
