// A place on one entry, or on the end, that survives any other change to the map.

import type { Position } from "../heap/core.js";
import type { Store } from "../storage/store.js";

const ON_ENTRY = 0;
const AT_END = 1;
const GONE = 2;

export class Cursor {
  private state = AT_END;
  /** The entry or, once that is gone, the first one that is not before its place. */
  private position: Position = 0;
  private key: unknown = undefined;
  private stamp = 0;
  private version = 0;
  private epoch = 0;

  constructor(
    readonly store: Store,
    position: Position,
  ) {
    this.land(position);
  }

  private land(position: Position): void {
    const { store } = this;
    this.position = position;
    this.version = store.version;
    this.epoch = store.epoch;
    this.state = position === 0 ? AT_END : ON_ENTRY;
    this.key = position === 0 ? undefined : store.list!.keyAt(position);
    this.stamp = position === 0 ? 0 : store.list!.stampAt(position);
    if (position !== 0) store.watched = true;
  }

  private sync(): void {
    const { store, key, stamp } = this;
    if (this.version === store.version) return;
    const list = store.readable();
    if (this.state !== AT_END) {
      // After `assign` the keys may be of another kind, among which this one has no place.
      const position = list?.kind.accepts(key) ? store.from(key, stamp) : 0;
      const same = position !== 0 && Object.is(list!.keyAt(position), key) && list!.stampAt(position) === stamp;
      if (!same || this.epoch !== store.epoch) this.state = GONE;
      this.position = position;
    }
    this.version = store.version;
  }

  get atEnd(): boolean {
    this.sync();
    return this.state === AT_END;
  }

  get gone(): boolean {
    this.sync();
    return this.state === GONE;
  }

  /** The position of the entry or the end. */
  place(): Position {
    if (this.gone) throw new Error("The iterator's entry has been removed; next() and previous() go on from its place");
    return this.position;
  }

  entry(): Position {
    const position = this.place();
    if (position === 0) throw new RangeError("The iterator is at end(), where there is no entry");
    return position;
  }

  readKey(): unknown {
    this.entry();
    return this.key;
  }

  readValue(): unknown {
    const position = this.entry();
    return this.store.list!.valueAt(position);
  }

  index(): number {
    const position = this.place();
    return this.store.list?.indexOf(position) ?? 0;
  }

  /** The entry after this place, or 0. */
  following(): Position {
    if (this.gone) return this.position && this.store.after(this.key, this.stamp);
    return this.position && this.store.list!.heap.next(this.position);
  }

  /** The entry before this place, or 0. */
  preceding(): Position {
    this.sync();
    return this.store.list?.before(this.position) ?? 0;
  }

  next(): void {
    if (this.atEnd) throw new RangeError("The iterator cannot step past end()");
    this.land(this.following());
  }

  previous(): void {
    const position = this.preceding();
    if (position === 0) throw new RangeError("The iterator cannot step before begin()");
    this.land(position);
  }

  equals(other: Cursor): boolean {
    this.sync();
    other.sync();
    if (this.store !== other.store || this.state !== other.state || this.position !== other.position) return false;
    return this.state !== GONE || (Object.is(this.key, other.key) && this.stamp === other.stamp);
  }

  clone(): Cursor {
    this.sync();
    return Object.assign(new Cursor(this.store, 0), this);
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
  store.removeSpan(from, to - from);
  return store.list?.positionAt(from) ?? 0;
}
