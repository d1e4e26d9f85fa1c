import { COUNT, KEYS, NEXT, PREVIOUS, SLOT_MASK, STAMPS, TEXT_UNITS, USED, VALUES } from "../../assembly/layout.js";
import { outOfMemory } from "../errors.js";
import type { Address, Core, MayGrow, Position } from "./core.js";
import { instantiate } from "./instantiate.js";

/** As `textSize` in the core. */
export function bytesForText(length: number): number {
  return (TEXT_UNITS + length * 2 + 3) & ~3;
}

/**
 * One instance of the core, and the reading of its memory. Every view dies when memory grows, which any
 * allocation or user callback can cause, so take a view from here afresh after either.
 */
export class Heap {
  readonly core: Core = instantiate();
  u16 = new Uint16Array(this.core.memory.buffer);
  i32 = new Int32Array(this.core.memory.buffer);
  f64 = new Float64Array(this.core.memory.buffer);
  i64 = new BigInt64Array(this.core.memory.buffer);
  /** Frees the lists of collected maps. Only a heap that maps share has one, and it dies with the heap. */
  finalizer: FinalizationRegistry<Address> | undefined = undefined;
  shared = false;
  private probe: Address = 0;
  private probeBytes = 0;

  /** For after any call that may have grown memory. */
  renewViews(): void {
    if (this.i32.length === 0) this.view();
  }

  private view(): void {
    const { buffer } = this.core.memory;
    this.u16 = new Uint16Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f64 = new Float64Array(buffer);
    this.i64 = new BigInt64Array(buffer);
  }

  /** Renews the views, and passes the call's result on. */
  renew(result: MayGrow): number {
    this.renewViews();
    return result as unknown as number;
  }

  get used(): number {
    return this.i32[USED >> 2] >>> 0;
  }

  allocate(size: number): Address {
    const address = size < 2 ** 32 ? this.renew(this.core.allocate(size)) : 0;
    if (address === 0) throw outOfMemory();
    return address;
  }

  writeText(address: Address, text: string): void {
    const { u16 } = this;
    const { length } = text;
    const units = (address + TEXT_UNITS) >>> 1;
    this.i32[address >>> 2] = length;
    for (let i = 0; i < length; i++) u16[units + i] = text.charCodeAt(i);
  }

  /** Copies a text to a place that the next call overwrites. */
  stageText(text: string): Address {
    const bytes = bytesForText(text.length);
    if (bytes > this.probeBytes) {
      const larger = this.allocate(bytes * 2);
      if (this.probe !== 0) this.core.release(this.probe, this.probeBytes);
      this.probe = larger;
      this.probeBytes = bytes * 2;
    }
    this.writeText(this.probe, text);
    return this.probe;
  }

  /** A header field of the leaf that holds `position`. */
  field(position: Position, offset: number): number {
    return this.i32[((position & ~SLOT_MASK) + offset) >>> 2];
  }

  /** How many entries the leaf holds from `position` on, that one included. */
  restOfLeaf(position: Position, backward: boolean): number {
    const slot = position & SLOT_MASK;
    return backward ? slot + 1 : this.field(position, COUNT) - slot;
  }

  /** Makes `position` the last entry of a leaf that is being filled. */
  countThrough(position: Position): void {
    this.i32[((position & ~SLOT_MASK) + COUNT) >>> 2] = (position & SLOT_MASK) + 1;
  }

  next(position: Position): Position {
    return (position & SLOT_MASK) + 1 < this.field(position, COUNT) ? position + 1 : this.field(position, NEXT);
  }

  /** 0 before the first entry. */
  previous(position: Position): Position {
    if ((position & SLOT_MASK) !== 0) return position - 1;
    const leaf = this.field(position, PREVIOUS);
    return leaf === 0 ? 0 : leaf + this.field(leaf, COUNT) - 1;
  }

  keyAddress(position: Position): Address {
    return (position & ~SLOT_MASK) + KEYS + ((position & SLOT_MASK) << 3);
  }

  /** `shift` is 2 for handles and 3 for numbers. */
  valueAddress(position: Position, shift: number): Address {
    return (position & ~SLOT_MASK) + this.field(position, VALUES) + ((position & SLOT_MASK) << shift);
  }

  stampAddress(position: Position): Address {
    return (position & ~SLOT_MASK) + this.field(position, STAMPS) + ((position & SLOT_MASK) << 3);
  }
}
