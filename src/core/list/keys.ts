// Handing one key to the core, and reading one back. Numbers come first and alone, so that their way is short enough to inline.

import { KEY } from "../../../assembly/layout.js";
import { type Holder, locked } from "../../holder.js";
import { BIGINT_CELL, type Key, NUMBER_CELL, type Order, TEXT_CELL } from "../../keys/order.js";
import type { TextKey } from "../../keys/text.js";
import { keyIndex } from "../memory/blocks.js";
import type { CellKind } from "../memory/exports.js";
import { type AnyHeap, BLOCK_ROOM, type Heap } from "../memory/heap.js";
import type { Position } from "../terms.js";
import { searchCompared } from "./compared.js";
import { sortKeyAt } from "./long-keys.js";
import { keyItemAt, type StoredList } from "./stored.js";
import { setTextToFind, setTextToInsert, textAt } from "./texts.js";

/** The core's number for an order's kind of cell. The two sets of numbers agree, or this would not compile. */
export function cellKindOf({ cell }: Order): CellKind {
  return cell;
}

const float = new Float64Array(1);
const words = new Int32Array(float.buffer);

/** Undoes the core's `toCell`, which inverts all but the sign of a negative number. */
function readNegative({ i32 }: AnyHeap, index: number): number {
  words[0] = ~i32[2 * index];
  words[1] = i32[2 * index + 1] ^ 0x7fffffff;
  return float[0];
}

/** `index` is that of a key cell in the f64 view. */
export function numberInCell(heap: AnyHeap, index: number): Key & number {
  // A negative key's cell reads as a negative number or NaN, never as -0.
  const key = heap.f64[index];
  // The plus tells the engine that a call which it has not inlined gives a number, or every key would be boxed.
  return (key >= 0 ? key : +readNegative(heap, index)) as Key & number;
}

/** An entry's key, unless its cell is a number. */
export function otherKeyAt(list: StoredList, position: Position): Key {
  const { cell, by, keepsUserKeys } = list.config.order;
  if (cell === BIGINT_CELL) return list.heap.i64[keyIndex(position)] as Key & bigint;
  if (by !== undefined) return sortKeyAt(list, position);
  // A string, or a compared key, is its own encoding.
  return keepsUserKeys ? (keyItemAt(list, position) as Key) : textAt(list, position);
}

export function setScalar(heap: Heap, { cell }: Order, key: Key): void {
  if (cell === NUMBER_CELL) heap.f64[KEY >> 3] = key as Key & number;
  else heap.i64[KEY >> 3] = key as Key & bigint;
}

function setOtherKeyToFind(list: StoredList, key: Key, owner: Holder<unknown>): void {
  const { order } = list.config;
  if (order.cell === TEXT_CELL) setTextToFind(list.heap, order, key as TextKey);
  else if (order.cell === BIGINT_CELL) list.heap.i64[KEY >> 3] = key as Key & bigint;
  else locked(owner, searchCompared, list, key);
}

/** Makes a key the subject of the core's next search. `owner` is locked while a comparator runs. */
export function setKeyToFind(list: StoredList, key: Key, owner: Holder<unknown>): void {
  if (list.config.order.cell === NUMBER_CELL) list.heap.f64[KEY >> 3] = key as Key & number;
  else setOtherKeyToFind(list, key, owner);
}

/** Makes a key the subject of the core's next `putAt`, and makes room for it. */
export function setKeyToInsert(heap: Heap, order: Order, key: Key): void {
  if (order.cell === TEXT_CELL) return setTextToInsert(heap, order, key as TextKey);
  heap.makeRoom(BLOCK_ROOM);
  if (order.isScalar) setScalar(heap, order, key);
}
