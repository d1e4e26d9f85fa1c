// Opening and closing one slot of a leaf, the inner loop of every insert and removal. `memory.copy` calls
// out of the module, and a loop for each column would mispredict its end each time, so one loop moves
// four entries a turn. The last four are read beforehand, which lets them overlap the others.

import { Block, PADDING } from "../lanes/block";

/** Moves `count` entries by `step`, 1 or -1. `keys` and `values` address the lowest of them. */
export function shiftEntries<V>(keys: usize, values: usize, count: i32, step: i32): void {
  const keyStep = step * 8;
  const valueStep = step * sizeof<V>();
  if (count < 4) {
    for (let moved = 0; moved < count; moved++) {
      const i = step > 0 ? count - 1 - moved : moved;
      store<i64>(keys + i * 8 + keyStep, load<i64>(keys + i * 8));
      store<V>(values + i * sizeof<V>() + valueStep, load<V>(values + i * sizeof<V>()));
    }
    return;
  }
  const last = step > 0 ? 0 : count - 4;
  const lastKeys = keys + last * 8;
  const lastValues = values + last * sizeof<V>();
  const keysLow = v128.load(lastKeys);
  const keysHigh = v128.load(lastKeys, 16);
  const valuesLow = v128.load(lastValues);
  const valuesHigh = sizeof<V>() == 8 ? v128.load(lastValues, 16) : valuesLow;
  let key = keys + (count - 4 - last) * 8;
  let value = values + (count - 4 - last) * sizeof<V>();
  for (; step > 0 ? key > lastKeys : key < lastKeys; key -= 4 * keyStep, value -= 4 * valueStep) {
    const high = v128.load(key, 16);
    v128.store(key + keyStep, v128.load(key));
    v128.store(key + keyStep, high, 16);
    const low = v128.load(value);
    if (sizeof<V>() == 8) v128.store(value + valueStep, v128.load(value, 16), 16);
    v128.store(value + valueStep, low);
  }
  v128.store(lastKeys + keyStep, keysLow);
  v128.store(lastKeys + keyStep, keysHigh, 16);
  v128.store(lastValues + valueStep, valuesLow);
  if (sizeof<V>() == 8) v128.store(lastValues + valueStep, valuesHigh, 16);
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
  if (leaf.valueShift == 2) inline.always(shiftEntries<i32>(keys, leaf.valueAddress(slot), count, step));
  else inline.always(shiftEntries<i64>(keys, leaf.valueAddress(slot), count, step));
  if (leaf.stamps) shiftColumn(leaf.stampAddress(slot), count, step);
  if (leaf.hasHints) shiftColumn(leaf.hintAddress(slot), count, step);
  leaf.count += step;
}

export function openSlot(leaf: Block, slot: i32): void {
  assert(slot <= leaf.count && leaf.count < leaf.capacity, "the slot fits");
  inline.always(shiftFrom(leaf, slot, 1));
}

export function closeSlot(leaf: Block, slot: i32): void {
  inline.always(shiftFrom(leaf, slot + 1, -1));
  store<i64>(leaf.keyAddress(leaf.count), PADDING);
  if (leaf.hasHints) store<i64>(leaf.hintAddress(leaf.count), PADDING);
}
