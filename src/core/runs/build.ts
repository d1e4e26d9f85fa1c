// New lists from a source. Whatever that reads stays untouched, so a failure loses nothing.

import { KEEP, REPEAT } from "../../../assembly/layout.js";
import { COMPARED_CELL, TEXT_CELL } from "../../keys/order.js";
import type { Config } from "../../options/config.js";
import { countEntries, type Slices } from "../../rows/slices.js";
import { ANYTHING, NUMBERS, type Store, storeForAll, takes, wider } from "../../rows/store.js";
import { List } from "../list/list.js";
import { storeNeededBy } from "../list/passes.js";
import { BLOCK_ROOM, type Heap } from "../memory/heap.js";
import { reserveItems } from "../memory/items.js";
import { closeIfVacant, heapFor, isPrivate, MAPS } from "../memory/pool.js";
import type { Position, WriteMode } from "../terms.js";
import { entriesOf } from "./read.js";
import { type Destination, Run, type Source } from "./run.js";
import { writeRun } from "./write.js";

export interface Plan {
  readonly config: Config;
  readonly store: Store;
  readonly stamped: boolean;
  readonly mode: WriteMode;
  /** How many entries there will be: likely at least, and at most. */
  readonly least: number;
  readonly most: number;
  /** About what the text of an entry takes. */
  readonly textBytes: number;
}

export function destinationOf({ order }: Config, store: Store, stamped: boolean): Destination {
  return { order, store, keepsUserKeys: order.keepsUserKeys, stamped };
}

/** About what an entry takes in a filled list, express lanes included and its text not. */
function packedBytes({ order }: Config, store: Store, stamped: boolean): number {
  const places = store === ANYTHING || order.keepsUserKeys ? 1.1 : 0;
  return (store === NUMBERS ? 19 : 10) + places + (order.cell === TEXT_CELL ? 9 : 0) + (stamped ? 9 : 0);
}

/** About what the text of one of a list's entries takes. */
export function textBytesIn({ config, store, isStamped, bytes, size }: List): number {
  return config.order.cell === TEXT_CELL ? Math.max(0, bytes / (size || 1) - packedBytes(config, store, isStamped)) : 0;
}

/** An empty list for a map's first entry. */
export function newList(config: Config, store: Store): List {
  return new List(config, store).start(heapFor(MAPS, 0), 1, 0);
}

/** In `home`, or where it fits best. */
export function build(plan: Plan, source: Source, home?: Heap): List {
  const { config, store, stamped, least, most } = plan;
  const each = packedBytes(config, store, stamped) + plan.textBytes;
  const heap = home ?? heapFor(MAPS, most * each);
  const list = new List(config, store).start(heap, most, most * each);
  try {
    if (isPrivate(heap)) heap.makeRoom(least * each * 1.07 + 2 * BLOCK_ROOM);
    if (least > heap.fullLeaf) reserveItems(list, Math.ceil(least / (heap.fullLeaf * 0.9375)) * list.free);
    for (const run = new Run(destinationOf(config, store, stamped), heap); !run.isLast;) {
      source(run);
      writeRun(list, run, plan.mode);
    }
    if (config.order.cell === COMPARED_CELL) heap.core.renumber(list.head);
    // Far fewer entries than there might have been do not keep a heap that was chosen for all.
    if (home || !heap.large || 8 * list.size > most) return list;
    const smaller = copy(list);
    list.release();
    return smaller;
  } catch (error) {
    list.release();
    throw error;
  }
}

function planToCopy(source: List, size: number, config: Config, store: Store): Plan {
  const stamped = source.isStamped;
  const textBytes = textBytesIn(source);
  return { config, store, stamped, mode: stamped ? REPEAT : KEEP, least: size, most: size, textBytes };
}

/** A packed copy of some slices of a list, or of all of it. Entries keep their stamps. */
export function copy(source: List, slices: Slices = [0, source.size], home?: Heap): List {
  return build(planToCopy(source, countEntries(slices), source.config, source.store), entriesOf(source, slices), home);
}

/** A copy with other values, one for each entry. */
export function copyWithValues(source: List, config: Config, values: unknown[]): List {
  const plan = planToCopy(source, source.size, config, storeForAll(values));
  return build(plan, entriesOf(source, [0, source.size], { values }));
}

/** A packed copy in a store that takes all the list's values. */
function copyInStore(source: List, store: Store): List {
  return build(planToCopy(source, source.size, source.config, store), entriesOf(source, [0, source.size]));
}

/** A packed copy in the narrowest store, and away from a heap that is mostly holes. Missing if there are no entries. */
export function squeezed(list: List): List | undefined {
  closeIfVacant(list.heap, list.bytes);
  return list.size === 0 ? undefined : copyInStore(list, storeNeededBy(list));
}

/** It moves every position. */
function changeStore(list: List, store: Store): void {
  const changed = copyInStore(list, store);
  list.trade(changed);
  changed.release();
}

/** Makes a list take values of some store. If it must, it moves them all to the item array. */
export function widen(list: List, store: Store): void {
  if (wider(list.store, store) !== list.store) changeStore(list, ANYTHING);
}

/** After a write that has failed: gives a list the store that it had before, if its values and the memory allow. */
export function narrowAgain(list: List, store: Store): void {
  try {
    if (list.store !== store && list.pins === 0 && storeNeededBy(list) === store) changeStore(list, store);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
}

/** Makes a list take a value, and returns where the entry at `position` then is. */
export function widenFor(list: List, value: unknown, position: Position): Position {
  if (takes(list.store, value)) return position;
  const index = list.indexOf(position);
  widen(list, ANYTHING);
  return list.positionAt(index);
}
