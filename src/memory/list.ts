// One skip list in the core, with its table. For a map that has entries and no clones, this is its whole state.
//
// It checks nothing: keys are admitted ones, and positions are current. Each write is whole or not at all, even if the
// stack overflows: once the core has changed, no call is made until the table agrees with it.

import {
  BY_LANES,
  BYTES,
  CAPACITY,
  COUNT,
  FIRST,
  FREE_STRETCH,
  KEYS,
  LAST,
  LIKE,
  MOVE_COUNT,
  MOVES,
  NOT_SIMPLE,
  NEXT,
  NO_CELL,
  NUMBER_KEYS,
  POSITION,
  PREVIOUS,
  REPEAT,
  REPLACE,
  SINK,
  SIZE,
  SLOT_MASK,
  STRETCH,
  TAKE_STRETCH,
  TEXT_KEYS,
  VALUE,
} from "../../assembly/layout.js";
import { outOfMemory } from "../errors.js";
import type { Holder } from "../holder.js";
import type { Key } from "../keys/order.js";
import { numberKeys, readNumber } from "../keys/scalar.js";
import { type Config, DEFAULT_CONFIG } from "./config.js";
import { type Address, type Core, END, type Position } from "./core.js";
import { afterRemoval, nextStamp, REPEATS, RESIZED, STAMPING } from "./flags.js";
import { type Heads, headsFor, takeHead } from "./heads.js";
import { along, Heap, keyIndex, obtained } from "./heap.js";
import { closeIfVacant, isPrivate } from "./pool.js";
import { growTable, itemAt, newPage, NO_PAGE, PAGE_BITS, PAGE_MASK, pageOf } from "./table.js";

type AnyMap = Holder<unknown>;

/** The heap of lists that hold nothing. It reads as zeros, and needs no WebAssembly. */
const NOWHERE = new Heap({ memory: { buffer: new ArrayBuffer(256) }, fullCapacity: () => 0 } as Core, false);
const NO_HEADS: Heads = { start: 0, count: 0, taken: 0 };
/** Up to this many entries are removed faster one by one. */
const FEW = 4;

export class List {
  heap = NOWHERE;
  /** 0 while it has no memory. */
  head: Address = 0;
  heads = NO_HEADS;
  items = NO_PAGE;
  pages: unknown[][] | undefined = undefined;
  /** The stretch that the next new leaf takes. */
  free = 0;
  /** Moves on whenever positions may have changed, or the list may no longer be the same map's. */
  changes = 0;
  pins = 0;
  /** See flags.ts. */
  flags = 0;

  constructor(public config: Config) {}

  /** Takes memory for `expected` entries in one leaf. `bytes` is about what the list will take. */
  start(heap: Heap, expected: number, bytes: number): this {
    const { order, numeric, width } = this.config;
    const head = takeHead((this.heads = headsFor(heap, bytes)));
    obtained(heap.core.startList(head, order.cell, +numeric, width, expected));
    this.heap = heap;
    this.head = head;
    this.free = heap.fullLeaf * width;
    if (width > 0) this.items = newPage(heap.u8[(this.field(FIRST) + CAPACITY) >>> 0] * width);
    return this;
  }

  /** Exchanges all that the two hold. */
  trade(other: List): void {
    const { heap, head, heads, items, pages, free } = this;
    ({ heap: this.heap, head: this.head, heads: this.heads, items: this.items } = other);
    ({ pages: this.pages, free: this.free } = other);
    other.heap = heap;
    other.head = head;
    other.heads = heads;
    other.items = items;
    other.pages = pages;
    other.free = free;
    this.changes++;
  }

  /** Lets go of everything, since an idle iterator may still hold the list. */
  release(): void {
    const { heap, head, bytes } = this;
    this.trade(new List(this.config));
    // A heap that it has to itself goes whole, with the last reference to it.
    if (head === 0 || (isPrivate(heap) && heap.used === bytes)) return;
    heap.core.emptyList(head);
    closeIfVacant(heap);
  }

  read(): this {
    return this;
  }

  prepare(): this {
    return this;
  }

  private field(offset: number): number {
    return this.heap.i32[(this.head + offset) >>> 2];
  }

  get size(): number {
    return this.field(SIZE);
  }

  get bytes(): number {
    return this.field(BYTES) >>> 0;
  }

  // Positions

  get first(): Position {
    return this.size === 0 ? END : (this.field(FIRST) as Position);
  }

  get last(): Position {
    const leaf = this.field(LAST) as Position;
    return this.size === 0 ? END : along(leaf, this.heap.i32[(leaf + COUNT) >>> 2] - 1);
  }

  next(position: Position): Position {
    const { heap } = this;
    const inLeaf = (position & SLOT_MASK) + 1 < heap.field(position, COUNT);
    return inLeaf ? along(position, 1) : (heap.field(position, NEXT) as Position);
  }

  /** The entry before a position or the end; END if there is none. */
  previous(position: Position): Position {
    if ((position & SLOT_MASK) !== 0) return along(position, -1);
    if (position === END) return this.last;
    const leaf = this.heap.field(position, PREVIOUS) as Position;
    return leaf === END ? END : along(leaf, this.heap.field(leaf, COUNT) - 1);
  }

  /** How many entries the leaf holds from `position` on, that one included. */
  restOfLeaf(position: Position): number {
    return this.heap.field(position, COUNT) - (position & SLOT_MASK);
  }

  indexOf(position: Position): number {
    const inFirstLeaf = (position & ~SLOT_MASK) === this.field(FIRST);
    return inFirstLeaf ? position & SLOT_MASK : this.heap.core.indexOf(this.head, position);
  }

  positionAt(index: number): Position {
    return index === 0 ? this.first : this.heap.core.positionAt(this.head, index);
  }

  // Entries

  sortKeyAt(position: Position): Key {
    const { order } = this.config;
    // The commonest case is spelled out, so that it needs no call even where a program has several kinds of key.
    return order.cell === NUMBER_KEYS
      ? (readNumber(this.heap, keyIndex(position)) as unknown as Key)
      : order.sortKeyAt(this, position);
  }

  /** Only where the order holds keys. */
  heldKeyAt(position: Position): unknown {
    return itemAt(this, this.heap.handleAt(position) + this.config.width - 1);
  }

  /** The key as users see it. */
  keyAt(position: Position): unknown {
    return this.config.order.holdsKeys ? this.heldKeyAt(position) : this.keyFrom(this.sortKeyAt(position), position);
  }

  /** As `keyAt`, for a caller that has the entry's sort key. */
  keyFrom(sortKey: Key, position: Position): unknown {
    const { order } = this.config;
    return order === numberKeys ? sortKey : order.holdsKeys ? this.heldKeyAt(position) : order.expose(sortKey);
  }

  valueAt(position: Position): unknown {
    const { heap } = this;
    return this.config.numeric ? heap.f64[heap.numberIndex(position)] : itemAt(this, heap.handleAt(position));
  }

  stampAt(position: Position): number {
    const index = this.heap.stampIndex(position);
    return index === 0 ? 0 : this.heap.f64[index];
  }

  /** Whether two entries have one key, which their cells tell without a comparison. */
  sameKey(a: Position, b: Position): boolean {
    if (a === END || b === END) return false;
    const { i32 } = this.heap;
    const first = 2 * keyIndex(a);
    const second = 2 * keyIndex(b);
    return i32[first + 1] === i32[second + 1] && (i32[first] === i32[second] || this.config.order.cell >= TEXT_KEYS);
  }

  // Searching. `owner` is the map that is locked while a comparator runs.

  has(owner: AnyMap, key: Key): boolean {
    this.config.order.aim(this, key, owner);
    return this.heap.core.get(this.head) !== NO_CELL;
  }

  get(owner: AnyMap, key: Key, fallback: unknown): unknown {
    const { config, heap } = this;
    config.order.aim(this, key, owner);
    const answer = heap.core.get(this.head);
    return answer === NO_CELL ? fallback : config.numeric ? heap.f64[answer] : itemAt(this, answer);
  }

  /** The entry on one of the layout's sides of a key, or END. */
  seek(owner: AnyMap, key: Key, side: number): Position {
    if (this.head === 0) return END;
    this.config.order.aim(this, key, owner);
    return this.heap.core.seek(this.head, side);
  }

  /** The first entry that is not below the key of `seek`, which must be the last call into this heap. */
  get reached(): Position {
    return this.heap.i32[POSITION >> 2] as Position;
  }

  /** The index of the entry that `seek` gives for AT_LEAST or ABOVE. */
  rank(owner: AnyMap, key: Key, side: number): number {
    if (this.head === 0) return 0;
    this.config.order.aim(this, key, owner);
    return this.heap.core.rank(this.head, side | BY_LANES);
  }

  /** From the first entry of a key, passes those of its entries whose stamp is at most this one. */
  passStamps(start: Position, stamp: number): Position {
    return this.heap.core.passStamps(this.head, start, stamp);
  }

  /** How many entries have the key of this one, from it on. */
  runLength(start: Position): number {
    if (!this.sameKey(start, this.next(start))) return 1;
    return this.indexOf(this.passStamps(start, Infinity)) - this.indexOf(start);
  }

  // Writing. `held` is the user's own key, which is kept if the order holds keys.

  /** Writes under a key by one of the layout's modes, and returns the entry. */
  put(owner: AnyMap, key: Key, held: unknown, value: unknown, mode: number): Position {
    const { config, heap, items, pages } = this;
    config.order.aim(this, key, owner);
    // In a small map that has left the cache, this miss then overlaps those of the core.
    heap.i32[SINK >> 2] = items.length;
    if (mode === REPEAT) this.flags |= REPEATS;
    const stamp = (this.flags & STAMPING) === 0 ? 0 : nextStamp(config);
    if (config.numeric) heap.f64[VALUE >> 3] = value as number;
    const outcome = heap.core.put(this.head, mode, stamp);
    const position = heap.i32[POSITION >> 2] as Position;
    if (outcome === NOT_SIMPLE) return this.insert(position, heap.i32[LIKE >> 2], key, held, value, stamp);
    const added = outcome & 1;
    const handle = outcome >> 1;
    const page = pages === undefined ? items : pages[handle >> PAGE_BITS];
    this.changes += added;
    if (!config.numeric && (added !== 0 || mode === REPLACE)) page[handle & PAGE_MASK] = value;
    if (added !== 0 && config.order.holdsKeys) page[(handle & PAGE_MASK) + config.width - 1] = held;
    return position;
  }

  /** Adds an entry before `position`. `like` names a neighbour that has its key. */
  insert(position: Position, like: number, key: Key, held: unknown, value: unknown, stamp: number): Position {
    const { heap } = this;
    const { order, numeric, width } = this.config;
    const leaf = (position === END ? this.field(LAST) : position & ~SLOT_MASK) as Position;
    const capacity = heap.u8[(leaf + CAPACITY) >>> 0];
    if (width > 0 && heap.field(leaf, COUNT) === capacity) {
      const { fullLeaf } = heap;
      growTable(this, capacity < fullLeaf ? Math.max(16, 2 * capacity) * width : this.free + fullLeaf * width);
    }
    order.stage(heap, key);
    if (numeric) heap.f64[VALUE >> 3] = value as number;
    return this.edit(position, 0, like, held, value, stamp);
  }

  setValue(_owner: AnyMap | undefined, position: Position, value: unknown): void {
    const { heap } = this;
    if (this.config.numeric) {
      heap.f64[VALUE >> 3] = value as number;
      heap.core.setNumber(this.head, position);
    } else {
      const handle = heap.handleAt(position);
      pageOf(this, handle)[handle & PAGE_MASK] = value;
    }
  }

  /** Removes `count` entries from `position` on, and returns the entry that followed them. */
  remove(_owner: AnyMap | undefined, position: Position, count: number): Position {
    const { config, heap, items, pages } = this;
    this.flags = afterRemoval(this.flags);
    for (; count > 0; count--) {
      const handle = count > FEW ? NOT_SIMPLE : heap.core.removeOne(this.head, position);
      if (handle === NOT_SIMPLE) return this.removeByLeaves(position, count);
      const page = pages === undefined ? items : pages[handle >> PAGE_BITS];
      this.changes++;
      if (config.width > 0) page[handle & PAGE_MASK] = undefined;
      if (config.width > 1) page[(handle & PAGE_MASK) + 1] = undefined;
      position = heap.i32[POSITION >> 2] as Position;
    }
    return position;
  }

  private removeByLeaves(position: Position, count: number): Position {
    for (let here; count > 1 && (here = this.restOfLeaf(position)) < count;) {
      const next = this.heap.field(position, NEXT) as Position;
      const whole = this.heap.field(next, COUNT);
      // Whole leaves go first, which moves no entry.
      if (here + whole <= count) this.edit(next, whole, 0, undefined, undefined, 0);
      else position = this.edit(position, here, 0, undefined, undefined, 0);
      count -= here + whole <= count ? whole : here;
    }
    return this.edit(position, count, 0, undefined, undefined, 0);
  }

  /** Has the core remove some entries of one leaf or, given 0, insert one. Then does to the table what the core has logged. */
  private edit(position: Position, removed: number, like: number, held: unknown, value: unknown, stamp: number) {
    const { items, pages, config } = this;
    const { core, i32, u8, fullLeaf } = this.heap;
    this.changes++;
    const result =
      removed > 0
        ? core.removeAt(this.head, position, removed)
        : core.insertAt(this.head, position, like, stamp, this.free);
    for (let move = MOVES >> 2, end = move + 2 * i32[MOVE_COUNT >> 2]; move < end; move += 2) {
      const from = i32[move];
      const to = i32[move + 1];
      const source = pages === undefined ? items : pages[from >> PAGE_BITS];
      const at = from & PAGE_MASK;
      if (to >= 0) {
        const target = pages === undefined ? items : pages[to >> PAGE_BITS];
        target[to & PAGE_MASK] = source[at];
        if (config.width === 2) target[(to & PAGE_MASK) + 1] = source[at + 1];
      } else if (to === TAKE_STRETCH) {
        this.free = (source[at] as number | undefined) ?? from + fullLeaf * config.width;
      }
      source[at] = to === FREE_STRETCH ? this.free : undefined;
      if (to === FREE_STRETCH) this.free = from;
      if (config.width === 2) source[at + 1] = undefined;
    }
    if (result !== 0) this.flags |= RESIZED;
    if (removed > 0) return i32[POSITION >> 2] as Position;
    if (result === END) throw outOfMemory();
    if (config.width > 0) {
      const leaf = result & ~SLOT_MASK;
      const handle = i32[(leaf + STRETCH) >>> 2] + u8[(result + KEYS + (u8[(leaf + CAPACITY) >>> 0] << 3)) >>> 0];
      const page = pages === undefined ? items : pages[handle >> PAGE_BITS];
      if (!config.numeric) page[handle & PAGE_MASK] = value;
      if (config.order.holdsKeys) page[(handle & PAGE_MASK) + config.width - 1] = held;
    }
    return result as Position;
  }
}

/** What a map that has no memory gives to be read. */
export const NO_LIST = new List(DEFAULT_CONFIG);
