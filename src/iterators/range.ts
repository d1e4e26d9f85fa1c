// Live iteration, as on Map. Within a leaf it reads entries with no call into the core.

import { BELOW, SLOT_MASK, STRETCH } from "../../assembly/layout.js";
import { type Anchor, anchorOf, stateOf } from "../holder.js";
import type { Key, Order } from "../keys/order.js";
import { numberKeys, readNumber } from "../keys/scalar.js";
import { END, type Position } from "../memory/core.js";
import { along, keyIndex } from "../memory/heap.js";
import { type List, NO_LIST } from "../memory/list.js";
import { FEWEST_THAT_MISS, warmEntries } from "../memory/passes.js";
import { PAGE_MASK, pageOf } from "../memory/table.js";
import { countBefore, NO_LIMIT, type Range, readRange, spanOfRange, translateRange } from "../queries/ranges.js";
import { listOf } from "../state/access.js";
import type { Owner, State } from "../state/state.js";
import type { LiveIterator } from "../types.js";
import { resume } from "./resume.js";

// What an iterator gives.
export const ENTRIES = 0;
export const KEYS_ALONE = 1;
export const VALUES_ALONE = 2;
export const KEYS_TWICE = 3;

class RangeIterator {
  /** Missing once it has ended. */
  #anchor: Anchor<State> | undefined;
  readonly #gives: number = ENTRIES;
  // The range, as in `Range`. Its limit counts down.
  #order: Order;
  #low: Key | undefined;
  #high: Key | undefined;
  readonly #lowSide: number = 0;
  readonly #highSide: number = 0;
  readonly #step: number = 1;
  readonly #offset: number = 0;
  #limit = 0;
  // The entry last given, and the list's `changes` when its position was right.
  #list = NO_LIST;
  #seen = -1;
  #position = END;
  #key: Key | undefined;
  #stamp = 0;
  /** How many more steps stay within the leaf and the range. */
  #ready = 0;
  /** How many entries it took at once the last time. 0 before the first, and -1 when those end the range. */
  #stride = 0;
  // Where the leaf's values lie, if it gives entries with number keys and no stamps. Then a step is a few loads.
  #page: unknown[] | undefined;
  #origin = 0;
  #toPlace = 0;

  constructor(owner: Owner, range: Range, gives: number) {
    this.#anchor = anchorOf(owner);
    this.#gives = gives;
    this.#order = range.order;
    this.#low = range.low;
    this.#high = range.high;
    this.#lowSide = range.lowSide;
    this.#highSide = range.highSide;
    this.#step = range.reverse ? -1 : 1;
    this.#offset = range.offset;
    this.#limit = range.limit;
  }

  // One result literal for both outcomes lets the engine avoid allocating it.
  next(): IteratorResult<unknown, undefined> {
    let value: unknown;
    const more = (this.#ready-- > 0 && this.#list.changes === this.#seen) || RangeIterator.#strideOn(this);
    if (more) {
      const { heap } = this.#list;
      const position = (this.#position = along(this.#position, this.#step));
      const page = this.#page;
      value =
        page === undefined
          ? RangeIterator.#read(this, position)
          : [
              (this.#key = readNumber(heap, keyIndex(position)) as unknown as Key),
              page[this.#origin + heap.u8[(position + this.#toPlace) >>> 0]],
            ];
    }
    return { value, done: !more } as IteratorResult<unknown, undefined>;
  }

  get [Symbol.toStringTag](): string {
    return "QMap Iterator";
  }

  // The methods below are static, since a private method adds a field to every instance.

  static #read(it: RangeIterator, position: Position): unknown {
    const list = it.#list;
    const key = (it.#key = list.sortKeyAt(position));
    const gives = it.#gives;
    it.#stamp = list.stampAt(position);
    if (gives === VALUES_ALONE) return list.valueAt(position);
    const userKey = list.keyFrom(key, position);
    return gives === KEYS_ALONE ? userKey : [userKey, gives === ENTRIES ? list.valueAt(position) : userKey];
  }

  /** Readies the next entries of one leaf, with the position one step before them. Once it has said false it always will. */
  static #strideOn(it: RangeIterator): boolean {
    const owner = it.#anchor?.owner;
    if (owner === undefined) return ((it.#ready = 0), false);
    const isCurrent = it.#list.changes === it.#seen;
    const forward = it.#step > 0;
    it.#limit += it.#ready + 1;
    it.#ready = 0;
    let position = END;
    if (!isCurrent) position = RangeIterator.#seek(it, owner);
    else if (it.#limit > 0 && it.#stride > 0)
      position = forward ? it.#list.next(it.#position) : it.#list.previous(it.#position);
    const list = it.#list;
    const slot = position & SLOT_MASK;
    const rest = position === END ? 0 : forward ? list.restOfLeaf(position) : slot + 1;
    let within = rest;
    if (rest > 0 && forward && it.#high !== undefined)
      within = countBefore(owner, list, position, it.#high, it.#highSide) - slot;
    if (rest > 0 && !forward && it.#low !== undefined)
      within -= countBefore(owner, list, position, it.#low, it.#lowSide);
    let count = Math.min(within, it.#limit);
    if (count <= 0) {
      it.#anchor = it.#page = it.#key = it.#low = it.#high = undefined;
      it.#list = NO_LIST;
      return false;
    }
    if (count > 2 && list.size >= FEWEST_THAT_MISS) {
      // What is loaded ahead doubles, so that a walk which is cut short, or which writes, wastes little.
      if (isCurrent) count = Math.min(count, 2 * it.#stride);
      else count = Math.min(count, it.#stride !== 0 ? 2 : it.#limit < NO_LIMIT || within < rest ? SLOT_MASK : 8);
      warmEntries(list, forward ? position : along(position, 1 - count), count);
    }
    it.#stride = count === within && within < rest ? -1 : Math.max(count, isCurrent ? it.#stride : 1);
    it.#limit -= count;
    it.#ready = count - 1;
    const { heap, config } = list;
    const stretch = heap.field(position, STRETCH);
    const isPlain =
      config.order === numberKeys && !config.numeric && it.#gives === ENTRIES && heap.stampIndex(position) === 0;
    it.#page = isPlain ? pageOf(list, stretch) : undefined;
    it.#origin = stretch & PAGE_MASK;
    it.#toPlace = (heap.placeAddress(position) - position) | 0;
    it.#stamp = 0;
    it.#position = along(position, -it.#step);
    it.#seen = list.changes;
    return true;
  }

  /** Finds the next entry to visit, at the start or after a change. */
  static #seek(it: RangeIterator, owner: Owner): Position {
    const state = stateOf(owner);
    const before = it.#order;
    const { order } = state.config;
    const forward = it.#step > 0;
    if (state.size === 0) return END;
    if (order !== before) {
      const range = RangeIterator.#rangeOf(it);
      translateRange(owner, range, order);
      ({ low: it.#low, high: it.#high, order: it.#order } = range);
    }
    let position: Position;
    if (it.#stride !== 0) position = resume(owner, before, it.#key!, it.#stamp, forward, true);
    const list = (it.#list = state.read());
    if (it.#stride !== 0) return forward ? position! : list.previous(position!);
    if (it.#offset > 0) {
      const [from, to] = spanOfRange(owner, list, RangeIterator.#rangeOf(it));
      return from === to ? END : list.positionAt(forward ? from : to - 1);
    }
    if (forward) return it.#low === undefined ? list.first : list.seek(owner, it.#low, it.#lowSide);
    return it.#high === undefined ? list.last : list.seek(owner, it.#high, it.#highSide | BELOW);
  }

  static #rangeOf(it: RangeIterator): Range {
    return {
      order: it.#order,
      low: it.#low,
      lowSide: it.#lowSide,
      high: it.#high,
      highSide: it.#highSide,
      reverse: it.#step < 0,
      offset: it.#offset,
      limit: it.#limit,
    };
  }
}
Object.setPrototypeOf(RangeIterator.prototype, Object.getPrototypeOf(Object.getPrototypeOf([][Symbol.iterator]())));

export function iterate<T>(owner: Owner, options: unknown, gives: number): LiveIterator<T> {
  return new RangeIterator(owner, readRange(owner, options), gives) as unknown as LiveIterator<T>;
}

type Visit = (value: never, key: never, map: never) => void;

/** Visits the entries of a leaf from `start` on, until the list changes. Returns the next entry to visit. */
function visitLeaf(anchor: Anchor<State>, list: List, start: Position, visit: Visit, map: unknown): Position {
  const { heap, changes } = list;
  const { order, numeric } = list.config;
  const count = list.restOfLeaf(start);
  const stretch = heap.field(start, STRETCH);
  const page = numeric ? list.items : pageOf(list, stretch);
  const first = numeric ? heap.numberIndex(start) : heap.placeAddress(start);
  const stamps = heap.stampIndex(start);
  for (let i = 0; i < count; i++) {
    const position = along(start, i);
    const key = list.sortKeyAt(position);
    const stamp = stamps === 0 ? 0 : heap.f64[stamps + i];
    const value = numeric ? heap.f64[first + i] : page[(stretch & PAGE_MASK) + heap.u8[first + i]];
    visit(value as never, list.keyFrom(key, position) as never, map as never);
    if (list.changes !== changes) return resume(anchor.owner, order, key, stamp, true, true);
  }
  return list.next(along(start, count - 1));
}

export function forEach(owner: Owner, visit: Visit, map: unknown): void {
  const anchor = anchorOf(owner);
  for (let position = listOf(owner).first; position !== END;) {
    const list = listOf(anchor.owner);
    // A leaf is loaded ahead from its start only, so not again after each write.
    if ((position & SLOT_MASK) === 0 && list.size >= FEWEST_THAT_MISS)
      warmEntries(list, position, list.restOfLeaf(position));
    position = visitLeaf(anchor, list, position, visit, map);
  }
}
