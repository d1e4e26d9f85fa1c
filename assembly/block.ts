// One block of a lane. Storage only: nothing here knows how keys are ordered.

import { CAPACITY, COUNT, KEYS, NEXT, PREVIOUS, SLOT_MASK, STAMPS, VALUES } from "./layout";

// @ts-expect-error: asconfig.json defines it
export const FULL: i32 = BLOCK_CAPACITY;
/** The fewest slots in use in a block that is not at an end of its lane. */
export const LEAST: i32 = FULL >> 2;
/** Fills unused key slots. It is below no key, so a search need not know the count. */
export const PADDING: i64 = i64.MAX_VALUE;

// The rest of the header, which the facade never reads.
const PARENT = 24;
const LANE = 28;
const VALUE_SHIFT = 32;
const BYTES = 36;
const RECENT = 40;
const HINTS = 44;
const STALE = 48;
const PREFIX = 56;

export const NO_HINTS = -1;

/** In an express block the value column holds links: a child's address, then its span. */
export const LINKS: usize = KEYS + FULL * 8;

@unmanaged
export class Block {
  @inline static at(position: usize): Block {
    return changetype<Block>(position & ~SLOT_MASK);
  }
  @inline get address(): usize {
    return changetype<usize>(this);
  }

  @inline get count(): i32 {
    return load<i32>(this.address, COUNT);
  }
  @inline set count(count: i32) {
    store<i32>(this.address, count, COUNT);
  }
  @inline get capacity(): i32 {
    return load<i32>(this.address, CAPACITY);
  }
  @inline get next(): Block {
    return load<Block>(this.address, NEXT);
  }
  @inline set next(block: Block) {
    store<Block>(this.address, block, NEXT);
  }
  @inline get previous(): Block {
    return load<Block>(this.address, PREVIOUS);
  }
  @inline set previous(block: Block) {
    store<Block>(this.address, block, PREVIOUS);
  }
  /** The block one lane up that links to this one. */
  @inline get parent(): Block {
    return load<Block>(this.address, PARENT);
  }
  @inline set parent(block: Block) {
    store<Block>(this.address, block, PARENT);
  }
  /** 0 for a leaf, which is a block of the bottom lane. */
  @inline get lane(): i32 {
    return load<i32>(this.address, LANE);
  }
  @inline get bytes(): u32 {
    return load<u32>(this.address, BYTES);
  }
  /** 2 for handles; 3 for numbers and links. */
  @inline get valueShift(): i32 {
    return load<i32>(this.address, VALUE_SHIFT);
  }
  @inline get stamped(): bool {
    return load<u32>(this.address, STAMPS) != 0;
  }
  /** The slot that a search last went down by: only a guess at where a write will come back up. */
  @inline get recent(): i32 {
    return load<i32>(this.address, RECENT);
  }
  @inline set recent(slot: i32) {
    store<i32>(this.address, slot, RECENT);
  }
  /** A bit for each link whose cached sum, min and max are out of date. */
  @inline get stale(): u64 {
    return load<u64>(this.address, STALE);
  }
  @inline set stale(bits: u64) {
    store<u64>(this.address, bits, STALE);
  }

  @inline get hinted(): bool {
    return load<u32>(this.address, HINTS) != 0;
  }
  /** The units that the hints skip, or NO_HINTS while there are none or they are out of date. */
  @inline get prefix(): i32 {
    return load<i32>(this.address, PREFIX);
  }
  @inline set prefix(units: i32) {
    store<i32>(this.address, units, PREFIX);
  }

  @inline keyAddress(slot: i32): usize {
    return this.address + KEYS + (slot << 3);
  }
  @inline valueAddress(slot: i32): usize {
    return this.address + load<u32>(this.address, VALUES) + (slot << this.valueShift);
  }
  @inline stampAddress(slot: i32): usize {
    return this.address + load<u32>(this.address, STAMPS) + (slot << 3);
  }
  @inline hintAddress(slot: i32): usize {
    return this.address + load<u32>(this.address, HINTS) + (slot << 3);
  }
  @inline linkAddress(slot: i32): usize {
    return this.address + LINKS + (slot << 3);
  }

  @inline key(slot: i32): i64 {
    return load<i64>(this.address + (slot << 3), KEYS);
  }
  @inline get lastKey(): i64 {
    return this.key(this.count - 1);
  }
  @inline stamp(slot: i32): f64 {
    return this.stamped ? load<f64>(this.stampAddress(slot)) : 0;
  }
  /** The bits of a leaf's value: all of a number, or a handle in the low word. */
  @inline value(slot: i32): i64 {
    return this.valueShift == 3 ? load<i64>(this.valueAddress(slot)) : load<u32>(this.valueAddress(slot));
  }
  @inline setValue(slot: i32, bits: i64): void {
    if (this.valueShift == 3) store<i64>(this.valueAddress(slot), bits);
    else store<i32>(this.valueAddress(slot), <i32>bits);
  }
  @inline child(slot: i32): Block {
    return load<Block>(this.address + (slot << 3), LINKS);
  }
  @inline span(slot: i32): i32 {
    return load<i32>(this.address + (slot << 3), LINKS + 4);
  }
  @inline setSpan(slot: i32, span: i32): void {
    store<i32>(this.address + (slot << 3), span, LINKS + 4);
  }

  /** A slot one past the last stands for the first entry of the next leaf, or the end. */
  @inline position(slot: i32): usize {
    return slot < this.count ? this.address + slot : this.next.address;
  }
}

export const NONE: Block = changetype<Block>(0);

export function slotOf(position: usize): i32 {
  return <i32>(position & SLOT_MASK);
}

export function format(
  address: usize,
  bytes: u32,
  lane: i32,
  capacity: i32,
  valueShift: i32,
  stamped: bool,
  hinted: bool,
): Block {
  for (let offset = 0; offset < KEYS; offset += 16) v128.store(address + offset, i64x2.splat(0));
  const values = KEYS + (capacity << 3);
  store<i32>(address, capacity, CAPACITY);
  store<i32>(address, values, VALUES);
  const stamps = values + (capacity << valueShift);
  store<i32>(address, stamped ? stamps : 0, STAMPS);
  store<i32>(address, hinted ? stamps + (stamped ? capacity << 3 : 0) : 0, HINTS);
  store<i32>(address, NO_HINTS, PREFIX);
  store<i32>(address, lane, LANE);
  store<i32>(address, valueShift, VALUE_SHIFT);
  store<u32>(address, bytes, BYTES);
  const block = changetype<Block>(address);
  pad(block, 0, capacity);
  return block;
}

function pad(block: Block, from: i32, to: i32): void {
  for (let slot = from; slot < to; slot++) store<i64>(block.keyAddress(slot), PADDING);
}

function copySlots(target: Block, to: i32, source: Block, from: i32, count: i32): void {
  if (count == 0) return;
  memory.copy(target.keyAddress(to), source.keyAddress(from), count << 3);
  memory.copy(target.valueAddress(to), source.valueAddress(from), count << source.valueShift);
  if (source.stamped) memory.copy(target.stampAddress(to), source.stampAddress(from), count << 3);
}

/** Makes `count` undefined slots at `slot`. */
export function openGap(block: Block, slot: i32, count: i32): void {
  assert(block.count + count <= block.capacity && slot <= block.count, "the gap fits");
  copySlots(block, slot + count, block, slot, block.count - slot);
  block.count += count;
  block.stale = ~0;
  block.prefix = NO_HINTS;
}

export function closeGap(block: Block, slot: i32, count: i32): void {
  const left = block.count - count;
  assert(slot <= left, "the slots exist");
  copySlots(block, slot, block, slot + count, left - slot);
  pad(block, left, block.count);
  block.count = left;
  block.stale = ~0;
  block.prefix = NO_HINTS;
}

/** Moves slots between two blocks of one lane. The links to both are then out of date. */
export function moveSlots(target: Block, to: i32, source: Block, from: i32, count: i32): void {
  openGap(target, to, count);
  copySlots(target, to, source, from, count);
  closeGap(source, from, count);
  if (target.lane) for (let slot = to; slot < to + count; slot++) target.child(slot).parent = target;
}
