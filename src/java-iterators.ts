// Java-style iterators, which stand between entries.

import { END, type Position } from "./core/index.js";
import { Holder, locked, type MapReference, referenceTo, stateOf } from "./holder.js";
import { Cursor } from "./iterators/cursor.js";
import { ConstStlIterator, StlIterator } from "./iterators/stl.js";
import { ownerOf, type QMap, type ReadonlyQMap } from "./qmap.js";
import { listOf, removeAt, requireAlive } from "./state/access.js";
import { NEW } from "./state/empty.js";
import { assign } from "./state/sharing.js";
import type { Owner, State } from "./state/state.js";

let crossedBy: (iterator: JavaIterator<unknown, unknown, unknown>) => Cursor;

/** What both Java-style iterators can do. `Item` is what stepping and peeking give. */
export abstract class JavaIterator<K, V, Item> {
  readonly #reference: MapReference<State>;
  readonly #item: (cursor: Cursor) => Item;
  /** The entry last stepped over; missing at the front and the back. */
  #crossed: Cursor | undefined;
  /** Whether the iterator stands after that entry or, if there is none, at the back. */
  #behind = false;

  static {
    crossedBy = (iterator) => {
      requireAlive(iterator.#reference.owner);
      if (iterator.#crossed) return iterator.#crossed;
      throw new Error("The iterator has stepped over no entry: call next() or previous() first");
    };
  }

  /** @internal */
  constructor(owner: Owner, item: (cursor: Cursor) => Item) {
    this.#reference = referenceTo(owner);
    this.#item = item;
  }

  #ahead(): Position {
    const crossed = this.#crossed;
    requireAlive(this.#reference.owner);
    if (!crossed) return this.#behind ? END : listOf(this.#reference.owner).first;
    return this.#behind || crossed.gone ? crossed.following() : crossed.entry();
  }

  #back(): Position {
    const crossed = this.#crossed;
    requireAlive(this.#reference.owner);
    if (!crossed) return this.#behind ? listOf(this.#reference.owner).last : END;
    return !this.#behind || crossed.gone ? crossed.preceding() : crossed.entry();
  }

  #peek(forward: boolean): Cursor {
    const position = forward ? this.#ahead() : this.#back();
    if (position === END) throw new RangeError(`The iterator has no ${forward ? "next" : "previous"} entry`);
    return new Cursor(this.#reference.owner, position);
  }

  #step(forward: boolean): Cursor {
    this.#crossed = this.#peek(forward);
    this.#behind = forward;
    return this.#crossed;
  }

  #find(value: V, forward: boolean): boolean {
    const { equals } = stateOf(this.#reference.owner).config;
    return locked(this.#reference.owner, () => {
      while ((forward ? this.#ahead() : this.#back()) !== END)
        if (equals(this.#step(forward).readValue(), value)) return true;
      this.#rest(forward);
      return false;
    });
  }

  #rest(atBack: boolean): void {
    requireAlive(this.#reference.owner);
    this.#crossed = undefined;
    this.#behind = atBack;
  }

  /** Whether an entry lies ahead. O(1). */
  hasNext(): boolean {
    return this.#ahead() !== END;
  }

  /** Whether an entry lies behind. O(1). */
  hasPrevious(): boolean {
    return this.#back() !== END;
  }

  /** Steps over the entry ahead and gives it. Throws if there is none. O(1). */
  next(): Item {
    return this.#item(this.#step(true).clone());
  }

  /** Steps back over the entry behind and gives it. Throws if there is none. O(1). */
  previous(): Item {
    return this.#item(this.#step(false).clone());
  }

  /** The entry ahead, without moving. Throws if there is none. O(1). */
  peekNext(): Item {
    return this.#item(this.#peek(true));
  }

  /** The entry behind, without moving. Throws if there is none. O(1). */
  peekPrevious(): Item {
    return this.#item(this.#peek(false));
  }

  /** Moves before the first entry. O(1). */
  toFront(): void {
    this.#rest(false);
  }

  /** Moves after the last entry. O(1). */
  toBack(): void {
    this.#rest(true);
  }

  /** The key of the entry last stepped over. O(1). */
  key(): K {
    return crossedBy(this).readKey() as K;
  }

  /** The value of the entry last stepped over. O(1). */
  value(): V {
    return crossedBy(this).readValue() as V;
  }

  /** Steps forward over the next entry with this value; if there is none, ends at the back. O(k). */
  findNext(value: V): boolean {
    return this.#find(value, true);
  }

  /** Steps back over the previous entry with this value; if there is none, ends at the front. O(k). */
  findPrevious(value: V): boolean {
    return this.#find(value, false);
  }

  /** @internal As on an STL-style iterator. */
  get [Symbol.toStringTag](): string {
    return "remove" in this ? "QMutableMapIterator" : "QMapIterator";
  }
}

/** A Java-style iterator over a snapshot of a map, which later changes to the map do not reach. */
export class QMapIterator<K, V> extends JavaIterator<K, V, ConstStlIterator<K, V>> {
  /** O(1). The snapshot is a clone. */
  constructor(map: ReadonlyQMap<K, V>) {
    const snapshot = new Holder<State>(NEW);
    assign(snapshot, ownerOf(map));
    super(snapshot, (cursor) => new ConstStlIterator(cursor));
  }
}

/** A Java-style iterator over the map itself, which it can change. */
export class QMutableMapIterator<K, V> extends JavaIterator<K, V, StlIterator<K, V>> {
  /** O(1). */
  constructor(map: QMap<K, V>) {
    requireAlive(ownerOf(map));
    super(ownerOf(map), (cursor) => new StlIterator(cursor));
  }

  /** Removes the entry last stepped over. Throws if there is none, or it is gone. O(log n). */
  remove(): void {
    const cursor = crossedBy(this);
    removeAt(cursor.owner, cursor.entry(), 1);
  }

  /** Replaces the value of the entry last stepped over. Throws if there is none, or it is gone. O(log n). */
  setValue(value: V): void {
    new StlIterator(crossedBy(this)).setValue(value);
  }
}
