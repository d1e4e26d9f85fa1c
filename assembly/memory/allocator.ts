// Size classes with a free list each, over a bump pointer. Nothing coalesces: the facade moves the
// lists out of a heap that is mostly holes instead. Failure is address 0, and callers ask before they change anything.
// Only `reserve` grows memory, so no other call kills the facade's views.

import { EXTENT, FREE_LISTS, ODD_FREE_LISTS, ROOM, USED } from "../layout";

const LARGEST_FINE_CLASS: u32 = 4096;
const LARGEST_REQUEST: u32 = 0xe0000000;
const PAGE_BITS = 16;
/** One page short of 4 GiB, so that the end of an allocation never wraps to 0. */
const MOST_PAGES: u64 = 65535;
/** Tests take up address space in pieces of this size, which must stay untouched. */
const MOST_SPOILED: u32 = 1 << 26;
/** A vector may be read from the last byte of an allocation, and an offset from a leaf that has none. */
const OVERREAD: u64 = 64;
const CHECKED = !ASC_NO_ASSERT;

let top: u32 = (<u32>__heap_base + 63) & ~63;
let untilFailure: i32 = -1;
let keepsFailing = false;

function isDueToFail(): bool {
  if (!CHECKED || untilFailure < 0) return false;
  const isDue = untilFailure == 0;
  if (!isDue || !keepsFailing) untilFailure--;
  return isDue;
}

/** Debug builds fill what is given out or freed with rubbish, so that reading it unwritten gives nonsense at once. */
function spoil(address: usize, size: u32): void {
  if (CHECKED && size < MOST_SPOILED) memory.fill(address, 0xdd, size);
}

/** Multiples of 8 for short texts and of 16 for small sizes; above that, four classes for each power of two. */
function roundUp(size: u32): u32 {
  const step: u32 = size <= 64 ? 8 : size <= LARGEST_FINE_CLASS ? 16 : 1 << (29 - clz(size - 1));
  return (size + step - 1) & ~(step - 1);
}

function freeListOf(rounded: u32): usize {
  if (rounded & 8) return ODD_FREE_LISTS + (rounded >> 1);
  if (rounded <= LARGEST_FINE_CLASS) return FREE_LISTS + (rounded >> 2);
  const power = 29 - clz(rounded);
  return FREE_LISTS + (LARGEST_FINE_CLASS >> 2) + ((power * 4 + (rounded >> power)) << 2);
}

function push(address: usize, rounded: u32): void {
  const head = freeListOf(rounded);
  store<usize>(address, load<usize>(head));
  store<usize>(head, address);
}

/** A sixteenth stays out of the room, because reads make directories without asking for memory first. */
function withMargin(end: u64): u64 {
  return end + (top >> 4) + OVERREAD;
}

function noteRoom(): void {
  const room = ((<i64>memory.size()) << PAGE_BITS) - <i64>withMargin(top);
  store<i32>(ROOM, <i32>min<i64>(room, 1 << 29));
}

function pagesFor(end: u64): u64 {
  return min((end + 0xffff) >> PAGE_BITS, MOST_PAGES);
}

/** Tries to make room for `size` more bytes. It grows by a share, since each growth costs the engine more than a page. */
export function reserve(size: u32): void {
  const have = <u64>memory.size();
  const need = pagesFor(withMargin(<u64>top + size));
  const wish = min(max(need, have + max<u64>(have >> 3, 4)), MOST_PAGES);
  if (need > have && memory.grow(<i32>(wish - have)) < 0) memory.grow(<i32>(need - have));
  // This kills JavaScript's views as real growth does, so that tests meet every view that is kept too long.
  // Only up to 32 MB: the engine counts each new buffer at its full size, and for large ones collects at every call.
  if (CHECKED && have <= 512) memory.grow(0);
  inline.always(noteRoom());
}

/** How many new bytes an allocation of this size would take. */
export function shortfall(size: u32): u32 {
  return size > LARGEST_REQUEST || load<usize>(freeListOf(roundUp(size))) ? 0 : roundUp(size) + 64;
}

/** A size that is a multiple of 64 gets a 64-byte aligned address. */
export function allocate(size: u32): usize {
  if (isDueToFail()) return 0;
  if (size > LARGEST_REQUEST) return 0;
  const rounded = roundUp(size);
  const head = freeListOf(rounded);
  let address = load<usize>(head);
  if (address) {
    store<usize>(head, load<usize>(address));
  } else {
    const gap: u32 = rounded & 63 ? 0 : -top & 63;
    if (<u64>top + gap + rounded + OVERREAD > (<u64>memory.size()) << PAGE_BITS) return 0;
    if (gap) push(top, gap);
    address = top + gap;
    top += gap + rounded;
    store<u32>(EXTENT, top);
    inline.always(noteRoom());
  }
  // So that the facade asks for room again.
  if (CHECKED) store<i32>(ROOM, 0);
  spoil(address, rounded);
  return address;
}

export function release(address: usize, size: u32): void {
  const rounded = roundUp(size);
  spoil(address, rounded);
  push(address, rounded);
}

/** Goes on from the bytes of another instance, which have been copied over this one's. Only `used` of them are wanted. */
export function takeOver(used: u32): void {
  top = load<u32>(EXTENT);
  store<u32>(USED, used);
  noteRoom();
}

/** Debug builds: lets `count` allocations succeed, and fails the next or, if `lasts`, all others. Returns what was left to count. */
export function failAfter(count: i32, lasts: bool): i32 {
  const left = untilFailure;
  untilFailure = count;
  keepsFailing = lasts;
  return left;
}
