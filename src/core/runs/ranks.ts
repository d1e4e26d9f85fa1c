// The core cannot ask a comparator, so it sorts and merges compared keys by ranks, which equal keys share.

import type { Key, Order } from "../../keys/order.js";
import type { Batch } from "../../rows/batch.js";
import type { List } from "../list/list.js";
import { readRepeats } from "../list/passes.js";
import { readEncodedKeys } from "./read.js";

/** Compared keys in order. `repeats` tells whether the one at an index is the same as the one before. */
export interface OrderedKeys {
  readonly keys: ArrayLike<Key>;
  repeats(index: number): unknown;
}

export function orderedKeysOf(list: List): OrderedKeys {
  const keys = new Array<Key>(list.size);
  readEncodedKeys(list, [0, list.size], keys);
  const repeated = list.isStamped ? readRepeats(list, [0, list.size]) : [];
  return { keys, repeats: (index) => repeated[index] };
}

/** Each side keeps its order and its repeats, whatever the comparator says. */
export function ranksOfBoth(order: Order, first: OrderedKeys, second: OrderedKeys): [number[], number[]] {
  const [mine, theirs] = [first.keys, second.keys];
  const [myRanks, theirRanks] = [new Array<number>(mine.length), new Array<number>(theirs.length)];
  for (let rank = 0, i = 0, j = 0; i < mine.length || j < theirs.length; rank++) {
    const sign = i === mine.length ? 1 : j === theirs.length ? -1 : order.compareKeys(mine[i], theirs[j]);
    if (sign <= 0) {
      do myRanks[i++] = rank;
      while (i < mine.length && first.repeats(i));
    }
    if (sign >= 0) {
      do theirRanks[j++] = rank;
      while (j < theirs.length && second.repeats(j));
    }
  }
  return [myRanks, theirRanks];
}

/** The ranks of a list's compared keys, and of a batch's by row. */
export function ranksWithBatch(list: List, { order, keys: column }: Batch): [number[], number[]] {
  const unsorted = column as ArrayLike<Key>;
  const rows = new Array<number>(unsorted.length);
  for (let i = 0; i < rows.length; i++) rows[i] = i;
  const keys = rows.sort((a, b) => order.compareKeys(unsorted[a], unsorted[b])).map((row) => unsorted[row]);
  const repeats = (i: number) => order.compareKeys(keys[i], keys[i - 1]) === 0;
  const [own, inOrder] = ranksOfBoth(order, orderedKeysOf(list), { keys, repeats });
  const ranks = new Array<number>(rows.length);
  for (let i = 0; i < rows.length; i++) ranks[rows[i]] = inOrder[i];
  return [own, ranks];
}
