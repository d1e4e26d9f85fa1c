// The entry beside a key, in one call from JavaScript.

import { Block, keyAt, slotOf, valueBitsAt } from "../lanes/block";
import { List } from "../lanes/list";
import { ABOVE, BELOW, COMPARE_KEYS, FOUND, KEY, POSITION, STAMP, VALUE } from "../layout";
import { lowerBound } from "./look-up";
import { passStamps } from "./runs";

/** Copies an entry's cells to KEY and VALUE. */
export function copyEntry(position: usize): void {
  store<i64>(KEY, inline.always(keyAt(position)));
  store<i64>(VALUE, inline.always(valueBitsAt(position)));
}

/**
 * Whether there is an entry on one of the layout's sides of the staged key. If so, it is copied. For a `compare` key
 * the facade has searched already, and left POSITION and FOUND.
 */
export function getBeside(list: List, side: i32): bool {
  let position = list.kind == COMPARE_KEYS ? load<usize>(POSITION) : inline.always(lowerBound(list, false));
  if (side & ABOVE) {
    if (load<i32>(FOUND)) {
      store<f64>(STAMP, Infinity);
      position = passStamps(list, position);
    }
  }
  if (side & BELOW) {
    if (slotOf(position)) {
      position--;
    } else {
      const leaf = position ? Block.at(position).previous : list.last;
      position = leaf && leaf.count ? leaf.address + leaf.count - 1 : 0;
    }
  }
  if (position) inline.always(copyEntry(position));
  return position != 0;
}
