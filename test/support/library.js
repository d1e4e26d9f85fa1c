// The public API, and the debug core's checker, which only tests can reach.

import { storeOf } from "../../src/qmap.js";

export * from "../../src/index.js";
export { storeOf };

/** Throws if an invariant of the core is broken, or the facade's tables disagree with it. */
export function check(map, { summaries = true } = {}) {
  const { list } = storeOf(map);
  if (!list) return;
  const size = list.heap.core.check(list.address, summaries);
  if (size !== list.size) throw new Error(`The core holds ${size} entries and the facade counts ${list.size}`);
  if (list.values && handlesInUse(list.values) !== valueHandlesIn(list)) throw new Error("A value handle has leaked");
  const { references } = list.keys;
  if (!references) return;
  const distinct = map.uniqueKeys().length;
  if (handlesInUse(references.table) !== distinct) throw new Error("A key handle has leaked");
}

function valueHandlesIn(list) {
  let count = 0;
  for (let at = list.positionAt(0); at !== 0; at = list.heap.next(at)) {
    if (list.heap.i32[list.valueAddress(at) >>> 2] >= 0) count++;
  }
  return count;
}

function handlesInUse(table) {
  let free = 0;
  for (let handle = table.next; handle !== table.used; handle = table.get(handle)) {
    if (++free > table.used) throw new Error("A handle was freed twice");
  }
  return table.used - free;
}

export function heapOf(map) {
  return storeOf(map).list.heap;
}

export function lanesOf(map) {
  return heapOf(map).core.lanesOf(storeOf(map).list.address);
}
