import { NUMBER_KEYS, SLOT_MASK } from "../../assembly/layout.js";
import type { Key, KeyKind } from "../keys/kind.js";
import { numberKeys } from "../keys/scalar.js";
import { END, type Position } from "./core.js";
import { along, keyAddress } from "./heap.js";
import { readNumber } from "./key-cells.js";
import type { List } from "./list.js";
import { warmValues } from "./passes.js";

/** A smaller list stays in the cache, wherever its values lie. */
const FEWEST_THAT_MISS = 4096;

/**
 * Where an iterator stands. Entries move, so it keeps its entry's key and stamp beside the position,
 * and seeks them again whenever the list has changed.
 */
export class Place {
  protected position = END;
  /** The list's `changedAt` when the position was right. */
  protected seenAt = 0;
  /** How many more steps stay within the leaf, over values that have been asked for. */
  protected ready = 0;
  protected kind: KeyKind | undefined = undefined;
  protected stamp = 0;
  /** A number has a field of its own, which the engine updates without allocating. */
  private numberKey = NaN;
  private otherKey: Key | undefined = undefined;
  /** Added to a position in this leaf, it gives the index of the value in its view. */
  private toValue = 0;
  /** The leaf has number keys and no stamps, so that noting an entry is one load. */
  private isPlain = false;
  /** How far ahead to load. It doubles with each stride, so that a walk which is cut short wastes little. */
  protected reach = 4;

  /** Notes the entry at `position`, while it is sure to be there. */
  protected mark(list: List, position: Position): void {
    const { heap, format } = list;
    const shift = format.numeric ? 3 : 2;
    this.kind = format.kind;
    this.toValue = ((heap.valueAddress(position, shift) >>> shift) - position) | 0;
    this.isPlain = format.kind.code === NUMBER_KEYS && heap.stampAddress(position) === 0;
    this.note(list, (this.position = position));
  }

  /** As `mark`, for the next entry in a direction, which must be ready. */
  protected stepOn(list: List, step: number): void {
    const position = (this.position = along(this.position, step));
    this.ready--;
    if (this.isPlain) this.numberKey = readNumber(list.heap, keyAddress(position));
    else this.note(list, position);
  }

  private note(list: List, position: Position): void {
    if (list.format.kind.code === NUMBER_KEYS) this.numberKey = readNumber(list.heap, keyAddress(position));
    else this.otherKey = list.keyAt(position);
    this.stamp = list.stampAt(position);
  }

  /** The marked entry's value, in a list that has not changed since. */
  valueIn(list: List): unknown {
    const index = (this.position + this.toValue) | 0;
    return list.format.numeric ? list.heap.f64[index] : list.valueIn(list.heap.i32[index]);
  }

  protected get admittedKey(): Key {
    return this.kind!.code === NUMBER_KEYS ? (this.numberKey as unknown as Key) : this.otherKey!;
  }

  /** The marked key, as users see it. It is short enough that the engine always inlines it. */
  get key(): unknown {
    return this.kind === numberKeys ? this.numberKey : this.exposedKey;
  }

  private get exposedKey(): unknown {
    return this.kind!.expose(this.kind!.copy(this.admittedKey));
  }

  protected forgetKey(): void {
    this.otherKey = undefined;
  }

  /** How many entries of the leaf to take from `position` on, of `most` that are wanted. It starts loading them. */
  protected stride(list: List, position: Position, backward: boolean, most: number): number {
    const rest = Math.min(list.restOfLeaf(position, backward), most);
    if (list.size < FEWEST_THAT_MISS) return rest;
    const count = Math.min(rest, (this.reach = Math.min(this.reach * 2, SLOT_MASK + 1)));
    warmValues(list, backward ? along(position, 1 - count) : position, count);
    return count;
  }
}
