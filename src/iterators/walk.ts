// A live walk over a range, as on Map. It takes the entries of one leaf at a time, and steps through those with no call into
// the core. It holds no list, so a walk that was left behind keeps nothing alive but its map.

import {
  ABOVE,
  along,
  AT_LEAST,
  AT_MOST,
  BELOW,
  END,
  FEWEST_THAT_MISS,
  type List,
  type Position,
  slotOf,
  warmEntries,
} from "../core/index.js";
import { type MapReference, referenceTo, stateOf } from "../holder.js";
import { translateOrThrow } from "../keys/choose.js";
import { type Key, REFUSED } from "../keys/order.js";
import { NO_LIMIT, type Range, sliceOfRange, translateRange } from "../queries/ranges.js";
import { listOf } from "../state/access.js";
import type { Owner, State } from "../state/state.js";
import { resume } from "./resume.js";

/** How many entries are loaded ahead at the start of a walk that has no end in sight, and after a change to the map. */
const AHEAD_AT_FIRST = 8;
const AHEAD_AFTER_CHANGE = 2;

export class Walk {
  /** Missing once it has ended. */
  reference: MapReference<State> | undefined;
  /** 1 or -1. */
  readonly direction: number = 1;
  // The entry that it is on, whose key and stamp the caller notes. The position is right in one list, at one count of changes.
  position = END;
  key: Key | undefined = undefined;
  stamp = 0;
  listId = -1;
  changes = 0;
  /** How many more steps stay within the entries that it has taken. They are counted off the range's limit already. */
  ready = 0;
  /** How many entries it may load ahead next time. 0 until it has started. */
  private ahead = 0;
  /** Whether the range ends with the entries that it has taken. */
  private isAtEnd = false;

  constructor(
    owner: Owner,
    private readonly range: Range,
  ) {
    this.reference = referenceTo(owner);
    this.direction = range.reverse ? -1 : 1;
  }

  /** Goes to the next entry, and returns its list. Once it has given `undefined` it always will. */
  step(): List | undefined {
    if (this.ready > 0) {
      const list = listOf(this.reference!.owner);
      if (list.changes === this.changes && list.id === this.listId) {
        this.ready--;
        this.position = along(this.position, this.direction);
        return list;
      }
    }
    return this.takeMore();
  }

  /** As `step`, once the entries that it has taken are used up or may have moved. */
  takeMore(): List | undefined {
    const owner = this.reference?.owner;
    if (owner === undefined) return undefined;
    const list = listOf(owner);
    if (list.changes !== this.changes || list.id !== this.listId) return this.takeAnew(owner);
    if (this.range.limit === 0 || this.isAtEnd) return this.end();
    return this.take(owner, list, this.direction > 0 ? list.next(this.position) : list.previous(this.position));
  }

  /** At the start, or after a change. */
  private takeAnew(owner: Owner): List | undefined {
    const { range } = this;
    const position = this.seek(owner);
    const list = listOf(owner);
    const isBounded = range.limit < NO_LIMIT || (this.direction > 0 ? range.high : range.low) !== undefined;
    range.limit += this.ready;
    this.ahead = this.ahead > 0 ? AHEAD_AFTER_CHANGE : isBounded ? NO_LIMIT : AHEAD_AT_FIRST;
    this.listId = list.id;
    this.changes = list.changes;
    return this.take(owner, list, position);
  }

  /** Takes the entries of one leaf, from `position` on. */
  private take(owner: Owner, list: List, position: Position): List | undefined {
    if (position === END) return this.end();
    const { range } = this;
    const forward = this.direction > 0;
    const slot = slotOf(position);
    const rest = forward ? list.restOfLeaf(position) : slot + 1;
    let within = rest;
    if (forward && range.high !== undefined)
      within = list.countBefore(owner, position, range.high, range.highSide) - slot;
    if (!forward && range.low !== undefined) within -= list.countBefore(owner, position, range.low, range.lowSide);
    let count = Math.min(within, range.limit);
    if (count <= 0) return this.end();
    if (count > AHEAD_AFTER_CHANGE && list.size >= FEWEST_THAT_MISS) {
      // What is loaded ahead doubles, so that a walk which is cut short, or which writes, wastes little.
      count = Math.min(count, this.ahead);
      this.ahead = Math.max(this.ahead, 2 * count);
      warmEntries(list, forward ? position : along(position, 1 - count), count);
    }
    this.isAtEnd = count === within && within < rest;
    range.limit -= count;
    this.ready = count - 1;
    this.position = position;
    return list;
  }

  private end(): undefined {
    this.ready = 0;
    this.reference = undefined;
    this.key = undefined;
    this.range.low = undefined;
    this.range.high = undefined;
    return undefined;
  }

  /** Finds the next entry to visit, at the start or after a change. */
  private seek(owner: Owner): Position {
    const state = stateOf(owner);
    const { range } = this;
    const before = range.order;
    const { order } = state.config;
    const forward = this.direction > 0;
    if (state.size === 0) return END;
    if (order !== before) translateRange(owner, range, order);
    if (this.ahead > 0) {
      const key = order === before ? this.key! : translateOrThrow(this.key!, before, order, owner);
      const position = key === REFUSED ? END : resume(owner, key, this.stamp, forward ? ABOVE : AT_LEAST);
      return forward ? position : state.read().previous(position);
    }
    const list = state.read();
    if (range.offset > 0) {
      const [from, to] = sliceOfRange(owner, list, range);
      return from === to ? END : list.positionAt(forward ? from : to - 1);
    }
    if (forward) return range.low === undefined ? list.first : list.seek(owner, range.low, range.lowSide);
    return range.high === undefined
      ? list.last
      : list.seek(owner, range.high, range.highSide === ABOVE ? AT_MOST : BELOW);
  }
}
