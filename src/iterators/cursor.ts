// A place on one entry, or on the end, that survives any other change to the map.

import {
  ABOVE,
  along,
  AT_LEAST,
  type BoundSide,
  END,
  FEWEST_THAT_MISS,
  type List,
  NO_LIST,
  type Position,
  slotOf,
  warmEntries,
  WATCHED,
} from "../core/index.js";
import { type MapReference, referenceTo, stateOf } from "../holder.js";
import { translate } from "../keys/choose.js";
import { isSameOrder, type Key, type Order, REFUSED } from "../keys/order.js";
import { listOf, removeAt, requireAlive } from "../state/access.js";
import type { Owner, State } from "../state/state.js";
import { resume } from "./resume.js";

// The values of `generation` for a cursor that is on no entry.
const AT_END = -1;
const LOST = -2;

/** `position` is the entry or, once that is gone, the first one that is not before its place. */
export class Cursor {
  private readonly reference: MapReference<State>;
  /** The list in which the position was right, and its count of changes then. The list itself would be kept alive. */
  private listId = 0;
  private changes = 0;
  private position = END;
  /** The reference's generation when it came to its entry, or one of the above. */
  private generation = AT_END;
  private order: Order;
  private key: Key | undefined = undefined;
  private stamp = 0;

  /** `position` is one in the list that the map has just given. */
  constructor(owner: Owner, position: Position) {
    const list = listOf(owner);
    this.reference = referenceTo(owner);
    this.order = list.config.order;
    this.listId = list === NO_LIST ? -1 : list.id;
    this.changes = list.changes;
    this.land(list, position);
  }

  get owner(): Owner {
    return this.reference.owner;
  }

  /** In a list that it has just seen. */
  private land(list: List, position: Position): void {
    const { reference } = this;
    this.position = position;
    if (position === END) {
      this.generation = AT_END;
      this.key = undefined;
      return;
    }
    if (this.generation < 0) {
      stateOf(reference.owner).flags |= WATCHED;
      this.generation = reference.generation;
      this.order = list.config.order;
    }
    this.mark(list, position);
  }

  private mark(list: List, position: Position): void {
    this.position = position;
    this.key = list.encodedKeyAt(position);
    this.stamp = list.stampAt(position);
  }

  /** Makes the position right, and returns its list. */
  private sync(): List {
    const list = listOf(this.reference.owner);
    return list.changes === this.changes && list.id === this.listId ? list : this.seekAgain();
  }

  /** After `assign` the map may have an order in which its key has no place. */
  private resume(side: BoundSide): Position {
    const { owner, order } = this;
    const { config, size } = stateOf(owner);
    if (size === 0) return END;
    const key = config.order === order ? this.key! : translate(this.key!, order, config.order, owner);
    return key === REFUSED ? END : resume(owner, key, this.stamp, side);
  }

  private seekAgain(): List {
    const { owner, order, key, stamp } = this;
    const position = this.generation === AT_END ? END : this.resume(AT_LEAST);
    const list = listOf(owner);
    if (this.generation >= 0) {
      const isThere =
        this.generation === this.reference.generation && position !== END && list.stampAt(position) === stamp;
      if (!isThere || !order.identical(list.encodedKeyAt(position), key!)) this.generation = LOST;
    }
    this.position = position;
    this.listId = list === NO_LIST ? -1 : list.id;
    this.changes = list.changes;
    return list;
  }

  get atEnd(): boolean {
    requireAlive(this.reference.owner);
    return this.generation === AT_END;
  }

  get gone(): boolean {
    this.sync();
    return this.generation === LOST;
  }

  /** The position of the entry or the end. */
  place(): Position {
    if (this.gone) throw new Error("The iterator's entry has been removed; next() and previous() go on from its place");
    return this.position;
  }

  entry(): Position {
    this.listOfEntry();
    return this.position;
  }

  /** As `sync`, for a cursor that must be on an entry. */
  private listOfEntry(): List {
    const list = this.sync();
    return this.generation >= 0 ? list : this.refuseRead();
  }

  private refuseRead(): never {
    this.place();
    throw new RangeError("The iterator is at end(), where there is no entry");
  }

  readKey(): unknown {
    return this.listOfEntry().keyFrom(this.key!, this.position);
  }

  readValue(): unknown {
    return this.listOfEntry().valueAt(this.position);
  }

  index(): number {
    const position = this.place();
    return this.sync().indexOf(position);
  }

  /** The entry after this place, or the end. */
  following(): Position {
    const list = this.sync();
    if (this.position === END) return END;
    return this.generation === LOST ? this.resume(ABOVE) : list.next(this.position);
  }

  /** The entry before this place, or END. */
  preceding(): Position {
    return this.sync().previous(this.position);
  }

  next(): void {
    const list = this.sync();
    const position = along(this.position, 1);
    // Most steps stay within a quarter of a leaf.
    if (this.generation >= 0 && (slotOf(position) & 15) !== 0 && list.restOfLeaf(position) > 0)
      this.mark(list, position);
    else this.stride(list);
  }

  private stride(list: List): void {
    if (this.generation === AT_END) throw new RangeError("The iterator cannot step past end()");
    const position = this.following();
    this.land(list, position);
    // A cursor that has stepped to the start of a quarter of a leaf is likely to read that.
    if (position !== END && (slotOf(position) & 15) === 0 && list.size >= FEWEST_THAT_MISS) {
      warmEntries(list, position, Math.min(list.restOfLeaf(position), 16));
    }
  }

  previous(): void {
    const position = this.preceding();
    if (position === END) throw new RangeError("The iterator cannot step before begin()");
    this.land(this.sync(), position);
  }

  equals(other: Cursor): boolean {
    if (this.gone !== other.gone || this.reference !== other.reference || this.position !== other.position)
      return false;
    if (this.generation !== LOST) return true;
    return (
      isSameOrder(this.order, other.order) && this.stamp === other.stamp && this.order.identical(this.key!, other.key!)
    );
  }

  clone(): Cursor {
    this.sync();
    return Object.assign(new Cursor(this.owner, END), this);
  }
}

/** Removes the entry at `first`, or those from it up to `last`. Returns the position after them. */
export function erase(owner: Owner, first: Cursor, last: Cursor | undefined): Position {
  requireAlive(owner);
  if (first.owner !== owner || (last ?? first).owner !== owner)
    throw new Error("erase was given another map's iterator");
  if (!last) return removeAt(owner, first.entry(), 1);
  const count = last.index() - first.index();
  if (count < 0) throw new RangeError("erase was given a backwards range: last comes before first");
  return removeAt(owner, first.place(), count);
}
