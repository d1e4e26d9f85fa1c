// Live iteration over a range, as on Map. It reads a leaf's entries with no call into the core,
// and finds its place again by key whenever the map has changed.

import { SLOT_MASK } from "../../assembly/layout.js";
import type { Address, Position } from "../heap/core.js";
import { BY_KEY, type List } from "../storage/list.js";
import { endPass, fetchValues } from "../storage/locality.js";
import { type Range, spanOfRange } from "../storage/spans.js";
import type { Store } from "../storage/store.js";

/** The leaves of this many entries fit the first-level cache. */
const MOST_AHEAD = 1024;

export class Walk {
  /** The entry last visited. A number key has a field of its own, which the engine updates without allocating. */
  private numberKey = NaN;
  private otherKey: unknown = undefined;
  private stamp = 0;
  /** Where its key and its value lie. */
  private keyCell: Address = 0;
  private valueCell: Address = 0;
  /** From a key to its stamp. */
  private toStamp = 0;
  /** The last entry to visit in its leaf. */
  private position: Position = 0;
  private list: List | undefined = undefined;
  private version = -1;
  private readonly keyStep: number;
  private valueStep = 0;
  /** Entries of the range after the one last visited: in its leaf, and beyond that. */
  private inLeaf = 0;
  private beyond = 0;
  /** What the limit allows beyond `inLeaf`. */
  private allowed: number;
  private started = false;
  private scattered = 0;
  /** How many leaves the last look ahead covered, less those entered since; and how many entries it asked for. */
  private leavesAhead = 0;
  private reach = 32;

  constructor(
    private store: Store | undefined,
    private readonly range: Range,
  ) {
    this.keyStep = range.reverse ? -8 : 8;
    this.allowed = range.limit;
  }

  /** Moves to the next entry, whose `key()` must then be read. Once it has returned false it always will. */
  advance(): boolean {
    if (this.inLeaf === 0 || this.version !== this.store!.version) return this.enterLeaf();
    this.inLeaf--;
    this.keyCell += this.keyStep;
    this.valueCell += this.valueStep;
    return true;
  }

  /** Also notes the entry, while it is sure to be there, as the place to resume from. */
  key(): unknown {
    const list = this.list!;
    const key = list.keys.read(list.heap, this.keyCell);
    this.note(key);
    if (list.identity !== BY_KEY) this.stamp = list.heap.f64[(this.keyCell + this.toStamp) >>> 3];
    return key;
  }

  value(): unknown {
    return this.list!.valueIn(this.valueCell);
  }

  /** As a loop over `advance`, but what stays the same within a leaf stays in registers. */
  forEach<T>(visit: (value: unknown, key: unknown, owner: T) => void, owner: T): void {
    while (this.enterLeaf()) {
      const { version, keyStep, valueStep } = this;
      const store = this.store!;
      const list = this.list!;
      const { heap, keys } = list;
      const stamped = list.identity !== BY_KEY;
      for (let { keyCell, valueCell, inLeaf } = this; ; inLeaf--) {
        const key = keys.read(heap, keyCell);
        if (stamped) this.stamp = heap.f64[(keyCell + this.toStamp) >>> 3];
        visit(list.valueIn(valueCell), key, owner);
        if (inLeaf === 0 || store.version !== version) {
          this.note(key);
          this.inLeaf = inLeaf;
          break;
        }
        keyCell = (keyCell + keyStep) | 0;
        valueCell = (valueCell + valueStep) | 0;
      }
    }
  }

  private note(key: unknown): void {
    if (typeof key === "number" && key === key) {
      this.numberKey = key;
    } else {
      this.numberKey = NaN;
      this.otherKey = key;
    }
  }

  private enterLeaf(): boolean {
    const { store } = this;
    if (store === undefined) return false;
    const { reverse } = this.range;
    const continued = this.version === store.version;
    if (!continued) this.resume(store);
    else if (this.beyond > 0) this.position = this.list!.heap[reverse ? "previous" : "next"](this.position);
    if (this.beyond <= 0 || this.allowed === 0) {
      if (this.list) endPass(this.list, this.scattered);
      this.store = this.list = this.otherKey = undefined;
      this.inLeaf = 0;
      return false;
    }
    const list = this.list!;
    const first = this.position;
    if (continued && --this.leavesAhead <= 0) this.lookAhead(list);
    const taken = Math.min(list.heap.restOfLeaf(first, reverse), this.beyond, this.allowed) | 0;
    this.position = reverse ? first - taken + 1 : first + taken - 1;
    // Not in the first leaf, where the caller may want just one entry.
    if (continued) this.scattered += fetchValues(list, reverse ? this.position : first, taken);
    this.keyCell = list.heap.keyAddress(first);
    this.valueCell = list.valueAddress(first);
    this.toStamp = list.heap.stampAddress(first) - this.keyCell;
    this.valueStep = list.values === undefined ? this.keyStep : this.keyStep >> 1;
    this.inLeaf = taken - 1;
    this.beyond -= taken;
    this.allowed -= taken;
    return true;
  }

  /** Starts loading the coming leaves. It reaches further each time, so a walk that is cut short wastes little. */
  private lookAhead({ heap }: List): void {
    this.reach = Math.min(this.reach * 2, MOST_AHEAD, this.beyond, this.allowed) | 0;
    this.leavesAhead = heap.core.touchAhead(this.position & ~SLOT_MASK, this.keyStep >> 3, this.reach);
  }

  /** Finds the next entry to visit, and counts those from it to the end of the range. */
  private resume(store: Store): void {
    const { range, stamp } = this;
    const key = Number.isNaN(this.numberKey) ? this.otherKey : this.numberKey;
    const list = store.readable();
    if (list === undefined) {
      this.beyond = 0;
    } else if (!this.started) {
      const [from, to] = spanOfRange(store, range);
      this.position = list.positionAt(range.reverse ? to - 1 : from);
      this.beyond = to - from;
    } else if (range.reverse) {
      const end = store.from(key, stamp);
      this.beyond = list.indexOf(end) - (range.low === undefined ? 0 : store.rank(range.low, range.lowStamp));
      this.position = list.before(end);
    } else {
      const start = store.after(key, stamp);
      this.beyond =
        (range.high === undefined ? list.size : store.rank(range.high, range.highStamp)) - list.indexOf(start);
      this.position = start;
    }
    this.started = true;
    this.stamp = 0;
    this.list = list;
    this.version = store.version;
    this.allowed += this.inLeaf;
    this.inLeaf = 0;
  }
}
