import { EXTENT, PROBE, PROBE_BYTES, ROOM, RUN_LENGTH, SLOT_MASK, USED } from "../../../assembly/layout.js";
import { outOfMemory, type Subject } from "../../errors.js";
import type { Address, BaseCore, Core } from "./exports.js";

/** More than one insert takes for blocks and stamps, should it split every lane. */
export const BLOCK_ROOM = 32768;

/** Memory that grows to the longest text that it has held. */
export interface Probe {
  address: Address;
  bytes: number;
}

/** The heaps of one build of the core. pool.ts has its rules. */
export interface Pool<C extends BaseCore> {
  readonly subject: Subject;
  readonly compile: () => WebAssembly.Module;
  module?: WebAssembly.Module;
  /** The heaps that take new lists: for small ones, and for large ones. */
  readonly open: (Heap<C> | undefined)[];
  /** Heaps of small lists that finalizers have emptied and survivors still pin. They are used again before a new one. */
  readonly emptied: WeakRef<Heap<C>>[];
}

export type AnyHeap = Heap<BaseCore>;

/**
 * One instance of the core, and the views of its memory. Every view dies when memory grows, which `makeRoom`
 * and any user callback can cause, so take a view from here afresh after either.
 */
export class Heap<C extends BaseCore = Core> {
  u8: Uint8Array;
  i32: Int32Array;
  f64: Float64Array;
  i64: BigInt64Array;
  /** The capacity of a full-size leaf. */
  readonly fullLeaf: number;
  /** The most rows in a run. Tiny blocks come with short runs, so that tests meet their ends. */
  readonly runLength: number;
  /** Frees the lists of collected maps. It dies with the heap. */
  finalizer: FinalizationRegistry<number> | undefined = undefined;
  /** Where the next tiny list gets its head. */
  heads: { readonly start: Address; readonly count: number; taken: number } | undefined = undefined;
  /** After a refusal of memory, no other heap is sought until this one's extent has reached this. */
  retryAt = 0;
  /** Holds the text of the staged key, or a text that is too long for the first run. */
  readonly probe: Probe = { address: PROBE, bytes: PROBE_BYTES };
  /** Holds a text that is too long for the second run. */
  readonly secondProbe: Probe = { address: PROBE, bytes: 0 };

  /** `large` says which of the two sizes of list it is for. */
  constructor(
    readonly core: C,
    readonly pool: Pool<C>,
    readonly large: boolean,
  ) {
    const { buffer } = core.memory;
    this.u8 = new Uint8Array(buffer);
    this.i32 = new Int32Array(buffer);
    this.f64 = new Float64Array(buffer);
    this.i64 = new BigInt64Array(buffer);
    this.fullLeaf = core.fullCapacity();
    this.runLength = this.fullLeaf > SLOT_MASK ? RUN_LENGTH : 5 * this.fullLeaf;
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

  /** As `makeRoom`, for an insert with texts of this length. The allocator rounds a size up by a quarter at most. */
  makeRoomForText(length: number): void {
    this.makeRoom(BLOCK_ROOM + length * 1.25);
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
    return this.obtained(this.core.allocate(size));
  }

  /** For the result of a call that gives 0 when memory has run out. */
  obtained<T extends number>(result: T): T {
    if (result === 0) throw outOfMemory(this.pool.subject);
    return result;
  }

  /** Room in one of its probes, which the next text overwrites. */
  roomIn(probe: Probe, bytes: number): Address {
    return bytes <= probe.bytes ? probe.address : this.enlarge(probe, Math.max(bytes, probe.bytes * 2));
  }

  private enlarge(probe: Probe, wanted: number): Address {
    const { address, bytes } = probe;
    probe.address = this.allocate(wanted);
    probe.bytes = wanted;
    if (address !== PROBE) this.core.release(address, bytes);
    return probe.address;
  }
}

/** Copies bytes from one heap to another, or within one. */
// oxlint-disable-next-line max-params -- a target, a source and a count, as in any copy
export function copyBytes(target: AnyHeap, to: Address, source: AnyHeap, from: Address, bytes: number): void {
  target.u8.set(source.u8.subarray(from >>> 0, (from >>> 0) + bytes), to >>> 0);
}
