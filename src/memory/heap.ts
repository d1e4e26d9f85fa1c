import { EXTENT, KEYS, PROBE, PROBE_BYTES, SLOT_MASK, STAMPS, USED, VALUES } from "../../assembly/layout.js";
import { outOfMemory } from "../errors.js";
import type { Address, Core, MayGrow, Position } from "./core.js";
import type { Heads } from "./heads.js";
import { instantiate } from "./instantiate.js";

/**
 * One instance of the core, and the reading of its memory. Every view dies when memory grows, which any
 * allocation or user callback can cause, so take a view from here afresh after either.
 */
export class Heap {
  readonly core: Core = instantiate();
  u8 = new Uint8Array(this.core.memory.buffer);
  i32 = new Int32Array(this.core.memory.buffer);
  f64 = new Float64Array(this.core.memory.buffer);
  i64 = new BigInt64Array(this.core.memory.buffer);
  /** Frees the lists of collected maps. It dies with the heap. */
  finalizer: FinalizationRegistry<number> | undefined = undefined;
  /** Where the next small list gets its head. */
  heads: Heads | undefined = undefined;
  /** After a refusal of memory, no other heap is sought until this one's extent has reached this. */
  patientUntil = 0;
  private probe: Address = PROBE;
  private probeBytes = PROBE_BYTES;

  /** `large` says which of the two sizes of list it is for. */
  constructor(readonly large: boolean) {}

  private view(): void {
    const { buffer } = this.core.memory;
    this.u8 = new Uint8Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f64 = new Float64Array(buffer);
    this.i64 = new BigInt64Array(buffer);
  }

  /** Renews the views if they have died, and passes the call's result on. */
  renew<T>(result: MayGrow<T>): T {
    if (this.i32.length === 0) this.view();
    return result as T;
  }

  /** As `renew`, for a call that gives 0 when memory has run out. */
  obtain<T extends number>(result: MayGrow<T>): T {
    if (this.renew(result) === 0) throw outOfMemory();
    return result as unknown as T;
  }

  /** The bytes of its lists. */
  get used(): number {
    return this.i32[USED >> 2] >>> 0;
  }

  /** The bytes that it has ever given out, holes included. */
  get extent(): number {
    return this.i32[EXTENT >> 2] >>> 0;
  }

  allocate(size: number): Address {
    return this.obtain(this.core.allocate(Math.min(size, 2 ** 32 - 1)));
  }

  /** Room for the text of a staged key, which the next one overwrites. */
  probeFor(bytes: number): Address {
    if (bytes > this.probeBytes) {
      const size = Math.max(bytes, this.probeBytes * 2);
      const larger = this.allocate(size);
      if (this.probe !== PROBE) this.core.release(this.probe, this.probeBytes);
      this.probe = larger;
      this.probeBytes = size;
    }
    return this.probe;
  }

  /** A header field of the leaf that holds `position`. */
  field(position: Position, offset: number): number {
    return this.i32[((position & ~SLOT_MASK) + offset) >>> 2];
  }

  /** `shift` is 2 for cells and 3 for numbers. */
  valueAddress(position: Position, shift: number): Address {
    return (position & ~SLOT_MASK) + this.field(position, VALUES) + ((position & SLOT_MASK) << shift);
  }

  /** 0 in a leaf that has no stamps. */
  stampAddress(position: Position): Address {
    const column = this.field(position, STAMPS);
    return column === 0 ? 0 : column + ((position & SLOT_MASK) << 3);
  }
}

export function keyAddress(position: Position): Address {
  return (position & ~SLOT_MASK) + KEYS + ((position & SLOT_MASK) << 3);
}

/** The position so many slots further in the same leaf. */
export function along(position: Position, slots: number): Position {
  return ((position + slots) | 0) as Position;
}

export function copyWords(target: Heap, to: Address, source: Heap, from: Address, words: number): void {
  const written = target.i32;
  const read = source.i32;
  // A view costs about as much to make as a few words to copy.
  if (words > 32) written.set(read.subarray(from >>> 2, (from >>> 2) + words), to >>> 2);
  else for (let i = 0; i < words; i++) written[(to >>> 2) + i] = read[(from >>> 2) + i];
}
