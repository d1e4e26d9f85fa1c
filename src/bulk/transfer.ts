// The entries of one map, for another that may order or store them otherwise.

import { withValues } from "../columns/batches.js";
import { encodeKeys } from "../columns/columns.js";
import { type PutMode, REPEAT, REPLACE } from "../core/index.js";
import { atIndex } from "../errors.js";
import { Holder, locked, stateOf } from "../holder.js";
import { decide, isOpen } from "../keys/choose.js";
import { isSameOrder, type Order } from "../keys/order.js";
import { amend, type Config } from "../options/config.js";
import { encodedKeysOf, keyColumnOf, putOldestFirst, valueColumnOf, valuesOf } from "../queries/arrays.js";
import { Batch } from "../rows/batch.js";
import { NOTHING } from "../rows/store.js";
import { mayRepeat, requireWritable } from "../state/access.js";
import { allOf, type Contents, contentsOf } from "../state/contents.js";
import { assign } from "../state/sharing.js";
import type { Owner } from "../state/state.js";
import { emptyState } from "../state/whole.js";
import { insertBatch } from "./insert.js";

/** Whether the sort keys of a map in one order serve as they are in another. */
export function takesKeysOf(order: Order, theirs: Order): boolean {
  return isSameOrder(isOpen(order) && !isOpen(theirs) ? decide(order, theirs.type) : order, theirs);
}

/** Some map's entries as a batch: by key, and oldest first under each. */
export interface Entries {
  readonly batch: Batch;
  readonly hasRepeats: boolean;
}

/** For a map with some config, whose functions run with `owner` locked. They run last, so the list need not be pinned. */
export function entriesFor(owner: Owner, config: Config, source: Contents): Entries {
  const theirs = source.config.order;
  const slice = allOf(source);
  const isAlike = takesKeysOf(config.order, theirs);
  const encoded = isAlike ? encodedKeysOf(source, slice) : [];
  const userKeys = !isAlike || theirs.keepsUserKeys ? keyColumnOf(source) : [];
  const hasValues = source.list.store !== NOTHING || config.onlyNumbers;
  // A typed array takes longer to make than a short plain one takes to fill.
  const values = !hasValues ? undefined : slice[1] >= 1024 ? valueColumnOf(source) : valuesOf(source);
  const hasRepeats = putOldestFirst(source, slice, encoded, userKeys, values ?? []);
  const keys = isAlike
    ? new Batch(theirs, encoded, userKeys)
    : encodeKeys({ owner, order: config.order, blame: atIndex }, userKeys);
  return { batch: withValues(keys, config, values), hasRepeats };
}

/** Keys that repeat among the entries stay so. */
export function insertAsTheyStand(owner: Owner, { batch, hasRepeats }: Entries, mode: PutMode = REPLACE): void {
  insertBatch(owner, batch, hasRepeats ? REPEAT : mode);
}

/** Inserts the entries of `other`, which may be the map itself. */
export function insertAll(owner: Owner, other: Owner, mode: PutMode): void {
  requireWritable(owner);
  insertBatch(owner, entriesFor(owner, stateOf(owner).config, contentsOf(other)).batch, mode);
}

/** Whether a map lists its entries as one with another config would. */
export function isListedAs(source: Pick<Contents, "config" | "mayRepeat">, { order, oldestFirst }: Config): boolean {
  return isSameOrder(order, source.config.order) && (oldestFirst === source.config.oldestFirst || !source.mayRepeat);
}

/** Fills a new map from another, by sharing if both store their entries alike. */
export function copyInto(owner: Owner, source: Owner, mode: PutMode): void {
  const { config } = stateOf(owner);
  const theirs = stateOf(source).config;
  if (isListedAs({ config: theirs, mayRepeat: mayRepeat(source) }, config) && config.onlyNumbers === theirs.onlyNumbers)
    assign(owner, source, amend(config, { order: theirs.order }));
  else insertAsTheyStand(owner, entriesFor(owner, config, contentsOf(source)), mode);
}

/** A copy that no user has, under a config that is `owner`'s in part. */
export function converted(owner: Owner, source: Contents, config: Config): Contents {
  const made = new Holder(emptyState(config));
  locked(owner, () => insertAsTheyStand(made, entriesFor(made, config, source)));
  return contentsOf(made);
}

/** Whether the entries of a map with this size and order can be compared with those of another as they are. */
function isComparable(order: Order, size: number, theirs: Order): boolean {
  // A map with no kind of key and no options has no order for keys that need a function.
  const takesAny = isOpen(order) && !order.by && !order.descending && !!(theirs.by || theirs.compare);
  return size === 0 || takesAny || takesKeysOf(order, theirs);
}

/** `theirs`, or a copy of it whose keys are checked and ordered as those of `mine` are. */
export function inOrderOf({ owner, config: { order } }: Contents, theirs: Contents): Contents {
  const { list, config } = theirs;
  return isComparable(order, list.size, config.order) ? theirs : converted(owner, theirs, amend(config, { order }));
}

/** As `inOrderOf`, for whole maps. It takes no list where none is needed. */
export function withKeysOf(owner: Owner, other: Owner): Owner {
  const { order } = stateOf(owner).config;
  const { size, config } = stateOf(other);
  if (isComparable(order, size, config.order)) return other;
  return converted(owner, contentsOf(other), amend(config, { order })).owner;
}
