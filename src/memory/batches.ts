// Columns of questions, which the core answers a batch at a time. The list has memory, and for keys they are scalar ones.

import {
  BATCH_ANSWERS,
  BATCH_KEYS,
  BATCH_SIZE,
  NO_CELL,
  NUMBER_KEYS,
  SUMMARIES,
  SUMMARY_BATCH,
  VALUE,
} from "../../assembly/layout.js";
import type { Key } from "../keys/order.js";
import type { Buckets } from "../types.js";
import type { List } from "./list.js";
import { itemAt } from "./table.js";

/** Stages each batch of the keys in turn, for `ask`. */
function inBatches({ heap, config }: List, keys: ArrayLike<Key>, ask: (start: number, count: number) => void): void {
  for (let start = 0; start < keys.length; start += BATCH_SIZE) {
    const end = start + BATCH_SIZE;
    const some = ArrayBuffer.isView(keys)
      ? (keys as never as Float64Array).subarray(start, end)
      : (keys as Key[]).slice(start, end);
    (config.order.cell === NUMBER_KEYS ? heap.f64 : heap.i64).set(some as never, BATCH_KEYS >> 3);
    ask(start, some.length);
  }
}

/** The value of the entry on one of the layout's sides of each key, unless that is further away than `within`. */
export function getBatch(list: List, keys: ArrayLike<Key>, side: number, within: number | bigint): unknown[] {
  const { core, i32, f64, i64 } = list.heap;
  const { numeric, order } = list.config;
  const values = new Array<unknown>(keys.length);
  if (order.cell === NUMBER_KEYS) f64[VALUE >> 3] = Number(within) + 0;
  else i64[VALUE >> 3] = within >= 2 ** 64 ? -1n : typeof within === "bigint" ? within : BigInt(Math.floor(within));
  inBatches(list, keys, (start, count) => {
    core.findBatch(list.head, count, side);
    for (let i = 0; i < count; i++) {
      const answer = i32[(BATCH_ANSWERS >> 2) + i];
      values[start + i] = answer === NO_CELL ? undefined : numeric ? f64[answer] : itemAt(list, answer);
    }
  });
  return values;
}

/** How many entries lie below each key or, if `past`, not above it. */
export function rankBatch(list: List, keys: ArrayLike<Key>, past: boolean, ranks: Int32Array): void {
  const { core, i32 } = list.heap;
  inBatches(list, keys, (start, count) => {
    core.rankBatch(list.head, count, +past);
    ranks.set(i32.subarray(BATCH_ANSWERS >> 2, (BATCH_ANSWERS >> 2) + count), start);
  });
}

/** Fills in the sum, min and max of each span, in a list of numbers. */
export function summarizeBatch(list: List, from: Int32Array, to: Int32Array, { sum, min, max }: Buckets): void {
  const { core, i32, f64 } = list.heap;
  for (let start = 0; start < from.length; start += SUMMARY_BATCH) {
    const count = Math.min(SUMMARY_BATCH, from.length - start);
    for (let i = 0, word = BATCH_KEYS >> 2; i < count; i++) {
      i32[word++] = from[start + i];
      i32[word++] = to[start + i];
    }
    core.summarizeBatch(list.head, count);
    for (let i = start, at = SUMMARIES >> 3; i < start + count; i++) {
      sum[i] = f64[at++];
      min[i] = f64[at++];
      max[i] = f64[at++];
    }
  }
}
