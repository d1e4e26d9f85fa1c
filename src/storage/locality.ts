// Values enter their table in the order of insertion, so reading them in key order misses the cache on each.

import { TOUCHED } from "../../assembly/layout.js";
import type { Position } from "../heap/core.js";
import { HandleTable } from "../handle-table.js";
import type { List } from "./list.js";
import { keep, read } from "./values.js";

/** A smaller table stays in the cache, wherever its values lie. */
const FEWEST_THAT_MISS = 32768;
/** Lists whose values one pass has found scattered. */
const foundScattered = new WeakSet<List>();

/**
 * If the values of these entries of one leaf are scattered, reads them in a tight loop, so that their
 * misses overlap, and returns `count`. Else 0.
 */
export function fetchValues({ heap, values, size }: List, position: Position, count: number): number {
  if (values === undefined || size < FEWEST_THAT_MISS) return 0;
  const { i32 } = heap;
  const first = heap.valueAddress(position, 2) >>> 2;
  if (i32[first] < 0 || Math.abs(i32[first + count - 1] - i32[first]) < 4 * count) return 0;
  let missing = 0;
  for (let i = 0; i < count; i++) if (read(values, i32[first + i]) === undefined) missing++;
  i32[TOUCHED >> 2] = missing;
  return count;
}

/**
 * Ends a pass that met `scattered` such values. The second pass to find most of the list so renumbers the
 * handles in key order, for about the cost of a pass. No position changes, so clones and iterators cannot tell.
 */
export function endPass(list: List, scattered: number): void {
  if (scattered * 2 <= list.size || list.values === undefined) return;
  if (!foundScattered.delete(list)) return void foundScattered.add(list);
  const { heap, values } = list;
  const ordered = new HandleTable();
  for (let leaf = list.positionAt(0); leaf !== 0;) {
    const count = heap.restOfLeaf(leaf, false);
    const first = heap.valueAddress(leaf, 2) >>> 2;
    fetchValues(list, leaf, count);
    for (let at = first; at < first + count; at++) heap.i32[at] = keep(ordered, read(values, heap.i32[at]));
    leaf = heap.next(leaf + count - 1);
  }
  Object.assign(values, ordered);
  list.keys.references?.memo?.forgetAll();
}
