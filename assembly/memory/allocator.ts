// Size classes with a free list each, over a bump pointer. Nothing coalesces: the facade moves the
// lists out of a heap that is mostly holes instead. Failure is address 0, and callers ask before they change anything.
// Only `reserve` grows memory, so no other call kills the facade's views.

import { FOR_TABLES } from "../build";
import { EXTENT, FREE_LISTS, ODD_FREE_LISTS, ROOM, USED } from "../layout";

const LARGEST_FINE_CLASS: u32 = 4096;
/** Above that, each power of two has 2^this classes. The leaves of a wide table lie there, and must waste little. */
const CLASS_BITS = FOR_TABLES ? 5 : 2;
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
/** Debug builds: how far `promise` has let the top rise, or 0. */
let promisedTop: u64 = 0;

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

/** Multiples of 8 for short texts, of 16 for small sizes, and above that of a share of the size. */
function roundUp(size: u32): u32 {
  const step: u32 = size <= 64 ? 8 : size <= LARGEST_FINE_CLASS ? 16 : 1 << (31 - CLASS_BITS - clz(size - 1));
  return (size + step - 1) & ~(step - 1);
}

function freeListOf(rounded: u32): usize {
  if (rounded & 8) return ODD_FREE_LISTS + (rounded >> 1);
  if (rounded <= LARGEST_FINE_CLASS) return FREE_LISTS + (rounded >> 2);
  const power = 31 - CLASS_BITS - clz(rounded);
  // A table's classes are so many that they start beyond the fine ones as it is.
  return FREE_LISTS + (FOR_TABLES ? 0 : LARGEST_FINE_CLASS >> 2) + (((power << CLASS_BITS) + (rounded >> power)) << 2);
}

function push(address: usize, rounded: u32): void {
  const head = freeListOf(rounded);
  store<usize>(address, load<usize>(head));
  store<usize>(head, address);
}

/** A sixteenth stays out of the room, because a map's reads make directories without asking for memory first. */
function withMargin(end: u64): u64 {
  return end + (FOR_TABLES ? 0 : top >> 4) + OVERREAD;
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

/** How many new bytes some allocations of one size would take. Only if `reuses` does it look for freed ones. */
export function shortfallOfMany(size: u32, count: u32, reuses: bool): u64 {
  const rounded = roundUp(size);
  for (let free = load<usize>(freeListOf(rounded)); reuses && free && count; free = load<usize>(free)) count--;
  return <u64>count * rounded;
}

/** Whether so many new bytes can be given out without growth, in sizes that are multiples of 64. */
export function fits(bytes: u64): bool {
  return <u64>((top + 63) & ~63) + bytes + OVERREAD <= (<u64>memory.size()) << PAGE_BITS;
}

/** `fits`, for a caller that will then allocate without looking at the result. In a debug build it fails in their place. */
export function promise(bytes: u64): bool {
  if (isDueToFail()) return false;
  if (CHECKED) promisedTop = <u64>((top + 63) & ~63) + bytes;
  return fits(bytes);
}

export function isWithinPromise(): bool {
  return top <= promisedTop;
}

/** A size that is a multiple of 64 gets a 64-byte aligned address. */
export function allocate(size: u32): usize {
  if (!(CHECKED && promisedTop)) if (isDueToFail()) return 0;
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
  promisedTop = 0;
  return left;
}
