// The public API, and the debug core's checker, which only tests can reach.

import { keyAddress } from "../../src/memory/heap.js";
import { storeOf } from "../../src/qmap.js";

export * from "../../src/index.js";
export { storeOf };

export const listOf = (map) => storeOf(map).readable();
export const heapOf = (map) => listOf(map).heap;
export const lanesOf = (map) => heapOf(map).core.lanesOf(listOf(map).head);

/** Throws if an invariant of the core is broken, or the facade disagrees with it. */
export function check(map, { summaries = true } = {}) {
  const list = listOf(map);
  if (!list) return;
  const size = list.heap.core.check(list.head, summaries);
  if (size !== map.size) throw new Error(`The core holds ${size} entries and the facade counts ${map.size}`);
  if (handlesInUse(list) !== handlesInCells(list)) throw new Error("A handle has leaked, or was freed too soon");
}

function handlesInCells(list) {
  const { i32 } = list.heap;
  const { kind, numeric } = list.format;
  const keys = new Set();
  let values = 0;
  for (let at = list.first; at !== 0; at = list.next(at)) {
    if (!numeric && i32[list.heap.valueAddress(at, 2) >>> 2] >= 0) values++;
    if (!kind.hasHandles) continue;
    const word = keyAddress(at) >>> 2;
    keys.add(i32[word]).add(i32[kind.compare ? word + 1 : word]);
  }
  return keys.size + values;
}

/** The free handles form a chain that ends at the first one never used. */
function handlesInUse(table) {
  let [handle, freed] = [table.free, 0];
  for (; handle < table.capacity && table.item(handle) !== undefined; handle = table.item(handle)) {
    if (++freed > table.capacity) throw new Error("A handle was freed twice");
  }
  return handle - freed;
}

/** Makes the `count`th allocation from now fail, in the heaps of these maps. Returns the means to call it off. */
export function failAfter(count, ...maps) {
  const cores = maps.flatMap((map) => listOf(map)?.heap.core ?? []);
  for (const core of cores) core.failAfter(count);
  return () => cores.forEach((core) => core.failAfter(-1));
}
