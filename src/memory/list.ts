import {
  ADDED,
  ALONE,
  BIGINT_KEYS,
  BYTES,
  COMPARE_KEYS,
  COUNT,
  FIRST,
  FOUND,
  KEY,
  LAST,
  NEXT,
  NO_CELL,
  NOT_FOUND,
  NUMBER_KEYS,
  POSITION,
  PREVIOUS,
  SIZE,
  SLOT_MASK,
  STAMP,
  TEXT_KEYS,
  VALUE,
} from "../../assembly/layout.js";
import { outOfMemory } from "../errors.js";
import type { Key, KeyKind } from "../keys/kind.js";
import { numberKeys } from "../keys/scalar.js";
import { searchCompared } from "./compare-keys.js";
import { type Address, END, type Position } from "./core.js";
import { fitsInCell, HandleTable } from "./handle-table.js";
import { Heads, MOST_IN_COMPANY } from "./heads.js";
import { along, type Heap, keyAddress } from "./heap.js";
import { readNumber, readSpelled, stageKey, stagePastPrefix, writeCell } from "./key-cells.js";
import { closeIfEmpty, isPrivate } from "./pool.js";

/** How a list stores its entries. */
export interface Format {
  readonly kind: KeyKind;
  /** Values are numbers in the core. */
  readonly numeric: boolean;
}

const clock = { now: 0 };

/** Moves the one clock of all lists on, and returns the time. It is an f64 at heart, and never wraps. */
export function tick(steps: number): number {
  return (clock.now += steps);
}

/**
 * One skip list in the core. It is the table of its own handles too, which spares every map an object.
 * It checks nothing: keys are admitted ones, and positions are current.
 */
export class List extends HandleTable {
  private heads: Heads;
  head: Address;
  /** No other list has this time, and it moves on whenever positions may have changed, or a map lets go of the list. */
  changedAt = tick(1);

  /** `bytes` is about what its `expected` entries will take. */
  constructor(
    readonly heap: Heap,
    readonly format: Format,
    expected: number,
    bytes: number,
  ) {
    super();
    this.heads = Heads.for(heap, bytes);
    this.head = this.heads.take();
    heap.obtain(heap.core.startList(this.head, format.kind.code, +format.numeric, expected));
  }

  private field(offset: number): number {
    return this.heap.i32[(this.head + offset) >>> 2];
  }

  get size(): number {
    return this.field(SIZE);
  }

  get bytes(): number {
    return this.field(BYTES) >>> 0;
  }

  touch(): void {
    this.changedAt = ++clock.now;
  }

  get outgrewCompany(): boolean {
    return this.bytes > MOST_IN_COMPANY && this.heads.count > 1;
  }

  /** A list that has grown takes heads of its own, so that no small one keeps it from being freed. */
  leaveCompany(): void {
    if (!this.outgrewCompany) return;
    const { head } = this;
    this.heads = Heads.for(this.heap, Infinity);
    this.heap.core.moveHead((this.head = this.heads.take()), head);
  }

  release(): void {
    const { heap } = this;
    this.touch();
    // A heap that it has to itself goes whole, with the last reference to it.
    if (isPrivate(heap) && heap.used === this.bytes) return;
    heap.core.emptyList(this.head);
    closeIfEmpty(heap);
  }

  // Positions

  get first(): Position {
    return this.size === 0 ? END : (this.field(FIRST) as Position);
  }

  next(position: Position): Position {
    const { heap } = this;
    const inLeaf = (position & SLOT_MASK) + 1 < heap.field(position, COUNT);
    return inLeaf ? along(position, 1) : (heap.field(position, NEXT) as Position);
  }

  /** The entry before a position or the end; END if there is none. */
  previous(position: Position): Position {
    if ((position & SLOT_MASK) !== 0) return along(position, -1);
    const leaf = (position === END ? this.field(LAST) : this.heap.field(position, PREVIOUS)) as Position;
    const count = leaf === END ? 0 : this.heap.field(leaf, COUNT);
    return count === 0 ? END : along(leaf, count - 1);
  }

  /** How many entries the leaf holds from `position` on, that one included. */
  restOfLeaf(position: Position, backward: boolean): number {
    const slot = position & SLOT_MASK;
    return backward ? slot + 1 : this.heap.field(position, COUNT) - slot;
  }

  indexOf(position: Position): number {
    const inFirstLeaf = (position & ~SLOT_MASK) === this.field(FIRST);
    return inFirstLeaf ? position & SLOT_MASK : this.heap.core.indexOf(this.head, position);
  }

  positionAt(index: number): Position {
    return index === 0 ? this.first : this.heap.core.positionAt(this.head, index);
  }

  // Entries

  /** A key that no one else holds, unless the list keeps a handle to it. */
  keyAt(position: Position): Key {
    return this.keyIn(keyAddress(position));
  }

  private keyIn(cell: Address): Key {
    const { heap } = this;
    const { kind } = this.format;
    if (kind.code === NUMBER_KEYS) return readNumber(heap, cell) as unknown as Key;
    if (kind.hasHandles) return this.item(heap.i32[cell >>> 2]) as Key;
    return kind.code === BIGINT_KEYS
      ? (heap.i64[cell >>> 3] as unknown as Key)
      : readSpelled(heap, kind.spelling!, cell);
  }

  /** The key as users see it. */
  userKeyAt(position: Position): unknown {
    return this.userKeyIn(keyAddress(position));
  }

  private userKeyIn(cell: Address): unknown {
    const { kind } = this.format;
    return kind === numberKeys ? readNumber(this.heap, cell) : kind.expose(this.keyIn(cell));
  }

  valueAt(position: Position): unknown {
    const { heap } = this;
    if (this.format.numeric) return heap.f64[heap.valueAddress(position, 3) >>> 3];
    return this.valueIn(heap.i32[heap.valueAddress(position, 2) >>> 2]);
  }

  stampAt(position: Position): number {
    const address = this.heap.stampAddress(position);
    return address === 0 ? 0 : this.heap.f64[address >>> 3];
  }

  /** Whether two entries have one key, which their cells tell without a comparison. */
  sameKey(a: Position, b: Position): boolean {
    if (a === END || b === END) return false;
    const { i32 } = this.heap;
    const first = keyAddress(a) >>> 2;
    const second = keyAddress(b) >>> 2;
    return i32[first + 1] === i32[second + 1] && (i32[first] === i32[second] || this.format.kind.code >= TEXT_KEYS);
  }

  // Searching

  /** For number keys, in the fewest instructions. The key may be NaN. */
  hasNumber(key: number): boolean {
    const { heap } = this;
    return heap.renew(heap.core.getNumber(this.head, key)) !== NO_CELL;
  }

  getNumber(key: number, fallback: unknown): unknown {
    const { heap } = this;
    const cell = heap.renew(heap.core.getNumber(this.head, key));
    return cell === NO_CELL ? fallback : this.format.numeric ? heap.f64[cell] : this.valueIn(cell);
  }

  /** The first entry that is not below a key. It stages the key. `byLanes` is quicker if a write or a count follows. */
  lowerBound(key: Key, byLanes: boolean): Position {
    const { heap } = this;
    const { kind } = this.format;
    if (kind.compare !== undefined) return searchCompared(this, kind.compare, key);
    stageKey(heap, kind, key);
    return heap.renew(heap.core.lowerBound(this.head, byLanes ? 1 : 0));
  }

  /** Whether the last `lowerBound` ended on its key. */
  get found(): boolean {
    return this.heap.i32[FOUND >> 2] !== 0;
  }

  /** The nearest entry on one of the layout's sides of the staged key, or of the `compare` key just looked for. */
  entryBeside(side: number): [unknown, unknown] | undefined {
    const { heap } = this;
    if (heap.renew(heap.core.getBeside(this.head, side)) === 0) return undefined;
    return [this.userKeyIn(KEY), this.format.numeric ? heap.f64[VALUE >> 3] : this.valueIn(heap.i32[VALUE >> 2])];
  }

  /** The first entry above all whose text starts with that of `prefix`. */
  pastPrefix(prefix: Key): Position {
    const { heap } = this;
    this.stage(prefix);
    return stagePastPrefix(heap) ? heap.renew(heap.core.lowerBound(this.head, 1)) : END;
  }

  /** From the first entry of a key, passes those of its entries whose stamp is at most this one. */
  passStamps(start: Position, stamp: number): Position {
    this.heap.f64[STAMP >> 3] = stamp;
    return this.heap.core.passStamps(this.head, start);
  }

  /** How many entries have the key of this one, from it on. */
  runLength(start: Position): number {
    if (!this.sameKey(start, this.next(start))) return 1;
    return this.indexOf(this.passStamps(start, Infinity)) - this.indexOf(start);
  }

  // Writing

  stage(key: Key): void {
    stageKey(this.heap, this.format.kind, key);
  }

  /** For scalar keys: adds an entry without a stamp, if that is easy. Returns one of the layout's outcomes. */
  putInPlace(key: Key, value: unknown): number {
    const { heap, format } = this;
    stageKey(heap, format.kind, key);
    // The handle is foreseen, so that there is nothing to undo if the key is present.
    const cell = format.numeric ? this.stageNumber(value) : fitsInCell(value) ? ~value : this.free;
    const outcome = heap.core.putInPlace(this.head, cell);
    if (outcome !== ADDED) return outcome;
    if (cell >= 0) this.add(value);
    this.touch();
    return ADDED;
  }

  /** Where `putInPlace` has ended. */
  get reached(): Position {
    return this.heap.i32[POSITION >> 2] as Position;
  }

  /** Returns a cell that is no handle. */
  private stageNumber(value: unknown): number {
    this.heap.f64[VALUE >> 3] = value as number;
    return -1;
  }

  /** Inserts the staged key before `position`. `like` names a neighbour that has it. Only handles need `key`. */
  insert(position: Position, like: number, key: Key | undefined, value: unknown, stamp: number): Position {
    const { heap } = this;
    const { kind, numeric } = this.format;
    // Entries of one string share it. Each `compare` key is kept, and the handle of a run's first names the run.
    const handle = kind.hasHandles && (like === ALONE || kind.code === COMPARE_KEYS) ? this.add(key) : -1;
    if (kind.code === COMPARE_KEYS) writeCell(heap, KEY, handle, handle);
    else if (handle >= 0) heap.i32[KEY >> 2] = handle;
    const cell = numeric ? this.stageNumber(value) : this.cellFor(value);
    heap.f64[STAMP >> 3] = stamp;
    const inserted = heap.renew(heap.core.insertAt(this.head, position, like, cell));
    // Even an insert that fails may have moved entries.
    this.touch();
    if (inserted !== END) return inserted;
    if (cell >= 0) this.removeItem(cell);
    if (handle >= 0) this.removeItem(handle);
    throw outOfMemory();
  }

  setValue(position: Position, value: unknown): void {
    const { heap } = this;
    if (this.format.numeric) {
      this.stageNumber(value);
      return heap.core.setNumber(this.head, position);
    }
    const word = heap.valueAddress(position, 2) >>> 2;
    const cell = heap.i32[word];
    if (cell >= 0 && !fitsInCell(value)) return this.setItem(cell, value);
    if (cell >= 0) this.removeItem(cell);
    heap.i32[word] = this.cellFor(value);
  }

  /** Removes the entry under a key, where none repeats and none is compared. Returns one of the layout's outcomes. */
  removeKey(key: Key): number {
    const { heap, format } = this;
    stageKey(heap, format.kind, key);
    const outcome = heap.renew(heap.core.take(this.head));
    if (outcome === NOT_FOUND) return outcome;
    if (format.kind.hasHandles) this.removeItem(heap.i32[KEY >> 2]);
    if (!format.numeric && heap.i32[VALUE >> 2] >= 0) this.removeItem(heap.i32[VALUE >> 2]);
    this.touch();
    return outcome;
  }

  /** Removes `count` entries from `position` on. Returns REMOVED or RESIZED. */
  remove(position: Position, count: number): number {
    const { heap } = this;
    const { kind, numeric } = this.format;
    if (kind.hasHandles) this.dropKeys(position, count);
    for (let at = position, left = numeric ? 0 : count; left > 0; at = this.next(at)) {
      const cell = heap.i32[heap.valueAddress(at, 2) >>> 2];
      if (cell >= 0) this.removeItem(cell);
      if (--left === 0) break;
    }
    this.touch();
    return heap.renew(heap.core.removeAt(this.head, position, count));
  }

  /** The handle that names a run goes with the run's last entry. */
  private dropKeys(position: Position, count: number): void {
    const { i32 } = this.heap;
    const compared = this.format.kind.code === COMPARE_KEYS;
    const before = this.previous(position);
    for (; count > 0; count--) {
      const next = this.next(position);
      const word = keyAddress(position) >>> 2;
      const run = i32[compared ? word + 1 : word];
      if (i32[word] !== run) this.removeItem(i32[word]);
      else if (compared) this.setItem(run, null);
      if (!this.sameKey(before, position) && !this.sameKey(position, next)) this.removeItem(run);
      position = next;
    }
  }
}
