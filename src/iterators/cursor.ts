// A place on one entry, or on the end, that survives any other change to the map.

import { REFUSED } from "../keys/kind.js";
import { END, type Position } from "../memory/core.js";
import type { List } from "../memory/list.js";
import { Place } from "../memory/place.js";
import { Watch } from "../state/holder.js";
import type { Store } from "../state/store.js";

/** `position` is the entry or, once that is gone, the first one that is not before its place. */
export class Cursor extends Place {
  /** Missing at the end. */
  private watch: Watch | undefined = undefined;
  private lost = false;

  constructor(
    readonly store: Store,
    position: Position,
  ) {
    super();
    this.land(store.readable(), position);
  }

  private land(list: List | undefined, position: Position): void {
    this.lost = false;
    this.ready = 0;
    this.seenAt = list?.changedAt ?? 0;
    if (position === END) {
      this.position = END;
      this.watch = undefined;
      this.forgetKey();
    } else {
      this.watch = this.store.watch ??= new Watch();
      this.mark(list!, position);
    }
  }

  /** Makes the position right, and returns its list. */
  private sync(): List | undefined {
    const list = this.store.readable();
    if (list === undefined || list.changedAt !== this.seenAt) this.seekAgain(list);
    return list;
  }

  private seekAgain(list: List | undefined): void {
    const { store } = this;
    this.ready = 0;
    if (this.watch !== undefined) {
      const { key, stamp } = this;
      // After `assign` the keys may be of another kind, among which this one has no place.
      const position = !list || list.format.kind.admit(key) === REFUSED ? END : store.seekFrom(key, stamp);
      this.lost ||= position === END || this.watch !== store.watch || !this.isMarked(list!, position);
      if (this.lost) this.position = position;
      else this.mark(list!, position);
    }
    this.seenAt = list?.changedAt ?? 0;
  }

  private isMarked(list: List, position: Position): boolean {
    return list.stampAt(position) === this.stamp && this.hasKey(list.keyAt(position));
  }

  private hasKey(key: Cursor["admittedKey"]): boolean {
    return this.kind!.compare ? Object.is(key, this.admittedKey) : this.kind!.order(key, this.admittedKey) === 0;
  }

  get atEnd(): boolean {
    this.store.requireAlive();
    return this.watch === undefined;
  }

  get gone(): boolean {
    this.sync();
    return this.lost;
  }

  /** The position of the entry or the end. */
  place(): Position {
    if (this.gone) throw new Error("The iterator's entry has been removed; next() and previous() go on from its place");
    return this.position;
  }

  entry(): Position {
    const position = this.place();
    if (position === END) throw new RangeError("The iterator is at end(), where there is no entry");
    return position;
  }

  readKey(): unknown {
    this.entry();
    return this.key;
  }

  readValue(): unknown {
    const list = this.sync();
    if (this.lost || this.position === END) this.entry();
    return this.valueIn(list!);
  }

  index(): number {
    const position = this.place();
    return this.store.readable()?.indexOf(position) ?? 0;
  }

  /** The entry after this place, or the end. */
  following(): Position {
    const list = this.sync();
    if (this.position === END) return END;
    return this.lost ? this.store.seek(this.key, this.stamp, false) : list!.next(this.position);
  }

  /** The entry before this place, or END. */
  preceding(): Position {
    return this.sync()?.previous(this.position) ?? END;
  }

  next(): void {
    const list = this.sync();
    if (this.ready === 0) this.strideOn(list);
    else this.stepOn(list!, 1);
  }

  private strideOn(list: List | undefined): void {
    if (this.atEnd) throw new RangeError("The iterator cannot step past end()");
    const position = this.following();
    this.land(list, position);
    if (position !== END) this.ready = this.stride(list!, position, false, list!.size) - 1;
  }

  previous(): void {
    const position = this.preceding();
    if (position === END) throw new RangeError("The iterator cannot step before begin()");
    this.land(this.store.readable(), position);
  }

  equals(other: Cursor): boolean {
    if (this.gone !== other.gone || this.store !== other.store || this.position !== other.position) return false;
    return !this.lost || (this.kind === other.kind && this.stamp === other.stamp && this.hasKey(other.admittedKey));
  }

  clone(): Cursor {
    this.sync();
    return Object.assign(new Cursor(this.store, END), this);
  }
}

/** Removes the entry at `first`, or those from it up to `last`. Returns the position after them. */
export function erase(store: Store, first: Cursor, last: Cursor | undefined): Position {
  if (first.store !== store || (last ?? first).store !== store)
    throw new Error("erase was given another map's iterator");
  if (!last) first.entry();
  const from = first.index();
  const to = last ? last.index() : from + 1;
  if (to < from) throw new RangeError("erase was given a backwards range: last comes before first");
  store.removeAt(first.place(), to - from);
  return store.readable()?.positionAt(from) ?? END;
}
