import {
  ADDED,
  ADDED_IN_PLACE,
  BATCH_ANSWERS,
  BATCH_KEYS,
  BATCH_SIZE,
  DIRECTORY_DUE,
  FOUND,
  KEY,
  MAX,
  MIN,
  NO_MEMORY,
  POSITION,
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
import { HandleTable } from "../handle-table.js";
import * as cells from "./values.js";

/** How a list tells its entries apart. Each level includes the one before. */
export const BY_KEY = 0;
/** Entries carry stamps, so an iterator can tell its entry from a later one under the same key. */
export const STAMPED = 1;
/** Keys may repeat. */
export const REPEATING = 2;

/** The map that writes. Its `version` must change whenever positions may have. */
interface Holder extends Lock {
  version: number;
}

/** An empty class is smaller than an empty literal. */
class Token {}

const clock = { now: 0 };

/** Reserves `count` stamps and returns the last. Stamps are f64 and never wrap; 0 is older than all. */
export function takeStamps(count: number): number {
  return (clock.now += count);
}

/** Decodes what the core's `get` answers. */
function valueFor(answer: number, heap: Heap, values: HandleTable | undefined, fallback: unknown): unknown {
  return answer === -1 ? fallback : values === undefined ? heap.f64[answer >>> 3] : cells.read(values, answer);
}

/** Decodes the answers of a batch, in a loop tight enough for the cache misses to overlap. */
function collect(heap: Heap, values: HandleTable | undefined, results: unknown[], start: number, count: number): void {
  const { i32 } = heap;
  for (let i = 0; i < count; i++) results[start + i] = valueFor(i32[(BATCH_ANSWERS >> 2) + i], heap, values, undefined);
}

/**
 * One skip list in the core, with the tables that its handles point into. Maps share it until one writes.
 * It checks nothing: keys are accepted ones, and positions are current.
 */
export class List {
  readonly address: Address;
  size = 0;
  /** How many maps have held this and not let go. A collected map never does, which costs one needless copy. */
  owners = 1;
  /** The size at which to ask next whether the list should move to another heap. */
  reviewAt = 16;
  /**
   * What the finalizer watches. Watching the list itself would keep its tables alive through every minor
   * collection, since engines decide finalization in major ones only.
   */
  readonly token: object | undefined;

  /** `values` is missing where they are numbers in the core. */
  constructor(
    readonly heap: Heap,
    readonly kind: KeyKind,
    readonly keys: KeyColumn,
    readonly values: HandleTable | undefined,
    public identity: number,
    expected: number,
  ) {
    this.address = heap.renew(heap.core.newList(kind.code, values === undefined, identity !== BY_KEY, expected));
    if (this.address === 0) throw outOfMemory();
    this.token = heap.finalizer && new Token();
    heap.finalizer?.register(this.token!, this.address);
  }

  static empty(heap: Heap, kind: KeyKind, numeric: boolean, identity: number, expected: number): List {
    return new List(heap, kind, kind.newColumn(), numeric ? undefined : new HandleTable(), identity, expected);
  }

  get bytes(): number {
    return this.heap.core.bytesOf(this.address);
  }

  scheduleReview(): void {
    // Not Infinity, which would make the field a boxed number. No list comes near this size.
    this.reviewAt = this.heap.shared ? this.size + (this.size >> 2) + 16 : 2 ** 30 - 1;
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
    return this.valueIn(this.valueAddress(position));
  }

  valueAddress(position: Position): Address {
    return this.heap.valueAddress(position, this.values === undefined ? 3 : 2);
  }

  valueIn(cell: Address): unknown {
    const { heap, values } = this;
    return values === undefined ? heap.f64[cell >>> 3] : cells.read(values, heap.i32[cell >>> 2]);
  }

  stampAt(position: Position): number {
    return this.identity === BY_KEY ? 0 : this.heap.f64[this.heap.stampAddress(position) >>> 3];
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

  private withDirectory(): this {
    this.heap.renew(this.heap.core.rebuildDirectory(this.address));
    return this;
  }

  /** As `get`, for number keys, in the fewest instructions. The key may be NaN. */
  getNumber(key: number, fallback: unknown): unknown {
    const { heap, values } = this;
    const answer = heap.core.getNumber(this.address, key);
    if (answer === DIRECTORY_DUE) return this.withDirectory().getNumber(key, fallback);
    return valueFor(answer, heap, values, fallback);
  }

  hasNumber(key: number): boolean {
    const answer = this.heap.core.getNumber(this.address, key);
    return answer === DIRECTORY_DUE ? this.withDirectory().hasNumber(key) : answer !== -1;
  }

  get(key: unknown, fallback: unknown, lock: Lock): unknown {
    const { heap, keys } = this;
    // The memo holds value cells, so it needs those, and one entry for each key.
    const memo = this.values === undefined || this.identity === REPEATING ? undefined : keys.references?.memo;
    let answer = memo?.recall(key);
    if (answer === undefined) {
      keys.stage(heap, this.address, key, lock);
      answer = heap.core.get(this.address);
      if (answer === DIRECTORY_DUE) return this.withDirectory().get(key, fallback, lock);
      if (answer !== -1) memo?.note(key, answer, this.size);
    }
    return valueFor(answer, heap, this.values, fallback);
  }

  /** The nearest entry on one of the layout's sides of a key. */
  entryBeside(key: unknown, side: number, lock: Lock): [unknown, unknown] | undefined {
    const { heap, keys } = this;
    keys.stage(heap, this.address, key, lock);
    const answer = heap.core.getBeside(this.address, side);
    if (answer === DIRECTORY_DUE) return this.withDirectory().entryBeside(key, side, lock);
    return answer === -1 ? undefined : [keys.read(heap, KEY), valueFor(answer, heap, this.values, undefined)];
  }

  /** For scalar keys only. */
  getBatch(keys: Column): unknown[] {
    const { heap, kind, values } = this;
    const results = new Array<unknown>(keys.length);
    for (let start = 0; start < keys.length; start += BATCH_SIZE) {
      const count = Math.min(BATCH_SIZE, keys.length - start);
      kind.load(heap, BATCH_KEYS, sliceOf(keys, start, count), 0, 0);
      while (heap.core.getBatch(this.address, count) === DIRECTORY_DUE) this.withDirectory();
      collect(heap, values, results, start, count);
    }
    return results;
  }

  find(key: unknown, lock: Lock): Position {
    this.keys.stage(this.heap, this.address, key, lock);
    const position = this.heap.core.find(this.address);
    return position === DIRECTORY_DUE ? this.withDirectory().find(key, lock) : position;
  }

  /** The first entry with a greater key, or with this key and a stamp below `stamp`. */
  seek(key: unknown, stamp: number, lock: Lock): Position {
    const { heap } = this;
    this.keys.stage(heap, this.address, key, lock);
    heap.f64[STAMP >> 3] = stamp;
    const position = heap.core.seek(this.address);
    return position === DIRECTORY_DUE ? this.withDirectory().seek(key, stamp, lock) : position;
  }

  /** What only some lists or calls need is kept apart, so that the engine inlines the rest into the caller's loop. */
  put(key: unknown, value: unknown, mode: number, holder: Holder): Position {
    const { heap, keys, values, address } = this;
    keys.stage(heap, address, key, holder);
    const cell = values === undefined ? this.stageNumber(value) : cells.cellFor(values, value);
    if (this.identity !== BY_KEY) this.stageStamp();
    const outcome = heap.core.put(address, mode, cell);
    if (outcome === FOUND) return this.overwrite(value, mode);
    if (outcome !== ADDED_IN_PLACE) this.afterAllocating(outcome, key);
    this.size++;
    holder.version++;
    if (cell >= 0) values!.add(value);
    return heap.i32[POSITION >> 2];
  }

  /** Returns a cell that is no handle. */
  private stageNumber(value: unknown): number {
    this.heap.f64[VALUE >> 3] = value as number;
    return -1;
  }

  private stageStamp(): void {
    this.heap.f64[STAMP >> 3] = takeStamps(1);
  }

  private afterAllocating(outcome: number, key: unknown): void {
    this.heap.renewViews();
    if (outcome === NO_MEMORY) throw outOfMemory();
    if (outcome === ADDED) this.keys.references?.add(key);
  }

  /** The core has replaced a number already. */
  private overwrite(value: unknown, mode: number): Position {
    const position = this.heap.i32[POSITION >> 2];
    if (mode === REPLACE && this.values !== undefined) this.replaceCell(this.values, position, value);
    return position;
  }

  private replaceCell(values: HandleTable, position: Position, value: unknown): void {
    const { i32 } = this.heap;
    const word = this.heap.valueAddress(position, 2) >>> 2;
    const cell = cells.replace(values, i32[word], value);
    if (cell === i32[word]) return;
    i32[word] = cell;
    const memo = this.keys.references?.memo;
    if (memo?.started) memo.revise(this.keyAt(position), cell);
  }

  setValueAt(position: Position, value: unknown): void {
    const { heap, values } = this;
    if (values !== undefined) return this.replaceCell(values, position, value);
    this.stageNumber(value);
    heap.core.setNumber(position);
  }

  /** Removes the newest entry under a key, and returns its value if that is `wanted`: reading it costs a cache miss. */
  take(key: unknown, wanted: boolean, lock: Lock): unknown {
    const { heap, keys, values } = this;
    const { references } = keys;
    if (references !== undefined && this.identity === REPEATING) {
      const position = this.find(key, lock);
      if (position === 0) return undefined;
      const value = wanted ? this.valueAt(position) : undefined;
      this.removeSpan(this.indexOf(position), 1);
      return value;
    }
    keys.stage(heap, this.address, key, lock);
    if (heap.core.take(this.address) === 0) return undefined;
    this.size--;
    references?.remove(heap, this.address, KEY);
    const value = wanted ? this.valueIn(VALUE) : undefined;
    if (values !== undefined) cells.drop(values, heap.i32[VALUE >> 2]);
    return value;
  }

  removeSpan(index: number, count: number): void {
    if (this.values !== undefined || this.keys.references !== undefined) this.dropHandles(index, count);
    this.heap.core.removeSpan(this.address, index, count);
    this.size -= count;
  }

  /** A key goes with its last entry. */
  private dropHandles(index: number, count: number): void {
    const { heap, values } = this;
    const { references } = this.keys;
    let position = this.positionAt(index);
    const before = heap.previous(position);
    for (let left = count; left > 0; left--) {
      const next = heap.next(position);
      if (values !== undefined) cells.drop(values, heap.i32[heap.valueAddress(position, 2) >>> 2]);
      if (references !== undefined && !this.sameKey(before, position) && !this.sameKey(position, next)) {
        references.remove(heap, this.address, heap.keyAddress(position));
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
