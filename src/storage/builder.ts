// Makes a list from entries that are already in order, by filling its leaves in place.
// Every rebuild goes through here, and the list it replaces is untouched until it has succeeded.

import { CAPACITY } from "../../assembly/layout.js";
import { outOfMemory } from "../errors.js";
import type { Address } from "../heap/core.js";
import type { Heap } from "../heap/heap.js";
import { heapFor } from "../heap/pool.js";
import type { KeyKind } from "../keys/kind.js";
import { requireRoomForHandles } from "./handle-table.js";
import { BY_KEY, List } from "./list.js";

export interface Shape {
  readonly kind: KeyKind;
  readonly numeric: boolean;
  readonly identity: number;
  readonly size: number;
  /** What its texts will take. */
  readonly textBytes: number;
}

/** Entries in order. Equal keys have equal cells. */
export interface Source {
  /** The heap that holds the cells. */
  readonly heap: Heap;
  /** Moves to the next entry and returns the address of its key cell. */
  advance(): Address;
  key(cell: Address): unknown;
  value(cell: Address): unknown;
  stamp(cell: Address): number;
}

/** What the list will take if its leaves are full, express lanes included. */
function bytesFor({ numeric, identity, size, textBytes }: Shape): number {
  return size * ((numeric ? 17.8 : 13.4) + (identity === BY_KEY ? 0 : 8.2)) + textBytes;
}

function fillLeaf(list: List, leaf: Address, count: number, source: Source): void {
  const { heap, values } = list;
  const { references } = list.keys;
  const keys = heap.keyAddress(leaf);
  const cells = heap.valueAddress(leaf, 0);
  const stamps = list.identity === BY_KEY ? 0 : heap.stampAddress(leaf);
  for (let slot = 0; slot < count; slot++) {
    const from = source.advance();
    const to = keys + slot * 8;
    const value = source.value(from);
    const stored = values === undefined ? (value as number) : values.add(value);
    if (references === undefined) {
      heap.i32[to >>> 2] = source.heap.i32[from >>> 2];
      heap.i32[(to >>> 2) + 1] = source.heap.i32[(from >>> 2) + 1];
    } else {
      fillReference(list, leaf + slot, source, from, stored);
    }
    if (values === undefined) heap.f64[(cells >>> 3) + slot] = stored;
    else heap.i32[(cells >>> 2) + slot] = stored;
    if (stamps !== 0) heap.f64[(stamps >>> 3) + slot] = source.stamp(from);
  }
  heap.countThrough(leaf + count - 1);
}

/** The source's handle for the key last filled. No user code runs during a build, so builds never nest. */
let lastHandle = -1;

function fillReference(list: List, position: Address, source: Source, from: Address, stored: number): void {
  const { heap } = list;
  const references = list.keys.references!;
  const handle = source.heap.i32[from >>> 2];
  const to = heap.keyAddress(position);
  if (handle === lastHandle) {
    const previous = heap.keyAddress(heap.previous(position)) >>> 2;
    heap.i32.copyWithin(to >>> 2, previous, previous + 2);
  } else {
    const key = source.key(from);
    references.fill(heap, list.address, to, key);
    references.newest?.set(key, stored);
    lastHandle = handle;
  }
  // Counted at once, so that a failure later in this leaf frees the text.
  heap.countThrough(position);
}

export function build(shape: Shape, source: Source, heap = heapFor(bytesFor(shape))): List {
  const { kind, numeric, identity, size } = shape;
  const list = new List(heap, kind, numeric, identity, size);
  try {
    if (list.hasHandles) requireRoomForHandles(size);
    if (!heap.shared) heap.core.reserve(Math.min(bytesFor(shape) + 2 ** 15, 2 ** 32 - 1));
    lastHandle = -1;
    while (list.size < size) {
      const leaf = heap.core.openLeaf(list.address);
      if (leaf === 0) throw outOfMemory();
      const count = Math.min(size - list.size, heap.field(leaf, CAPACITY));
      fillLeaf(list, leaf, count, source);
      heap.core.sealLeaf(list.address);
      list.size += count;
    }
  } catch (error) {
    list.release();
    throw error;
  }
  list.scheduleReview();
  return list;
}

class ListSource implements Source {
  readonly heap: Heap;
  private position = 0;

  constructor(private readonly list: List) {
    this.heap = list.heap;
  }

  advance(): Address {
    this.position = this.position === 0 ? this.list.positionAt(0) : this.heap.next(this.position);
    return this.heap.keyAddress(this.position);
  }

  key(): unknown {
    return this.list.keyAt(this.position);
  }

  value(): unknown {
    return this.list.valueAt(this.position);
  }

  stamp(): number {
    return this.list.stampAt(this.position);
  }
}

/** A packed copy, whose handles run in key order. */
export function copy(list: List, identity = list.identity, heap?: Heap): List {
  const { kind, size } = list;
  const shape = { kind, numeric: list.values === undefined, identity, size, textBytes: 0 };
  if (kind.type === "string") shape.textBytes = Math.max(0, list.bytes - bytesFor(shape));
  return build(shape, new ListSource(list), heap);
}
