import {
  ALONE,
  LIKE_NEXT,
  LIKE_PREVIOUS,
  NEEDS_ROOM,
  NOT_FOUND,
  PRESENT,
  RESIZED,
  TEXT_KEYS,
} from "../../assembly/layout.js";
import { admitOrThrow, type Key, type KeyKind, REFUSED } from "../keys/kind.js";
import { numberKeys } from "../keys/scalar.js";
import { END, type Position } from "../memory/core.js";
import { type Format, List, tick } from "../memory/list.js";
import { heapFor } from "../memory/pool.js";
import { amend, type Config, kindFor, notANumber } from "./config.js";
import { Holder } from "./holder.js";
import { lock, locks, unlock } from "./locks.js";
import { ABSENT, type Share, witness } from "./versions.js";

/** Stamps for `seek` that stop before, and after, every entry of a key. */
export const LOWER = -Infinity;
export const UPPER = Infinity;

// What `put` does when the key is there already.
export const KEEP = 0;
export const REPLACE = 1;
export const REPEAT = 2;

/**
 * One map's entries: this is where keys are checked, found and written. Iterators refer to the store, so they follow
 * their entries through `swap`.
 */
export class Store extends Holder {
  /**
   * The sign of a new entry's stamp, which makes equal keys ascend by stamp; or 0. An entry is stamped if its key alone
   * might not identify it: the map takes repeated keys, or has removed an entry after giving out an iterator.
   */
  stampSignUnder(config: Config): number {
    const { watch } = this;
    return config.repeats || (watch !== undefined && watch.removed) ? (config.oldestFirst ? 1 : -1) : 0;
  }

  requireValue(value: unknown): void {
    if (this.config.numeric && typeof value !== "number") throw notANumber(value);
  }

  /** The key as the core takes it, or an error. */
  admit(key: unknown): Key {
    const { kind } = this.config;
    // The commonest case is spelled out, so that the engine need not inline the rest.
    return kind === numberKeys && typeof key === "number" && key === key ? (key as unknown as Key) : this.admitAny(key);
  }

  private admitAny(key: unknown): Key {
    this.requireAlive();
    return admitOrThrow(kindFor(this.config, key), key);
  }

  /** As the list's, with the map locked while a comparator runs. */
  lowerBound(list: List, key: Key, byLanes: boolean): Position {
    return list.format.kind.compare === undefined ? list.lowerBound(key, byLanes) : this.compareTo(list, key);
  }

  private compareTo(list: List, key: Key): Position {
    lock(this);
    try {
      const position = list.lowerBound(key, false);
      if (!this.config.repeats || !list.sameKey(list.previous(position), position)) return position;
      throw new TypeError("compare(a, b) contradicts itself: it put a key between two entries of one key");
    } finally {
      unlock();
    }
  }

  get(key: unknown, fallback: unknown): unknown {
    const { list } = this;
    if (typeof key === "number" && list !== undefined && list.format.kind === numberKeys)
      return list.getNumber(key, fallback);
    return this.share === undefined ? this.findValue(key, fallback) : this.getShared(this.share, key, fallback);
  }

  private findValue(key: unknown, fallback: unknown): unknown {
    const position = this.find(key, false);
    return position === END ? fallback : this.readable()!.valueAt(position);
  }

  private getShared(share: Share, key: unknown, fallback: unknown): unknown {
    const kind = this.config.kind!;
    const admitted = this.config.repeats || kind.compare || kind.spelling?.read ? REFUSED : kind.admit(key);
    const version = admitted === REFUSED ? undefined : witness(share, admitted);
    if (version === undefined) return this.findValue(key, fallback);
    const { list, before } = version;
    if (list === undefined) return before === ABSENT ? fallback : before;
    const position = list.lowerBound(admitted as Key, false);
    return list.found ? list.valueAt(position) : fallback;
  }

  has(key: unknown): boolean {
    const { list } = this;
    if (typeof key === "number" && list !== undefined && list.format.kind === numberKeys) return list.hasNumber(key);
    return this.share === undefined ? this.find(key, false) !== END : this.get(key, ABSENT) !== ABSENT;
  }

  /** The first entry under a key. A key that cannot be in the map is not found. `byLanes` is quicker if a write or a count follows. */
  find(key: unknown, byLanes: boolean): Position {
    const { kind } = this.config;
    const admitted = kind === undefined ? REFUSED : kind.admit(key);
    const list = this.readable();
    if (admitted === REFUSED || list === undefined) return END;
    const position = this.lowerBound(list, admitted, byLanes);
    return list.found ? position : END;
  }

  /** The first entry with a greater key, or with this key and a greater stamp. Without repeats, stamps tell no order. */
  seek(key: unknown, stamp: number, byLanes: boolean): Position {
    const admitted = this.admit(key);
    const list = this.readable();
    if (list === undefined) return END;
    const position = this.lowerBound(list, admitted, byLanes);
    if (stamp === LOWER || !list.found) return position;
    return this.config.repeats ? list.passStamps(position, stamp) : list.next(position);
  }

  /** The nearest entry on one of the layout's sides of a key. */
  entryBeside<K, V>(key: unknown, side: number): [K, V] | undefined {
    const admitted = this.admit(key);
    const list = this.readable();
    if (list === undefined) return undefined;
    if (list.format.kind.compare === undefined) list.stage(admitted);
    else this.compareTo(list, admitted);
    return list.entryBeside(side) as [K, V] | undefined;
  }

  /** The first entry that is not before the place of one that may be gone. */
  seekFrom(key: unknown, stamp: number): Position {
    return this.seek(key, this.config.repeats ? stamp - 1 : LOWER, true);
  }

  /** The index of the position that `seek` gives. */
  rank(key: unknown, stamp: number): number {
    const position = this.seek(key, stamp, true);
    return this.readable()?.indexOf(position) ?? 0;
  }

  /** Returns the entry's position. What only some maps need is kept apart, so that the engine inlines this much. */
  put(key: unknown, value: unknown, mode: number): Position {
    const { list } = this;
    const { kind, numeric, repeats } = this.config;
    const isPlain = list !== undefined && kind!.code < TEXT_KEYS && mode !== REPEAT && !repeats && !this.watch?.removed;
    if (!isPlain || locks.depth > 0 || (numeric && typeof value !== "number")) return this.putChecked(key, value, mode);
    const outcome = list.putInPlace(this.admit(key), value);
    const position = list.reached;
    if (outcome === NEEDS_ROOM) return this.insert(list, position, ALONE, undefined, value);
    if (outcome === PRESENT && mode === REPLACE) list.setValue(position, value);
    return position;
  }

  private putChecked(key: unknown, value: unknown, mode: number): Position {
    this.requireWritable();
    const kind = kindFor(this.config, key);
    const admitted = admitOrThrow(kind, key);
    this.requireValue(value);
    if (this.list !== undefined || this.share !== undefined) return this.putAdmitted(admitted, value, mode);
    // Bound, because a closure here would cost every call an allocation.
    return this.start(kind, 1, this.putAdmitted.bind(this, admitted, value, mode));
  }

  /** Gives a map that has no memory a list that suits `expected` entries, and fills it. A failure decides nothing. */
  start<T>(kind: KeyKind, expected: number, fill: () => T): T {
    const { config } = this;
    try {
      this.config = amend(config, { kind });
      this.list = new List(heapFor(0), this.config as Format, expected, expected * 16);
      return fill();
    } catch (error) {
      this.config = config;
      this.adopt(undefined);
      throw error;
    }
  }

  /** As `put`, once all is checked and there is a list. */
  putAdmitted(key: Key, value: unknown, mode: number): Position {
    const list = this.writable(1);
    if (mode === REPEAT && !this.config.repeats) this.config = amend(this.config, { repeats: true });
    const position = this.lowerBound(list, key, true);
    if (!list.found) return this.insert(list, position, ALONE, key, value);
    if (mode === REPEAT) {
      if (!this.config.oldestFirst) return this.insert(list, position, LIKE_NEXT, key, value);
      return this.insert(list, list.passStamps(position, UPPER), LIKE_PREVIOUS, key, value);
    }
    if (mode === REPLACE) this.replace(list, position, value);
    // As in Qt, a call that may write ends the sharing, whether or not it does.
    else if (this.share !== undefined && this.share.owners > 1) this.replace(list, position, list.valueAt(position));
    return position;
  }

  private insert(list: List, before: Position, like: number, key: Key | undefined, value: unknown): Position {
    const sign = this.stampSignUnder(this.config);
    const position = list.insert(before, like, key, value, sign === 0 ? 0 : sign * tick(1));
    if (this.share !== undefined) this.note(position, ABSENT, value);
    return this.settle(list, position);
  }

  private replace(list: List, position: Position, value: unknown): void {
    if (this.share !== undefined) this.note(position, list.valueAt(position), value);
    list.setValue(position, value);
  }

  /** Readies the map for writes at a position, and returns where that then is. */
  private prepare(position: Position, writes: number): Position {
    this.requireWritable();
    if (this.list !== undefined) return position;
    const list = this.readable()!;
    const index = list.indexOf(position);
    const writable = this.writable(writes);
    return writable === list ? position : writable.positionAt(index);
  }

  setValueAt(position: Position, value: unknown): void {
    this.requireValue(value);
    position = this.prepare(position, 1);
    this.replace(this.readable()!, position, value);
  }

  /** Removes `count` entries from `position` on, or none at the end. Returns how many went. */
  removeAt(position: Position, count: number): number {
    if (position === END || count === 0) return (this.requireWritable(), 0);
    if (this.list === undefined || locks.depth > 0) position = this.prepare(position, count);
    const list = this.readable()!;
    if (this.watch !== undefined) this.watch.removed = true;
    if (this.share !== undefined) this.removeNoting(list, position, count);
    else if (list.remove(position, count) === RESIZED) this.settle(list, END);
    return count;
  }

  /** Removes every entry under a key, and counts them. */
  removeKey(key: unknown): number {
    const { kind, repeats } = this.config;
    const admitted = kind === undefined || kind.compare !== undefined || repeats ? REFUSED : kind.admit(key);
    const { list } = this;
    if (admitted === REFUSED || list === undefined || locks.depth > 0) return this.findAndRemove(key);
    const outcome = list.removeKey(admitted);
    if (outcome === NOT_FOUND) return 0;
    if (this.watch !== undefined) this.watch.removed = true;
    if (outcome === RESIZED) this.settle(list, END);
    return 1;
  }

  private findAndRemove(key: unknown): number {
    const position = this.find(key, true);
    return this.removeAt(position, position === END || !this.config.repeats ? 1 : this.readable()!.runLength(position));
  }

  private removeNoting(list: List, position: Position, count: number): void {
    for (const index = list.indexOf(position); count > 0; count--) {
      this.note(position, list.valueAt(position), ABSENT);
      list.remove(position, 1);
      if (count > 1) position = list.positionAt(index);
    }
    this.settle(list, END);
  }

  removeSpan(index: number, count: number): number {
    return this.removeAt(count === 0 ? END : this.readable()!.positionAt(index), count);
  }
}
