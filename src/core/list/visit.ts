// The loop of `forEach`, which reads a leaf's columns directly.

import type { Key } from "../../keys/order.js";
import { numberKeys } from "../../keys/scalar.js";
import { ANYTHING, NUMBERS } from "../../rows/store.js";
import { along, keyIndex, numberIndex, offsetIndex, segmentOf, stampIndex } from "../memory/blocks.js";
import { NO_PAGE, PAGE_MASK, pageOf } from "../memory/items.js";
import type { Position } from "../terms.js";
import { numberInCell } from "./keys.js";
import type { List } from "./list.js";

/** Where a walk stands: its entry, and how many more it may visit in the same leaf. */
export interface Place {
  position: Position;
  key: Key | undefined;
  stamp: number;
  ready: number;
}

export type Visit = (value: never, key: never, map: never) => void;

/** Visits the entry at a place and those that are ready, until the list changes. The callback may grow memory, so no view is kept. */
export function visitLeaf(place: Place, list: List, visit: Visit, map: unknown): void {
  const { heap, changes, store } = list;
  const { position: start, ready } = place;
  const isPlain = list.config.order === numberKeys;
  const segment = segmentOf(heap, start);
  const page = store === ANYTHING ? pageOf(list, segment) : NO_PAGE;
  const cells = keyIndex(start);
  const values = store === NUMBERS ? numberIndex(heap, start) : offsetIndex(heap, start);
  const stamps = stampIndex(heap, start);
  for (let i = 0; ; i++) {
    const key = isPlain ? numberInCell(heap, cells + i) : list.encodedKeyAt(along(start, i));
    const stamp = stamps === 0 ? 0 : heap.f64[stamps + i];
    const value =
      store === NUMBERS
        ? heap.f64[values + i]
        : store === ANYTHING
          ? page[(segment & PAGE_MASK) + heap.u8[values + i]]
          : undefined;
    visit(value as never, (isPlain ? key : list.keyFrom(key, along(start, i))) as never, map as never);
    if (i === ready || list.changes !== changes) {
      place.position = along(start, i);
      place.key = key;
      place.stamp = stamp;
      place.ready = ready - i;
      return;
    }
  }
}
