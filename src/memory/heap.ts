import {
  CAPACITY,
  EXTENT,
  KEYS,
  PROBE,
  PROBE_BYTES,
  ROOM,
  SLOT_MASK,
  STAMPS,
  STRETCH,
  USED,
  VALUES,
} from "../../assembly/layout.js";
import { outOfMemory } from "../errors.js";
import type { Address, Core, Position } from "./core.js";

/** More than one insert takes for blocks and stamps, should it split every lane. */
export const BLOCK_ROOM = 32768;

/**
 * One instance of the core, and the reading of its memory. Every view dies when memory grows, which `makeRoom`
 * and any user callback can cause, so take a view from here afresh after either.
 */
export class Heap {
  u8: Uint8Array;
  i32: Int32Array;
  f64: Float64Array;
  i64: BigInt64Array;
  /** The capacity of a full-size leaf. */
  readonly fullLeaf: number;
  /** Frees the lists of collected maps. It dies with the heap. */
  finalizer: FinalizationRegistry<number> | undefined = undefined;
  /** Where the next tiny list gets its head. */
  heads: { readonly start: Address; readonly count: number; taken: number } | undefined = undefined;
  /** After a refusal of memory, no other heap is sought until this one's extent has reached this. */
  retryAt = 0;
  private probe: Address = PROBE;
  private probeBytes = PROBE_BYTES;

  /** `large` says which of the two sizes of list it is for. */
  constructor(
    readonly core: Core,
    readonly large: boolean,
  ) {
    const { buffer } = core.memory;
    this.u8 = new Uint8Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f64 = new Float64Array(buffer);
    this.i64 = new BigInt64Array(buffer);
    this.fullLeaf = core.fullCapacity();
  }

  /** Grows memory, if it can, so that this many more bytes can be allocated. */
  makeRoom(bytes: number): void {
    if (this.i32[ROOM >> 2] >= bytes) return;
    this.core.reserve(Math.min(bytes, 2 ** 32 - 1));
    // No call of our own comes between the growth and the new views, since a full stack could stop it.
    if (this.i32.length !== 0) return;
    const { buffer } = this.core.memory;
    this.u8 = new Uint8Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f64 = new Float64Array(buffer);
    this.i64 = new BigInt64Array(buffer);
  }

  /** As `makeRoom`, for an insert with a text of this length. A freed text may serve it. */
  makeRoomForText(length: number): void {
    this.makeRoom(BLOCK_ROOM + (length < 1024 ? 0 : this.core.shortfall(Math.min(length * 1.25 + 8, 2 ** 32 - 1))));
  }

  /** The bytes of its lists. */
  get used(): number {
    return this.i32[USED >> 2] >>> 0;
  }

  /** The bytes that it has ever given out, holes included. */
  get extent(): number {
    return this.i32[EXTENT >> 2] >>> 0;
  }

  allocate(bytes: number): Address {
    const size = Math.min(bytes, 2 ** 32 - 1);
    this.makeRoom(this.core.shortfall(size) >>> 0);
    return obtained(this.core.allocate(size));
  }

  /** Room for the text of a staged key, which the next one overwrites. */
  probeFor(bytes: number): Address {
    return bytes <= this.probeBytes ? this.probe : this.enlargeProbe(Math.max(bytes, this.probeBytes * 2));
  }

  private enlargeProbe(bytes: number): Address {
    const { probe, probeBytes } = this;
    this.probe = this.allocate(bytes);
    this.probeBytes = bytes;
    if (probe !== PROBE) this.core.release(probe, probeBytes);
    return this.probe;
  }

  /** A header field of the leaf that holds `position`. */
  field(position: Position, offset: number): number {
    return this.i32[((position & ~SLOT_MASK) + offset) >>> 2];
  }

  /** Where the entry's place is: one byte, which is its handle less its leaf's stretch. */
  placeAddress(position: Position): Address {
    return (position + KEYS + (this.u8[((position & ~SLOT_MASK) + CAPACITY) >>> 0] << 3)) >>> 0;
  }

  handleAt(position: Position): number {
    return this.field(position, STRETCH) + this.u8[this.placeAddress(position)];
  }

  /** The index of an entry's number in the f64 view. */
  numberIndex(position: Position): number {
    const leaf = position & ~SLOT_MASK;
    return (leaf >>> 3) + this.u8[(leaf + VALUES) >>> 0] + (position & SLOT_MASK);
  }

  /** The index of an entry's stamp in the f64 view, or 0 in a leaf that has none. */
  stampIndex(position: Position): number {
    const column = this.field(position, STAMPS);
    return column === 0 ? 0 : (column >>> 3) + (position & SLOT_MASK);
  }
}

/** For the result of a call that gives 0 when memory has run out. */
export function obtained<T extends number>(result: T): T {
  if (result === 0) throw outOfMemory();
  return result;
}

/** The index of an entry's key cell in the views of 8 bytes. */
export function keyIndex(position: Position): number {
  return (((position & ~SLOT_MASK) + KEYS) >>> 3) + (position & SLOT_MASK);
}

/** The position so many slots further in the same leaf. */
export function along(position: Position, slots: number): Position {
  return ((position + slots) | 0) as Position;
}

/** `to` and `from` are indexes in the i32 views. */
export function copyWords(target: Heap, to: number, source: Heap, from: number, words: number): void {
  const written = target.i32;
  const read = source.i32;
  // A view costs about as much to make as a few words to copy.
  if (words > 32) written.set(read.subarray(from, from + words), to);
  else for (let i = 0; i < words; i++) written[to + i] = read[from + i];
}
