// As much of a list as the files below list.ts need.

import type { Order } from "../../keys/order.js";
import { handleAt } from "../memory/blocks.js";
import type { Address } from "../memory/exports.js";
import type { Heap } from "../memory/heap.js";
import { type ItemArray, itemAt } from "../memory/items.js";
import type { Position } from "../terms.js";

export interface StoredList extends ItemArray {
  readonly heap: Heap;
  readonly head: Address;
  /** While this is above 0, user code is running that must not make the list change. */
  pins: number;
  /** How many items an entry has in the item array. Its key, if the order keeps user keys, is the last. */
  readonly width: number;
  readonly config: { readonly order: Order };
}

/** What the item array has for an entry's key. Only where the order keeps user keys. */
export function keyItemAt(list: StoredList, position: Position): unknown {
  return itemAt(list, handleAt(list.heap, position) + list.width - 1);
}
