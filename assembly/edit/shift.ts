// Opening and closing one slot of a leaf, the inner loop of every insert and removal. `memory.copy` calls
// out of the module, and a loop for each column would mispredict its end each time, so one loop moves
// four entries a turn. The last four are read beforehand, which lets them overlap the others.

import { Block, PADDING } from "../lanes/block";

/** Moves `count` keys by `step`, 1 or -1, and as many numbers if `numeric`. Both addresses are of the lowest. */
export function shiftEntries(keys: usize, numbers: usize, numeric: bool, count: i32, step: i32): void {
  const bytes = step * 8;
  const apart = numbers - keys;
  if (count < 4) {
    for (let moved = 0; moved < count; moved++) {
      const key = keys + ((step > 0 ? count - 1 - moved : moved) << 3);
      store<i64>(key + bytes, load<i64>(key));
      if (numeric) store<i64>(key + apart + bytes, load<i64>(key + apart));
    }
    return;
  }
  const last = step > 0 ? keys : keys + ((count - 4) << 3);
  const keysLow = v128.load(last);
  const keysHigh = v128.load(last, 16);
  const numbersLow = numeric ? v128.load(last + apart) : keysLow;
  const numbersHigh = numeric ? v128.load(last + apart, 16) : keysLow;
  for (let key = step > 0 ? keys + ((count - 4) << 3) : keys; step > 0 ? key > last : key < last; key -= 4 * bytes) {
    inline.always(moveFour(key, bytes));
    if (numeric) inline.always(moveFour(key + apart, bytes));
  }
  v128.store(last + bytes, keysLow);
  v128.store(last + bytes, keysHigh, 16);
  if (numeric) v128.store(last + apart + bytes, numbersLow);
  if (numeric) v128.store(last + apart + bytes, numbersHigh, 16);
}

function moveFour(at: usize, bytes: i32): void {
  const high = v128.load(at, 16);
  v128.store(at + bytes, v128.load(at));
  v128.store(at + bytes, high, 16);
}

/**
 * Takes the offset at `from` to `to`, and moves those between by `step`. It rewrites the whole column under a mask, so that
 * no branch depends on the slots.
 */
export function shiftOffsets(leaf: Block, from: i32, to: i32, step: i32): void {
  const offsets = leaf.offsetAddress(0);
  const taken = v128.load8_splat(offsets + from);
  const low = i8x16.splat(<i8>(step > 0 ? to : from));
  const length = i8x16.splat(<i8>(step > 0 ? from - to : to - from));
  const last = (leaf.capacity - 1) & ~15;
  for (let done = 0; done <= last; done += 16) {
    const at = step > 0 ? last - done : done;
    const slots = i8x16.add(i8x16.splat(<i8>at), i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15));
    const within = i8x16.le_u(i8x16.sub(slots, low), length);
    const moved = v128.bitselect(taken, v128.load(offsets + at - step), i8x16.eq(slots, i8x16.splat(<i8>to)));
    v128.store(offsets + at, v128.bitselect(moved, v128.load(offsets + at), within));
  }
}

/** As `shiftEntries`, for one more column of 8 bytes a slot. */
function shiftColumn(start: usize, count: i32, step: i32): void {
  const end = start + (count << 3);
  if (step < 0) {
    let at = start;
    for (; at + 8 < end; at += 16) v128.store(at - 8, v128.load(at));
    if (at < end) store<i64>(at - 8, load<i64>(at));
  } else {
    let at = end;
    for (; at - 8 > start; at -= 16) v128.store(at - 8, v128.load(at - 16));
    if (at > start) store<i64>(at, load<i64>(at - 8));
  }
}

function shiftFrom(leaf: Block, slot: i32, step: i32): void {
  const count = leaf.count - slot;
  const keys = leaf.keyAddress(slot);
  if (leaf.values) inline.always(shiftEntries(keys, leaf.valueAddress(slot), true, count, step));
  else inline.always(shiftEntries(keys, 0, false, count, step));
  const stamps = leaf.stampAddress(slot);
  if (leaf.stamps) inline.always(shiftColumn(stamps, count, step));
  if (leaf.hasHints) shiftColumn(leaf.hintAddress(slot), count, step);
  leaf.count += step;
}

export function openSlot(leaf: Block, slot: i32): void {
  assert(slot <= leaf.count && leaf.count < leaf.capacity, "the slot fits");
  if (leaf.hasHandles) inline.always(shiftOffsets(leaf, leaf.count, slot, 1));
  inline.always(shiftFrom(leaf, slot, 1));
}

export function closeSlot(leaf: Block, slot: i32): void {
  inline.always(shiftFrom(leaf, slot + 1, -1));
  if (leaf.hasHandles) inline.always(shiftOffsets(leaf, slot, leaf.count, -1));
  store<i64>(leaf.keyAddress(leaf.count), PADDING);
  if (leaf.hasHints) store<i64>(leaf.hintAddress(leaf.count), PADDING);
}
