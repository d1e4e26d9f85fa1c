import {
  ADDED,
  BATCH_ANSWERS,
  BATCH_KEYS,
  BATCH_SIZE,
  FOUND,
  KEY,
  MAX,
  MIN,
  OUTCOME,
  REPLACE,
  STAMP,
  SUM,
  VALUE,
} from "../../assembly/layout.js";
import { outOfMemory } from "../errors.js";
import type { Address, Position } from "../heap/core.js";
import type { Heap } from "../heap/heap.js";
import type { KeyColumn, KeyKind, Lock } from "../keys/kind.js";
import { type Column, sliceOf } from "./column.js";
import { HandleTable, MOST_HANDLES } from "./handle-table.js";

/** How a list tells its entries apart. Each level includes the one before. */
export const BY_KEY = 0;
/** Entries carry stamps, so an iterator can tell its entry from a later one under the same key. */
export const STAMPED = 1;
/** Keys may repeat. */
export const REPEATING = 2;

const clock = { now: 0 };

/** Reserves `count` stamps and returns the last. Stamps are f64 and never wrap; 0 is older than all. */
export function takeStamps(count: number): number {
  return (clock.now += count);
}

/**
 * One skip list in the core, with the tables that its handles point into. Maps share it until one writes.
 * It checks nothing: keys are accepted ones, and positions are current.
 */
export class List {
  readonly address: Address;
  readonly keys: KeyColumn;
  /** Missing where values are numbers in the core. */
  readonly values: HandleTable | undefined;
  size = 0;
  /** How many maps have held this and not let go. A collected map never does, which costs one needless copy. */
  owners = 1;
  /** The size at which to ask next whether the list should move to another heap. */
  reviewAt = 16;

  constructor(
    readonly heap: Heap,
    readonly kind: KeyKind,
    numeric: boolean,
    public identity: number,
    expected: number,
  ) {
    this.keys = kind.newColumn(expected);
    this.values = numeric ? undefined : new HandleTable(expected);
    this.address = heap.core.newList(kind.code, numeric, identity !== BY_KEY, expected);
    if (this.address === 0) throw outOfMemory();
    heap.finalizer?.register(this, this.address);
  }

  get bytes(): number {
    return this.heap.core.bytesOf(this.address);
  }

  get hasHandles(): boolean {
    return this.values !== undefined || this.keys.references !== undefined;
  }

  scheduleReview(): void {
    const next = this.heap.shared ? this.size * 1.25 + 16 : Infinity;
    this.reviewAt = Math.min(next, this.hasHandles ? MOST_HANDLES : 2 ** 30 - 1) | 0;
  }

  release(): void {
    // A heap of its own goes whole, with the last reference to it.
    if (--this.owners > 0 || !this.heap.shared) return;
    if (this.heap.finalizer) this.heap.core.emptyList(this.address);
    else this.heap.core.freeList(this.address);
  }

  keyAt(position: Position): unknown {
    return this.keys.read(this.heap, this.heap.keyAddress(position));
  }

  valueAt(position: Position): unknown {
    const { heap, values } = this;
    return values === undefined
      ? heap.f64[heap.valueAddress(position, 3) >>> 3]
      : values.items[heap.i32[heap.valueAddress(position, 2) >>> 2]];
  }

  stampAt(position: Position): number {
    return this.identity === BY_KEY ? 0 : this.heap.f64[this.heap.stampAddress(position) >>> 3];
  }

  /** The value as the core holds it: the number, or the handle. */
  private storedAt(position: Position): number {
    const { heap } = this;
    return this.values === undefined
      ? heap.f64[heap.valueAddress(position, 3) >>> 3]
      : heap.i32[heap.valueAddress(position, 2) >>> 2];
  }

  private valueIn(address: Address): unknown {
    const { heap, values } = this;
    return values === undefined ? heap.f64[address >>> 3] : values.items[heap.i32[address >>> 2]];
  }

  /** Whether two entries have one key, which needs no comparison: equal keys have identical cells. */
  sameKey(a: Position, b: Position): boolean {
    if (a === 0 || b === 0 || this.identity !== REPEATING) return false;
    const { heap } = this;
    const first = heap.keyAddress(a) >>> 2;
    const second = heap.keyAddress(b) >>> 2;
    return heap.i32[first] === heap.i32[second] && heap.i32[first + 1] === heap.i32[second + 1];
  }

  indexOf(position: Position): number {
    return this.heap.core.indexOf(this.address, position);
  }

  positionAt(index: number): Position {
    return this.heap.core.positionAt(this.address, index);
  }

  /** The entry before a position or the end; 0 if there is none. */
  before(position: Position): Position {
    return position === 0 ? this.positionAt(this.size - 1) : this.heap.previous(position);
  }

  get(key: unknown, fallback: unknown, lock: Lock): unknown {
    const { heap, keys, values } = this;
    const newest = keys.references?.newest;
    if (newest !== undefined) {
      const stored = newest.get(key);
      return stored === undefined ? fallback : values === undefined ? stored : values.items[stored];
    }
    keys.stage(heap, this.address, key, lock);
    const address = heap.core.get(this.address);
    return address === 0 ? fallback : this.valueIn(address);
  }

  /** For scalar keys only, in a list that is not empty. */
  getBatch(keys: Column): unknown[] {
    const { heap, kind } = this;
    const results = new Array<unknown>(keys.length);
    for (let start = 0; start < keys.length; start += BATCH_SIZE) {
      const count = Math.min(BATCH_SIZE, keys.length - start);
      kind.load(heap, BATCH_KEYS, 8, sliceOf(keys, start, count), 0, 0);
      heap.core.getBatch(this.address, count);
      for (let i = 0; i < count; i++) {
        const address = heap.i32[(BATCH_ANSWERS >> 2) + i];
        results[start + i] = address === 0 ? undefined : this.valueIn(address);
      }
    }
    return results;
  }

  find(key: unknown, lock: Lock): Position {
    if (this.keys.references?.newest?.has(key) === false) return 0;
    this.keys.stage(this.heap, this.address, key, lock);
    return this.heap.core.find(this.address);
  }

  /** The first entry with a greater key, or with this key and a stamp below `stamp`. */
  seek(key: unknown, stamp: number, lock: Lock): Position {
    const { heap } = this;
    this.keys.stage(heap, this.address, key, lock);
    heap.f64[STAMP >> 3] = stamp;
    return heap.core.seek(this.address);
  }

  put(key: unknown, value: unknown, mode: number, lock: Lock): Position {
    const { heap, keys, values } = this;
    keys.stage(heap, this.address, key, lock);
    const stored = values === undefined ? (value as number) : values.next;
    heap.f64[VALUE >> 3] = stored;
    if (this.identity !== BY_KEY) heap.f64[STAMP >> 3] = takeStamps(1);
    const position = heap.core.put(this.address, mode);
    if (position === 0) throw outOfMemory();
    const outcome = heap.i32[OUTCOME >> 2];
    const { references } = keys;
    if (outcome !== FOUND) {
      this.size++;
      values?.add(value);
      if (outcome === ADDED) references?.add(key);
      references?.newest?.set(key, stored);
    } else if (mode === REPLACE) {
      if (values === undefined) references?.newest?.set(key, stored);
      else values.items[this.storedAt(position)] = value;
    }
    return position;
  }

  setValueAt(position: Position, value: unknown): void {
    const { heap, values } = this;
    if (values !== undefined) {
      values.items[this.storedAt(position)] = value;
      return;
    }
    heap.f64[VALUE >> 3] = value as number;
    heap.core.setNumber(position);
    const newest = this.keys.references?.newest;
    if (newest && !this.sameKey(heap.previous(position), position)) newest.set(this.keyAt(position), value as number);
  }

  /** Removes the newest entry under a key, and returns its value or `fallback`. */
  take(key: unknown, fallback: unknown, lock: Lock): unknown {
    const { heap, keys, values } = this;
    const { references } = keys;
    if (references !== undefined && this.identity === REPEATING) {
      const position = this.find(key, lock);
      if (position === 0) return fallback;
      const value = this.valueAt(position);
      this.removeSpan(this.indexOf(position), 1);
      return value;
    }
    if (references?.newest?.has(key) === false) return fallback;
    keys.stage(heap, this.address, key, lock);
    if (heap.core.take(this.address) === 0) return fallback;
    this.size--;
    references?.remove(heap, this.address, KEY);
    const stored = heap.f64[VALUE >> 3];
    return values === undefined ? stored : values.remove(stored | 0);
  }

  removeSpan(index: number, count: number): void {
    if (this.hasHandles) this.dropHandles(index, count);
    this.heap.core.removeSpan(this.address, index, count);
    this.size -= count;
  }

  /** A key goes with its last entry. One that outlives the span may have a new newest entry. */
  private dropHandles(index: number, count: number): void {
    const { heap, values } = this;
    const { references } = this.keys;
    let position = this.positionAt(index);
    const before = heap.previous(position);
    for (let left = count; left > 0; left--) {
      const next = heap.next(position);
      values?.remove(this.storedAt(position));
      if (references !== undefined && !this.sameKey(before, position)) {
        if (!this.sameKey(position, next)) references.remove(heap, this.address, heap.keyAddress(position));
        else if (left === 1) references.newest?.set(this.keyAt(next), this.storedAt(next));
      }
      position = next;
    }
  }

  /** For number values only, and a span that is not empty. */
  summarize(from: number, to: number): { sum: number; min: number; max: number } {
    this.heap.core.aggregate(this.address, from, to);
    const { f64 } = this.heap;
    return { sum: f64[SUM >> 3], min: f64[MIN >> 3], max: f64[MAX >> 3] };
  }
}
