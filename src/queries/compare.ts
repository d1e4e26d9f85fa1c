// Whether two maps differ, and how.

import { isSameKind } from "../keys/compared.js";
import type { Key } from "../keys/kind.js";
import { sameValueZero } from "../memory/passes.js";
import { locked } from "../state/locks.js";
import type { Store } from "../state/store.js";
import { changesBetween } from "../state/versions.js";
import { admittedKeysOf, type Columns, everything, putOldestFirst, valuesOf } from "./arrays.js";
import { scan } from "./by-value.js";
import { type Span, spanOfKey } from "./ranges.js";

/** One step of `diff`. The side that has no entry is `undefined`. */
export type Difference<K, V> =
  | { kind: "added"; key: K; before: undefined; after: V }
  | { kind: "removed"; key: K; before: V; after: undefined }
  | { kind: "changed"; key: K; before: V; after: V };

export function haveEqualEntries(store: Store, other: Store): boolean {
  const { size, config } = store;
  if (size !== other.size) return false;
  if (size === 0 || store.isSharedWith(other)) return true;
  const [kind, theirKind] = [config.kind!, other.config.kind!];
  // An order is asked only about keys that it was meant for.
  const ordered = kind.compare ? theirKind.compare !== undefined : kind === theirKind;
  const theirs = other.readable()!;
  let there = theirs.first;
  let equal = true;
  locked(other, () =>
    scan(store, [0, size], (list, at) => {
      equal = ordered
        ? kind.order(list.keyAt(at), theirs.keyAt(there)) === 0
        : isSameUserKey(store, other, list.userKeyAt(at), theirs.userKeyAt(there));
      equal &&= config.equals(list.valueAt(at), theirs.valueAt(there));
      there = theirs.next(there);
      return !equal;
    }),
  );
  return !!equal;
}

/** For maps of different kinds. Keys that one of them holds by value are compared by value. */
function isSameUserKey(store: Store, other: Store, a: unknown, b: unknown): boolean {
  const kind = (store.config.kind!.compare ? other : store).config.kind!;
  const [first, second] = [kind.admit(a), kind.admit(b)];
  if (typeof first === "symbol" || typeof second === "symbol") return sameValueZero(a, b);
  return kind.order(first, second) === 0;
}

/** The entries of a span, by key, and oldest first under each. */
function entriesOf(store: Store, span: Span): Columns<Key> {
  const entries = { keys: admittedKeysOf(store, span), values: valuesOf(store, span, false) };
  putOldestFirst(store, span, entries.keys, entries.values);
  return entries;
}

/** The entries under some keys, or else all of them, in parts. */
function partsOf(store: Store, wanted: Key[] | undefined): Columns<Key>[] {
  if (wanted === undefined) return [entriesOf(store, everything(store))];
  return wanted.map((key) => entriesOf(store, spanOfKey(store, store.config.kind!.expose(key))));
}

/** The keys that were written between two clones, each once and in order. Missing if the maps are not that close. */
function writtenKeys(store: Store, other: Store): Key[] | undefined {
  const changes = store.share && other.share && changesBetween(store.share.version, other.share.version);
  if (!changes || changes.length > store.size + other.size) return undefined;
  const kind = store.config.kind!;
  // Copied out first, since a comparator that reads a clone turns the changes round. Boxed, since `sort` skips undefined.
  const keys = changes.map((change) => [change.key!]).sort(([a], [b]) => kind.order(a, b));
  return keys.filter(([key], i) => i === 0 || kind.order(keys[i - 1][0], key) !== 0).map(([key]) => key);
}

/** `other` has the same kind of key, or none yet. */
export function diff(store: Store, other: Store): Difference<unknown, unknown>[] {
  const differences: Difference<unknown, unknown>[] = [];
  if (store.isSharedWith(other)) return differences;
  const kind = (store.config.kind ?? other.config.kind)!;
  const { equals } = store.config;
  const both = <T>(action: () => T): T => locked(store, () => locked(other, action));
  const written = isSameKind(kind, other.config.kind) ? both(() => writtenKeys(store, other)) : undefined;
  // One after the other and neither locked, so that two clones can take turns with one list.
  const oldParts = partsOf(store, written);
  const newParts = partsOf(other, written);
  const compare = (old: Columns<Key>, now: Columns<Key>): void => {
    for (let i = 0, j = 0; i < old.keys.length || j < now.keys.length;) {
      const order = i === old.keys.length ? 1 : j === now.keys.length ? -1 : kind.order(old.keys[i], now.keys[j]);
      const key = order > 0 ? now.keys[j] : old.keys[i];
      const before = order <= 0 ? old.values[i++] : undefined;
      const after = order >= 0 ? now.values[j++] : undefined;
      if (order === 0 && equals(before, after)) continue;
      const what = order < 0 ? "removed" : order > 0 ? "added" : "changed";
      differences.push({ kind: what, key: kind.expose(key), before, after } as Difference<unknown, unknown>);
    }
  };
  both(() => oldParts.forEach((old, part) => compare(old, newParts[part])));
  return differences;
}
