// One skip list in the core, with its item array. For a map that has entries and no clones, this is its whole state.
//
// Invariants:
// 1. It checks nothing. Keys are encoded ones, values fit its store, and positions are current.
// 2. The item array agrees with the core after every call, even one that the engine stops for want of stack. So between a
//    change in the core and the stores that record it comes no call but `makeMoves`, which has just been rehearsed.
// 3. `changes` moves on whenever a position may have changed. An iterator's position holds while that and `id` do.
// 4. While `pins` is above 0, user code is running, and the entries stay as they are.

import {
  ABOVE,
  AT_LEAST,
  BY_LANES,
  FOUND,
  FREE_SEGMENT,
  MOVE_COUNT,
  MOVES,
  NO_CELL,
  NOT_SIMPLE,
  POSITION,
  REPEAT,
  REPLACE,
  SINK,
  TAKE_SEGMENT,
  TIE,
  VALUE,
} from "../../../assembly/layout.js";
import { outOfMemory } from "../../errors.js";
import { type Holder, locked } from "../../holder.js";
import { COMPARED_CELL, type Key, NUMBER_CELL } from "../../keys/order.js";
import { numberKeys } from "../../keys/scalar.js";
import { type Config, DEFAULT_CONFIG } from "../../options/config.js";
import { ANYTHING, NOTHING, NUMBERS, type Store } from "../../rows/store.js";
import {
  along,
  bytesOf,
  countOf,
  firstLeaf,
  handleAt,
  highWordAt,
  keyIndex,
  lastLeaf,
  leafOf,
  lowWordAt,
  nextLeaf,
  numberIndex,
  previousLeaf,
  sizeOf,
  slotOf,
  slotsOf,
  stampIndex,
} from "../memory/blocks.js";
import type { Address, Core } from "../memory/exports.js";
import { type Heads, headsFor, takeHead } from "../memory/heads.js";
import { Heap } from "../memory/heap.js";
import { itemAt, newPage, NO_PAGE, PAGE_BITS, PAGE_MASK, pageOf, reserveItems } from "../memory/items.js";
import { closeIfVacant, isPrivate, MAPS } from "../memory/pool.js";
import { type BoundSide, END, type Position, type PutMode, type Side, type Tie } from "../terms.js";
import { countComparedBefore } from "./compared.js";
import { afterRemoval, nextStamp, REPEATS, RESIZED, STAMPING } from "./flags.js";
import { cellKindOf, numberInCell, otherKeyAt, setKeyToFind, setKeyToInsert } from "./keys.js";
import { itemForKey, userKeyIn } from "./long-keys.js";
import { keyItemAt } from "./stored.js";

type AnyMap = Holder<unknown>;

/** The heap of lists that hold nothing. It reads as zeros, and needs no WebAssembly. */
const NOWHERE = new Heap({ memory: { buffer: new ArrayBuffer(256) }, fullCapacity: () => 0 } as Core, MAPS, false);
const NO_HEADS: Heads = { start: 0, count: 0, taken: 0 };
/** Up to this many entries are removed faster one by one. */
const FEW = 4;

const counter = { lists: 0 };

/** An engine need not box it. */
function nextId(): number {
  counter.lists = (counter.lists + 1) & 0x3fffffff;
  return counter.lists;
}

/** All of an entry but its value. */
export interface NewEntry {
  readonly key: Key;
  /** Kept only if the order keeps user keys. */
  readonly userKey: unknown;
  readonly stamp: number;
  readonly tie: Tie;
}

export class List {
  // What every write reads comes first, and so lies in few cache lines.
  heap = NOWHERE;
  /** 0 while it has no memory. */
  head: Address = 0;
  items = NO_PAGE;
  pages: unknown[][] | undefined = undefined;
  /** Moves on whenever positions may have changed, or the list may no longer be the same map's. */
  changes = 0;
  /** See flags.ts. */
  flags = 0;
  /** How many items an entry has in the item array: its value if that lies there, and then its key if the order keeps user keys. */
  width = 0;
  /** An iterator knows a list by this, and so does not keep it alive. */
  readonly id = nextId();
  heads = NO_HEADS;
  /** The segment that the next new leaf takes. */
  free = 0;
  pins = 0;

  constructor(
    public config: Config,
    public store: Store = NOTHING,
  ) {}

  /** Takes memory for `expected` entries in one leaf. `bytes` is about what the list will take. */
  start(heap: Heap, expected: number, bytes: number): this {
    const { order } = this.config;
    const width = +(this.store === ANYTHING) + +order.keepsUserKeys;
    this.width = width;
    this.heads = headsFor(heap, bytes);
    const head = takeHead(this.heads);
    heap.obtained(heap.core.startList(head, cellKindOf(order), +(this.store === NUMBERS), width, expected));
    this.heap = heap;
    this.head = head;
    this.free = heap.fullLeaf * width;
    if (width > 0) this.items = newPage(slotsOf(heap, firstLeaf(heap, head)) * width);
    return this;
  }

  /** Exchanges all that the two hold. */
  trade(other: List): void {
    const { heap, head, heads, items, pages, free, store, width } = this;
    ({ heap: this.heap, head: this.head, heads: this.heads, items: this.items } = other);
    ({ pages: this.pages, free: this.free, store: this.store, width: this.width } = other);
    other.heap = heap;
    other.head = head;
    other.heads = heads;
    other.items = items;
    other.pages = pages;
    other.free = free;
    other.store = store;
    other.width = width;
    this.changes++;
  }

  /** Lets go of everything. */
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

  get size(): number {
    return sizeOf(this.heap, this.head);
  }

  get bytes(): number {
    return bytesOf(this.heap, this.head);
  }

  /** Whether any entry may have a stamp. Without one, no key repeats. */
  get isStamped(): boolean {
    return this.head !== 0 && this.heap.core.isStamped(this.head) !== 0;
  }

  // Positions

  get first(): Position {
    return this.size === 0 ? END : firstLeaf(this.heap, this.head);
  }

  get last(): Position {
    const leaf = lastLeaf(this.heap, this.head);
    return this.size === 0 ? END : along(leaf, countOf(this.heap, leaf) - 1);
  }

  next(position: Position): Position {
    const { heap } = this;
    return slotOf(position) + 1 < countOf(heap, position) ? along(position, 1) : nextLeaf(heap, position);
  }

  /** The entry before a position or the end; END if there is none. */
  previous(position: Position): Position {
    if (slotOf(position) !== 0) return along(position, -1);
    if (position === END) return this.last;
    const leaf = previousLeaf(this.heap, position);
    return leaf === END ? END : along(leaf, countOf(this.heap, leaf) - 1);
  }

  /** How many entries the leaf holds from `position` on, that one included. */
  restOfLeaf(position: Position): number {
    return countOf(this.heap, position) - slotOf(position);
  }

  indexOf(position: Position): number {
    const { heap, head } = this;
    const leaf = leafOf(position);
    if (leaf === firstLeaf(heap, head)) return slotOf(position);
    return leaf === lastLeaf(heap, head) ? this.size - this.restOfLeaf(position) : heap.core.indexOf(head, position);
  }

  positionAt(index: number): Position {
    return index === 0 ? this.first : this.heap.core.positionAt(this.head, index);
  }

  // Entries

  encodedKeyAt(position: Position): Key {
    return this.config.order.cell === NUMBER_CELL
      ? numberInCell(this.heap, keyIndex(position))
      : otherKeyAt(this, position);
  }

  /** `encodedKeyAt`, where the cells are numbers. */
  numberKeyAt(position: Position): Key {
    return numberInCell(this.heap, keyIndex(position));
  }

  /** Only where the order keeps user keys. */
  userKeyAt(position: Position): unknown {
    return userKeyIn(this.config.order, keyItemAt(this, position));
  }

  /** The key as users see it. */
  keyAt(position: Position): unknown {
    return this.config.order.keepsUserKeys
      ? this.userKeyAt(position)
      : this.keyFrom(this.encodedKeyAt(position), position);
  }

  /** As `keyAt`, for a caller that has the entry's sort key. */
  keyFrom(sortKey: Key, position: Position): unknown {
    const { order } = this.config;
    return order === numberKeys ? sortKey : order.keepsUserKeys ? this.userKeyAt(position) : order.decode(sortKey);
  }

  valueAt(position: Position): unknown {
    const { heap, store } = this;
    if (store === ANYTHING) return itemAt(this, handleAt(heap, position));
    return store === NUMBERS ? heap.f64[numberIndex(heap, position)] : undefined;
  }

  /** Whether the leaf of a position has stamps. */
  hasStampsAt(position: Position): boolean {
    return stampIndex(this.heap, position) !== 0;
  }

  stampAt(position: Position): number {
    const index = stampIndex(this.heap, position);
    return index === 0 ? 0 : this.heap.f64[index];
  }

  /** Whether two entries have one key, which their cells tell without a comparison. */
  sameKey(a: Position, b: Position): boolean {
    const { heap } = this;
    if (a === END || b === END || highWordAt(heap, a) !== highWordAt(heap, b)) return false;
    return lowWordAt(heap, a) === lowWordAt(heap, b) || !this.config.order.isScalar;
  }

  // Searching. `owner` is the map that is locked while a comparator runs.

  has(owner: AnyMap, key: Key): boolean {
    setKeyToFind(this, key, owner);
    return this.heap.core.get(this.head) !== NO_CELL;
  }

  get(owner: AnyMap, key: Key, fallback: unknown): unknown {
    const { heap, store } = this;
    setKeyToFind(this, key, owner);
    const answer = heap.core.get(this.head);
    if (answer === NO_CELL) return fallback;
    return store === ANYTHING ? itemAt(this, answer) : store === NUMBERS ? heap.f64[answer] : undefined;
  }

  /** `get`, where the keys are plain numbers and the values are numbers. */
  getNumber(key: number, fallback: unknown): unknown {
    const value = this.heap.core.getNumber(this.head, key);
    return value === value || this.heap.i32[FOUND >> 2] !== 0 ? value : fallback;
  }

  /** The entry on one side of a key, or END. */
  seek(owner: AnyMap, key: Key, side: Side): Position {
    if (this.head === 0) return END;
    setKeyToFind(this, key, owner);
    return this.heap.core.seek(this.head, side);
  }

  /** As `seek`, for a caller that will write there or ask for the index. It goes by the lanes, and leaves its way marked. */
  seekByLanes(owner: AnyMap, key: Key, side: Side): Position {
    if (this.head === 0) return END;
    setKeyToFind(this, key, owner);
    return this.heap.core.seek(this.head, side | BY_LANES);
  }

  /** The first entry that is not below a key, or END, and whether it has that key. */
  locate(owner: AnyMap, key: Key): { position: Position; isFound: boolean } {
    const position = this.seekByLanes(owner, key, AT_LEAST);
    return { position, isFound: position !== END && this.heap.i32[FOUND >> 2] !== 0 };
  }

  /** How many entries lie before one side of a key. */
  rank(owner: AnyMap, key: Key, side: BoundSide): number {
    if (this.head === 0) return 0;
    setKeyToFind(this, key, owner);
    return this.heap.core.rank(this.head, side);
  }

  /** How many entries of the leaf of `position` lie before one side of a key. */
  countBefore(owner: AnyMap, position: Position, key: Key, side: BoundSide): number {
    const leaf = leafOf(position);
    if (this.config.order.cell === COMPARED_CELL)
      return locked(owner, () => countComparedBefore(this, leaf, key, side));
    setKeyToFind(this, key, owner);
    return this.heap.core.countBelow(this.head, leaf, side === ABOVE ? 1 : 0);
  }

  /** From the first entry of a key, passes those of its entries whose stamp is at most this one. */
  passStamps(start: Position, stamp: number): Position {
    return this.heap.core.passStamps(this.head, start, stamp);
  }

  /** How many entries have the key of this one, from it on. */
  countTies(start: Position): number {
    if (!this.sameKey(start, this.next(start))) return 1;
    return this.indexOf(this.passStamps(start, Infinity)) - this.indexOf(start);
  }

  // Writing. `userKey` is the user's own key, which is kept if the order keeps user keys.

  /** Writes under a key, and returns the entry. */
  // oxlint-disable-next-line max-params -- this is the way of every `set`, on which nothing is allocated
  put(owner: AnyMap, key: Key, userKey: unknown, value: unknown, mode: PutMode): Position {
    const { config, heap, items, pages, store } = this;
    setKeyToFind(this, key, owner);
    // In a small map that has left the cache, this miss then overlaps those of the core.
    heap.i32[SINK >> 2] = items.length;
    if (mode === REPEAT) this.flags |= REPEATS;
    const stamp = (this.flags & STAMPING) === 0 ? 0 : nextStamp(config);
    if (store === NUMBERS) heap.f64[VALUE >> 3] = value as number;
    const outcome = heap.core.put(this.head, mode, stamp);
    const position = heap.i32[POSITION >> 2] as Position;
    if (outcome === NOT_SIMPLE)
      return this.insert(position, { key, userKey, stamp, tie: heap.i32[TIE >> 2] as Tie }, value);
    const added = outcome & 1;
    const handle = outcome >> 1;
    const page = pages === undefined ? items : pages[handle >> PAGE_BITS];
    this.changes += added;
    if (store === ANYTHING && (added !== 0 || mode === REPLACE)) page[handle & PAGE_MASK] = value;
    if (added !== 0 && config.order.keepsUserKeys) page[(handle & PAGE_MASK) + this.width - 1] = userKey;
    return position;
  }

  /** Adds an entry before `position`. */
  insert(position: Position, { key, userKey, stamp, tie }: NewEntry, value: unknown): Position {
    const { heap, store, width } = this;
    const { order } = this.config;
    const leaf = position === END ? lastLeaf(heap, this.head) : position;
    const keyItem = itemForKey(order, userKey, key);
    if (countOf(heap, leaf) === slotsOf(heap, leaf)) this.growItems();
    setKeyToInsert(heap, order, key);
    if (store === NUMBERS) heap.f64[VALUE >> 3] = value as number;
    const { items, pages } = this;
    this.makeMoves();
    this.changes++;
    this.flags |= RESIZED;
    const outcome = heap.core.putAt(this.head, position, tie, stamp, this.free);
    if (heap.i32[MOVE_COUNT >> 2] !== 0) this.makeMoves();
    if (outcome === NOT_SIMPLE) throw outOfMemory("QMap");
    const handle = outcome >> 1;
    const page = pages === undefined ? items : pages[handle >> PAGE_BITS];
    if (store === ANYTHING) page[handle & PAGE_MASK] = value;
    if (order.keepsUserKeys) page[(handle & PAGE_MASK) + width - 1] = keyItem;
    return heap.i32[POSITION >> 2] as Position;
  }

  /** Makes room in the item array for a larger leaf, or for one more. */
  growItems(): void {
    const { heap, width } = this;
    const slots = slotsOf(heap, firstLeaf(heap, this.head));
    reserveItems(this, slots < heap.fullLeaf ? Math.max(16, 2 * slots) * width : this.free + slots * width);
  }

  setValue(_owner: AnyMap | undefined, position: Position, value: unknown): void {
    const { heap, store } = this;
    if (store === NUMBERS) {
      heap.f64[VALUE >> 3] = value as number;
      heap.core.setNumber(this.head, position);
    } else if (store === ANYTHING) {
      const handle = handleAt(heap, position);
      pageOf(this, handle)[handle & PAGE_MASK] = value;
    }
  }

  /** Removes `count` entries from `position` on, and returns the entry that followed them. */
  remove(_owner: AnyMap | undefined, position: Position, count: number): Position {
    const { heap, items, pages, width } = this;
    this.flags = afterRemoval(this.flags);
    for (; count > 0; count--) {
      const handle = count > FEW ? NOT_SIMPLE : heap.core.removeOne(this.head, position);
      if (handle === NOT_SIMPLE) return this.removeByLeaves(position, count);
      const page = pages === undefined ? items : pages[handle >> PAGE_BITS];
      this.changes++;
      if (width > 0) page[handle & PAGE_MASK] = undefined;
      if (width > 1) page[(handle & PAGE_MASK) + 1] = undefined;
      position = heap.i32[POSITION >> 2] as Position;
    }
    return position;
  }

  private removeByLeaves(position: Position, count: number): Position {
    while (count > 1 && this.restOfLeaf(position) < count) {
      const here = this.restOfLeaf(position);
      const next = nextLeaf(this.heap, position);
      const whole = countOf(this.heap, next);
      // Whole leaves go first, which moves no entry.
      if (here + whole <= count) {
        this.removeInLeaf(next, whole);
        count -= whole;
      } else {
        position = this.removeInLeaf(position, here);
        count -= here;
      }
    }
    return this.removeInLeaf(position, count);
  }

  private removeInLeaf(position: Position, count: number): Position {
    const { core, i32 } = this.heap;
    this.makeMoves();
    this.changes++;
    if (core.removeAt(this.head, position, count) !== 0) this.flags |= RESIZED;
    this.makeMoves();
    return i32[POSITION >> 2] as Position;
  }

  /**
   * Does to the item array what the core has logged. Call it before a change too, when nothing is logged. The engine then has it
   * compiled, and a change that logs goes deeper into the stack than it does, so the call afterwards cannot fail.
   */
  makeMoves(): void {
    const { items, pages, width } = this;
    const { i32, fullLeaf } = this.heap;
    for (let move = MOVES >> 2, end = move + 2 * i32[MOVE_COUNT >> 2]; move < end; move += 2) {
      const from = i32[move];
      const to = i32[move + 1];
      const source = pages === undefined ? items : pages[from >> PAGE_BITS];
      const at = from & PAGE_MASK;
      if (to >= 0) {
        const target = pages === undefined ? items : pages[to >> PAGE_BITS];
        target[to & PAGE_MASK] = source[at];
        if (width === 2) target[(to & PAGE_MASK) + 1] = source[at + 1];
      } else if (to === TAKE_SEGMENT) {
        this.free = (source[at] as number | undefined) ?? from + fullLeaf * width;
      }
      source[at] = to === FREE_SEGMENT ? this.free : undefined;
      if (to === FREE_SEGMENT) this.free = from;
      if (width === 2) source[at + 1] = undefined;
    }
    i32[MOVE_COUNT >> 2] = 0;
  }
}

/** What a map that has no memory gives to be read. */
export const NO_LIST = new List(DEFAULT_CONFIG);
