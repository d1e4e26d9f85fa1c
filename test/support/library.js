// The public API, and the debug core's checker, which only tests can reach.

import { stateOf } from "../../src/holder.js";
import { firstLeaf, handleAt, stretchOf } from "../../src/memory/blocks.js";
import { capacityOf, itemAt } from "../../src/memory/table.js";

export * from "../../src/index.js";
export { capacityOf, itemAt, stateOf };

export const listOf = (map) => stateOf(map).read();
export const heapOf = (map) => listOf(map).heap;
export const lanesOf = (map) => heapOf(map).core.lanesOf(listOf(map).head);

/** Throws if an invariant of the core is broken, or the facade disagrees with it. */
export function check(map, { summaries = true } = {}) {
  const list = listOf(map);
  if (list.head === 0) return;
  const size = list.heap.core.check(list.head, summaries);
  if (size !== map.size) throw new Error(`The core holds ${size} entries and the facade counts ${map.size}`);
  if (list.pins !== 0) throw new Error("The list is still pinned");
  if (list.width > 0) checkTable(list);
}

/** Each stretch is one leaf's or is free, and no item is left where no entry is. */
function checkTable(list) {
  const { heap, width } = list;
  const length = heap.fullLeaf * width;
  const used = new Uint8Array(capacityOf(list) + length);
  const stretches = new Set(list.size === 0 ? [stretchOf(heap, firstLeaf(heap, list.head))] : []);
  const claim = (stretch) => {
    if (stretches.has(stretch) || stretch % length) throw new Error("A stretch has two owners");
    stretches.add(stretch);
  };
  for (let at = list.first; at !== 0; at = list.next(at)) {
    if ((at & 63) === 0) claim(stretchOf(heap, at));
    used.fill(1, handleAt(heap, at), handleAt(heap, at) + width);
  }
  let { free } = list;
  for (; free < capacityOf(list) && itemAt(list, free) !== undefined; free = itemAt(list, free)) {
    claim(free);
    used[free] = 1;
  }
  if (stretches.size * length !== free) throw new Error("A stretch has leaked");
  for (let handle = 0; handle < capacityOf(list); handle++) {
    if (!used[handle] && itemAt(list, handle) !== undefined) throw new Error("An item has outlived its entry");
  }
}

/** Makes the `count`th allocation from now fail, in the heaps of these maps. Returns the means to call it off. */
export function failAfter(count, ...maps) {
  const cores = maps.flatMap((map) => (listOf(map).head === 0 ? [] : heapOf(map).core));
  for (const core of cores) core.failAfter(count);
  return () => cores.forEach((core) => core.failAfter(-1));
}
