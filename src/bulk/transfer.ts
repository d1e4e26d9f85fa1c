// The entries of one map, for another that may order or store them otherwise.

import { REPEAT, REPLACE } from "../../assembly/layout.js";
import { withValues } from "../columns/batches.js";
import { encodeKeys } from "../columns/columns.js";
import { REPEATS } from "../core/list/flags.js";
import { Batch } from "../core/runs/batch.js";
import { atIndex } from "../errors.js";
import { Holder, locked, stateOf } from "../holder.js";
import { decide, isOpen } from "../keys/choose.js";
import { isSameOrder, type Order } from "../keys/order.js";
import { amend, type Config } from "../options/config.js";
import { encodedKeysOf, keysOf, putOldestFirst, valuesOf } from "../queries/arrays.js";
import { everything } from "../queries/ranges.js";
import { NOTHING } from "../rows/store.js";
import { listOf, requireWritable } from "../state/access.js";
import type { Owner } from "../state/state.js";
import { assign, emptyState } from "../state/whole.js";
import { insertBatch } from "./insert.js";

/** Whether the sort keys of a map in one order serve as they are in another. */
export function takesKeysOf(order: Order, theirs: Order): boolean {
  return isSameOrder(isOpen(order) && !isOpen(theirs) ? decide(order, theirs.type) : order, theirs);
}

/** The entries of `other` as a map with some config takes them: by key, and oldest first under each. */
export function batchFrom(owner: Owner, config: Config, other: Owner): [Batch, repeats: boolean] {
  const theirs = stateOf(other).config.order;
  const slice = everything(other);
  const isAlike = takesKeysOf(config.order, theirs);
  const sortKeys = isAlike ? encodedKeysOf(other, slice) : [];
  const userKeys = !isAlike || theirs.keepsUserKeys ? keysOf(other, slice, true) : [];
  const values =
    listOf(other).store === NOTHING && !config.onlyNumbers ? undefined : valuesOf(other, slice, slice[1] >= 1024);
  const repeats = putOldestFirst(other, slice, sortKeys, userKeys, values ?? []);
  const keys = isAlike ? new Batch(theirs, sortKeys, userKeys) : encodeKeys(owner, config.order, userKeys, atIndex);
  return [withValues(keys, config, values), repeats];
}

/** Inserts the entries of `other`, which may be the map itself. With `asItStands`, its repeated keys stay so. */
export function insertAll(owner: Owner, other: Owner, repeats: boolean, asItStands = false): void {
  requireWritable(owner);
  const [batch, hasRepeats] = batchFrom(owner, stateOf(owner).config, other);
  insertBatch(owner, batch, repeats || (asItStands && hasRepeats) ? REPEAT : REPLACE);
}

/** Whether a map's entries can be those of one with another config as they lie. */
export function isListedAs(source: Owner, { order, oldestFirst }: Config): boolean {
  const { config, flags } = stateOf(source);
  return isSameOrder(order, config.order) && (oldestFirst === config.oldestFirst || (flags & REPEATS) === 0);
}

/** Fills a new map from another, by sharing if both store their entries alike. */
export function copyInto(owner: Owner, source: Owner, repeats: boolean): void {
  const { config } = stateOf(owner);
  const theirs = stateOf(source).config;
  if (isListedAs(source, config) && config.onlyNumbers === theirs.onlyNumbers)
    assign(owner, source, amend(config, { order: theirs.order }));
  else insertAll(owner, source, repeats, true);
}

/** A copy of `other` under a config that is `owner`'s in part, so that its functions run with `owner` locked. */
export function convert(owner: Owner, other: Owner, config: Config): Owner {
  const converted = new Holder(emptyState(config));
  locked(owner, copyInto, converted, other, false);
  return converted;
}

/** `other`, or a copy of it whose keys are checked and ordered as those of `owner` are. */
export function withKeysOf(owner: Owner, other: Owner): Owner {
  const { order } = stateOf(owner).config;
  const { size, config } = stateOf(other);
  // A map with no kind of key and no options has no order for keys that need a function.
  const takesAny = isOpen(order) && !order.by && !order.descending && !!(config.order.by || config.order.compare);
  return size === 0 || takesAny || takesKeysOf(order, config.order)
    ? other
    : convert(owner, other, amend(config, { order }));
}
