import { REPEAT } from "../../assembly/layout.js";
import type { Position } from "../heap/core.js";
import { betterHeap, heapFor } from "../heap/pool.js";
import type { KeyKind, Lock } from "../keys/kind.js";
import { numberKeys } from "../keys/scalar.js";
import { type Config, kindOrRefusal, notANumber, withKind } from "./config.js";
import { copy } from "./fill.js";
import { BY_KEY, List, REPEATING, STAMPED } from "./list.js";

/** Stamps for `seek` that stop before, and after, every entry of a key. */
export const LOWER = Infinity;
export const UPPER = 0;

/** A fallback that no user has. */
export const ABSENT: unique symbol = Symbol();

/**
 * What one map holds: its options and its share of a list. This is where keys are checked and where a
 * write gets a list to itself. Iterators refer to the store, so they follow their entries through `swap`.
 */
export class Store implements Lock {
  /** Missing while the map has no memory. */
  list: List | undefined = undefined;
  /** Changes whenever positions may have. */
  version = 0;
  /** Changes when all entries are replaced at once. */
  epoch = 0;
  busy = 0;
  /** An iterator has stood on an entry. */
  watched = false;
  /** The least identity that the next insert needs. Stamps are paid for only once an iterator could be fooled. */
  private needs = BY_KEY;
  disposed = false;

  constructor(public config: Config) {}

  get size(): number {
    return this.readable()?.size ?? 0;
  }

  /** The list, if there is one. Throws once disposed. */
  readable(): List | undefined {
    if (this.disposed) throw new Error("This QMap has been disposed and cannot be used");
    return this.list;
  }

  requireWritable(): void {
    this.readable();
    if (this.busy > 0) throw new Error("A QMap cannot be changed from its own compare, equals or removeIf callback");
  }

  /** Runs user callbacks during which the map must not change. */
  locked<T>(action: () => T): T {
    this.busy++;
    try {
      return action();
    } finally {
      this.busy--;
    }
  }

  requireKey(key: unknown): KeyKind {
    const kind = kindOrRefusal(this.config.kind, key);
    if (kind instanceof Error) throw kind;
    return kind;
  }

  requireValue(value: unknown): void {
    if (this.config.numeric && typeof value !== "number") throw notANumber(value);
  }

  get(key: unknown, fallback: unknown): unknown {
    const { list } = this;
    if (list !== undefined) {
      if (typeof key === "number" && list.kind === numberKeys) return list.getNumber(key, fallback);
      if (list.kind.accepts(key)) return list.get(key, fallback, this);
    }
    this.readable();
    return fallback;
  }

  /** Leaves the value unread, which spares a cache miss. Strings gain more from the memo, which only `get` consults. */
  has(key: unknown): boolean {
    const { list } = this;
    if (typeof key === "number" && list?.kind === numberKeys) return list.hasNumber(key);
    return list?.keys.references?.memo === undefined ? this.find(key) !== 0 : this.get(key, ABSENT) !== ABSENT;
  }

  find(key: unknown): Position {
    const list = this.readable();
    return list !== undefined && list.kind.accepts(key) ? list.find(key, this) : 0;
  }

  /** The first entry with a greater key, or with this key and a stamp below `stamp`. */
  seek(key: unknown, stamp: number): Position {
    const { list } = this;
    if (list !== undefined && list.kind.accepts(key)) return list.seek(key, stamp, this);
    this.readable();
    this.requireKey(key);
    return 0;
  }

  entryBeside<K, V>(key: unknown, side: number): [K, V] | undefined {
    const { list } = this;
    if (list !== undefined && list.kind.accepts(key)) return list.entryBeside(key, side, this) as [K, V] | undefined;
    this.readable();
    this.requireKey(key);
    return undefined;
  }

  /** The index of the position that `seek` gives. */
  rank(key: unknown, stamp: number): number {
    const position = this.seek(key, stamp);
    return this.list?.indexOf(position) ?? 0;
  }

  /** The first entry after the place of one that may be gone. Without repeats, the key alone is the place. */
  after(key: unknown, stamp: number): Position {
    return this.seek(key, this.list?.identity === REPEATING ? stamp : UPPER);
  }

  /** The first entry that is not before that place. */
  from(key: unknown, stamp: number): Position {
    return this.seek(key, this.list?.identity === REPEATING ? stamp + 1 : LOWER);
  }

  put(key: unknown, value: unknown, mode: number): Position {
    const { list } = this;
    const identity = mode === REPEAT ? REPEATING : this.needs;
    // The rest is kept apart, so that the engine inlines this much into the caller's loop.
    return list !== undefined &&
      list.owners + this.busy === 1 &&
      list.size < list.reviewAt &&
      list.identity >= identity &&
      list.kind.accepts(key) &&
      (list.values !== undefined || typeof value === "number")
      ? list.put(key, value, mode, this)
      : this.prepareAndPut(key, value, mode, identity);
  }

  private prepareAndPut(key: unknown, value: unknown, mode: number, identity: number): Position {
    this.requireWritable();
    const kind = this.requireKey(key);
    this.requireValue(value);
    const { list } = this;
    if (list === undefined) return this.putFirst(kind, key, value, mode, identity);
    if (list.size >= list.reviewAt) this.review(list);
    return this.own(identity).put(key, value, mode, this);
  }

  private putFirst(kind: KeyKind, key: unknown, value: unknown, mode: number, identity: number): Position {
    const list = List.empty(heapFor(0), kind, this.config.numeric, identity, 1);
    try {
      const position = list.put(key, value, mode, this);
      this.adopt(list);
      return position;
    } catch (error) {
      list.release();
      throw error;
    }
  }

  /** Moves a list that has grown to a heap that suits it better. If that fails, it stays where it is. */
  private review(list: List): void {
    const heap = betterHeap(list.heap, list.bytes);
    list.scheduleReview();
    try {
      if (heap !== undefined) this.adopt(copy(list, list.identity, list.owners === 1, heap));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }

  /** The list, which must exist, for this map alone and with at least this identity. Indexes stay as they were. */
  own(identity = BY_KEY): List {
    const list = this.list!;
    identity = Math.max(identity, list.identity);
    if (list.owners > 1 || (list.identity === BY_KEY && identity !== BY_KEY))
      this.adopt(copy(list, identity, list.owners === 1));
    else list.identity = identity;
    return this.list!;
  }

  /** The identity for a list that continues this one with more entries. */
  identityForInsert(repeats: boolean): number {
    return Math.max(repeats ? REPEATING : this.needs, this.list?.identity ?? BY_KEY);
  }

  /** Takes a list in place of the present one. Entries that are in both keep their stamps. */
  adopt(list: List | undefined): void {
    this.list?.release();
    this.list = list;
    this.version++;
    if (list !== undefined && this.config.kind === undefined) this.config = withKind(this.config, list.kind);
  }

  setValueAt(position: Position, value: unknown): void {
    this.requireWritable();
    this.requireValue(value);
    if (this.list!.owners > 1) {
      const index = this.list!.indexOf(position);
      position = this.own().positionAt(index);
    }
    this.list!.setValueAt(position, value);
  }

  take(key: unknown, wanted: boolean): unknown {
    let { list } = this;
    if (list === undefined || list.owners + this.busy !== 1) {
      this.requireWritable();
      if (this.find(key) === 0) return undefined;
      list = this.own();
    }
    if (!list.kind.accepts(key)) return undefined;
    const { size } = list;
    const value = list.take(key, wanted, this);
    if (list.size !== size) this.removed();
    return value;
  }

  removeSpan(index: number, count: number): number {
    this.requireWritable();
    if (count <= 0) return 0;
    this.own().removeSpan(index, count);
    this.removed();
    return count;
  }

  private removed(): void {
    this.version++;
    if (this.watched) this.needs = STAMPED;
  }

  /** Replaces all entries, and the options, with those of `other`. */
  assign(other: Store): void {
    this.requireWritable();
    let list = other.readable();
    // A list is not shared in the middle of a call, which may go on to write to it.
    if (list !== undefined && other.busy > 0) list = copy(list, list.identity, false);
    else if (list !== undefined && list !== this.list) list.owners++;
    this.config = other.config;
    if (list !== this.list) this.restart(list);
  }

  clear(): void {
    this.requireWritable();
    this.restart(undefined);
  }

  private restart(list: List | undefined): void {
    this.adopt(list);
    this.epoch++;
    this.watched = false;
    this.needs = BY_KEY;
  }

  dispose(): void {
    if (this.disposed) return;
    this.clear();
    this.disposed = true;
  }
}
