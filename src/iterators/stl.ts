import { END } from "../core/index.js";
import { describe } from "../errors.js";
import { INSPECT, type Inspect, type InspectOptions } from "../inspect.js";
import { setValueAt } from "../state/access.js";
import { isDisposed } from "../state/empty.js";
import type { Cursor } from "./cursor.js";

/** @internal */
export let cursorOf: (iterator: unknown) => Cursor;

/**
 * A read-only STL-style iterator. It stays on its entry whatever else is inserted or removed. Its members
 * cost O(1), after one O(log n) search if the map has changed since the last of them.
 */
export class ConstStlIterator<K, V> {
  readonly #cursor: Cursor;

  static {
    cursorOf = (iterator) => {
      if (typeof iterator === "object" && iterator !== null && #cursor in iterator) return iterator.#cursor;
      throw new TypeError(`Expected an iterator such as begin() or find() gives, not ${describe(iterator)}`);
    };
  }

  /** @internal */
  constructor(cursor: Cursor) {
    if (cursor === undefined) throw new TypeError("An iterator comes from a map: call begin(), find() or the like");
    this.#cursor = cursor;
  }

  /** The entry's key. Throws at the end, or once the entry is gone. O(1). */
  key(): K {
    return this.#cursor.readKey() as K;
  }

  /** The entry's value. Throws at the end, or once the entry is gone. O(1). */
  value(): V {
    return this.#cursor.readValue() as V;
  }

  /** How many entries come before this one; at the end, the size. O(log n). */
  index(): number {
    return this.#cursor.index();
  }

  /** Moves this iterator forward and returns it. Throws at the end. O(1). */
  next(): this {
    this.#cursor.next();
    return this;
  }

  /** Moves this iterator back and returns it. Throws on the first entry. O(1). */
  previous(): this {
    this.#cursor.previous();
    return this;
  }

  /** Whether it equals `end()`. O(1). */
  atEnd(): boolean {
    return this.#cursor.atEnd;
  }

  /** Whether nothing comes before it, so that `previous()` would throw. O(1). */
  atBegin(): boolean {
    return this.#cursor.preceding() === END;
  }

  /**
   * Whether it is on an entry that is still there. O(1).
   * @example
   * const map = new QMap([[1, "order"]]);
   * const order = map.find(1);
   * map.takeFirst();
   * order.isValid(); // => false
   */
  isValid(): boolean {
    return !this.#cursor.gone && !this.#cursor.atEnd;
  }

  /** Whether both are on one entry, or at the end, of one map. O(1). */
  equals(other: ConstStlIterator<K, V>): boolean {
    return this.#cursor.equals(cursorOf(other));
  }

  /** An iterator at the same place that moves on its own. O(1). */
  clone(): this {
    return new (this.constructor as new (cursor: Cursor) => this)(this.#cursor.clone());
  }

  /** @internal With a tag of its own, Vue does not wrap it in a Proxy, through which its methods would fail. */
  get [Symbol.toStringTag](): string {
    return "setValue" in this ? "StlIterator" : "ConstStlIterator";
  }

  /** @internal */
  [INSPECT](depth: number | null, options: InspectOptions, inspect: Inspect): string {
    const cursor = this.#cursor;
    const name = this[Symbol.toStringTag];
    if (isDisposed(cursor.owner)) return `${name} <disposed>`;
    if (!this.isValid()) return `${name} <${cursor.gone ? "removed" : "end"}>`;
    if (depth !== null && depth < 0) return `[${name}]`;
    const inner = { ...options, depth: (depth ?? 8) - 1 };
    return `${name} { ${inspect(this.key(), inner)} => ${inspect(this.value(), inner)} }`;
  }
}

/** An STL-style iterator that can also write. */
export class StlIterator<K, V> extends ConstStlIterator<K, V> {
  /** @internal The implicit constructor spreads its arguments, which is slow in Node 20. */
  // oxlint-disable-next-line no-useless-constructor
  constructor(cursor: Cursor) {
    super(cursor);
  }

  /** Replaces the entry's value, in this map and never in a clone. O(log n) at most. */
  setValue(value: V): void {
    const cursor = cursorOf(this);
    setValueAt(cursor.owner, cursor.entry(), value);
  }
}
