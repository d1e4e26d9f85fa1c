// The public API, and the debug core's checker, which only tests can reach.

import { PROBE, PROBE_BYTES } from "../../assembly/layout.js";
import { stateOf } from "../../src/holder.js";
import { firstLeaf, handleAt, segmentOf } from "../../src/core/memory/blocks.js";
import { capacityOf, itemAt } from "../../src/core/memory/items.js";
import { tableOf } from "../../src/table/sorted-table.js";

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
  if (list.width > 0) checkItems(list);
}

/** Each segment is one leaf's or is free, and no item is left where no entry is. */
function checkItems(list) {
  const { heap, width } = list;
  const length = heap.fullLeaf * width;
  const used = new Uint8Array(capacityOf(list) + length);
  const segments = new Set(list.size === 0 ? [segmentOf(heap, firstLeaf(heap, list.head))] : []);
  const claim = (segment) => {
    if (segments.has(segment) || segment % length) throw new Error("A segment has two owners");
    segments.add(segment);
  };
  for (let at = list.first; at !== 0; at = list.next(at)) {
    if ((at & 63) === 0) claim(segmentOf(heap, at));
    used.fill(1, handleAt(heap, at), handleAt(heap, at) + width);
  }
  let { free } = list;
  for (; free < capacityOf(list) && itemAt(list, free) !== undefined; free = itemAt(list, free)) {
    claim(free);
    used[free] = 1;
  }
  if (segments.size * length !== free) throw new Error("A segment has leaked");
  for (let handle = 0; handle < capacityOf(list); handle++) {
    if (!used[handle] && itemAt(list, handle) !== undefined) throw new Error("An item has outlived its entry");
  }
}

/** Without reading a clone, which would move its list. */
function heapsOf(maps) {
  const lists = maps.map(stateOf).map((state) => state.share?.family.list ?? state);
  return lists.filter(({ head }) => head).map(({ heap }) => heap);
}

function fail(heaps, count, lasts) {
  for (const { core } of heaps) core.failAfter(count, lasts);
  return () => heaps.forEach(({ core }) => core.failAfter(-1));
}

/** Makes the `count`th allocation from now fail, in the heaps of these maps. Returns the means to call it off. */
export function failAfter(count, ...maps) {
  return fail(heapsOf(maps), count, false);
}

/** As `failAfter`, but memory stays short, and the heaps have kept no room from earlier long keys. */
export function failFrom(count, ...maps) {
  const heaps = heapsOf(maps);
  for (const { core, probe } of heaps) {
    if (probe.address !== PROBE) core.release(probe.address, probe.bytes);
    Object.assign(probe, { address: PROBE, bytes: PROBE_BYTES });
  }
  return fail(heaps, count, true);
}

/** Where a table's list lies. */
export const homeOf = (table) => tableOf(table).list.open();

/** Throws if an invariant of a table's core is broken. */
export function checkTable(table) {
  const { heap, head } = homeOf(table);
  heap.core.check(head, tableOf(table).list.isUnique);
}

/** Makes the `count`th allocation from now fail in a table's heap and, if `lasts`, all after it. Returns the means to call it off. */
export function failInTable(table, count, lasts) {
  return fail([homeOf(table).heap], count, lasts);
}
