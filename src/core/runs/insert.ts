// The three ways in which a batch gets into a list by runs. Each is all or nothing.

import { REPEAT } from "../../../assembly/layout.js";
import type { Key } from "../../keys/order.js";
import type { Config } from "../../options/config.js";
import type { Batch } from "../../rows/batch.js";
import { ownRows, unshared } from "../../rows/chunks.js";
import { wider } from "../../rows/store.js";
import { nextStamp } from "../list/flags.js";
import type { List } from "../list/list.js";
import { END, isCombination, type WriteMode } from "../terms.js";
import { rowsOf, type Stamps } from "./batch.js";
import { build, destinationOf, narrowAgain, textBytesIn, widen } from "./build.js";
import { merged } from "./merge.js";
import { settle } from "./move.js";
import { ranksWithBatch } from "./ranks.js";
import { entriesOf } from "./read.js";
import { Run } from "./run.js";
import { textBytesOf, withSorted } from "./sort.js";
import { UndoableWrite } from "./undo.js";

/** A batch, and how a map takes it. */
export interface Insertion {
  readonly batch: Batch;
  /** A combination needs numbers, in the batch and in the list that is passed with it. */
  readonly mode: WriteMode;
  readonly config: Config;
  /** Whether new entries get stamps. */
  readonly isStamped: boolean;
}

/** Whether rows that share a key are to be listed in the opposite order. */
export function reversesTies({ batch, mode, config }: Insertion): boolean {
  return mode === REPEAT && !config.oldestFirst && !batch.isAsListed;
}

function stampsFor(insertion: Insertion): Stamps | undefined {
  if (!insertion.isStamped) return undefined;
  const { length } = insertion.batch.keys;
  const first = nextStamp(insertion.config, length);
  if (reversesTies(insertion)) return { first, step: -1, reversesTies: true };
  return { first: first < 0 ? first - length + 1 : first, step: 1, reversesTies: false };
}

/** A new list, from the batch as it comes. Its keys are not compared ones. */
export function loadBatch(insertion: Insertion): List {
  const { batch, mode, config, isStamped } = insertion;
  const most = batch.keys.length;
  const mayShrink = isCombination(mode) || (batch.raw !== undefined && batch.raw.skips !== "nothing");
  const textBytes = textBytesOf(batch) / most / 2;
  const plan = { config, store: batch.store, stamped: isStamped, mode, least: mayShrink ? 0 : most, most, textBytes };
  return build(plan, rowsOf(batch, stampsFor(insertion)));
}

/** A new list, from one that is pinned and the sorted batch. Unless the mode is REPEAT, no key of the list repeats. */
export function mergeBatch(own: List, insertion: Insertion): List {
  const { batch, mode, config } = insertion;
  const stamps = stampsFor(insertion);
  let ranks: number[] | undefined;
  if (config.order.compare) {
    // The comparator could change a typed column.
    batch.values = ownRows(batch.values);
    [ranks, batch.keys] = ranksWithBatch(own, batch) as [number[], (Key & number)[]];
  }
  return withSorted(batch, stamps, (sorted) => {
    const { size } = own;
    const added = mode === REPEAT ? sorted.rows : sorted.keys;
    const plan = {
      config,
      store: size === 0 ? batch.store : wider(own.store, batch.store),
      stamped: stamps !== undefined || own.isStamped,
      mode,
      least: Math.max(size, added),
      most: size + added,
      textBytes: Math.max(sorted.textBytes, textBytesIn(own)),
    };
    if (size === 0) return build(plan, sorted.source);
    const kind = mode === REPEAT && !config.oldestFirst ? "second leads" : "first leads";
    return build(plan, merged(entriesOf(own, [0, size], { ranks }), sorted.source, { kind }));
  });
}

/** Writes the rows into a list as they come. Its keys are not compared ones. */
export function writeBatch(list: List, insertion: Insertion): void {
  const { batch, mode, config, isStamped } = insertion;
  // Undoing reads the keys again.
  batch.keys = unshared(batch.keys);
  const storeBefore = list.store;
  widen(list, batch.store);
  const stamps = stampsFor(insertion);
  const source = rowsOf(batch, stamps);
  const run = new Run(destinationOf(config, list.store, isStamped), list.heap);
  const writing = new UndoableWrite(list, batch, stamps);
  try {
    for (;;) {
      source(run);
      writing.write(run, mode);
      if (run.isLast) break;
      writing.save();
      settle(list, END);
      run.heap = list.heap;
    }
  } catch (error) {
    writing.undo();
    narrowAgain(list, storeBefore);
    throw error;
  } finally {
    settle(list, END);
  }
}
