// A map holds one object that answers for it. That is a `List` for a plain map, and otherwise an `Empty`, a `Clone` or one of DISPOSED.
//
// Invariants:
// 1. A map's order is open only while its state is `Empty`.
// 2. Keys repeat only in a state with the flag REPEATS, and entries that share a key have stamps.
// 3. Under `values: "number"` every value is a number. Otherwise a store may be wider than the values need.
// 4. A state that is replaced is released, once. An entry that is in both has the same stamp, or iterators would lose it.

import type { List, Position, PutMode } from "../core/index.js";
import { type Holder, setState, stateOf } from "../holder.js";
import type { Key } from "../keys/order.js";
import type { Config } from "../options/config.js";
import type { Store } from "../rows/store.js";

export type Owner = Holder<State>;

// Declared in two parts, so that the published types show nothing of it.
export interface State {}

/** @internal The writes are reached through `writerOf`, which gives something that refuses them while the map is locked. */
export interface State {
  config: Config;
  /** See core/list/flags.ts. */
  flags: number;
  readonly size: number;
  /** The values that its writes take as they are. Only a `List` needs widening for others. */
  readonly store: Store;
  /** A list with the map's entries. It has them until a clone is used, unless it is pinned. */
  read(): List;
  has(owner: Owner, key: Key): boolean;
  get(owner: Owner, key: Key, fallback: unknown): unknown;
  /** The map has taken another state. */
  release(): void;

  /** The list, ready for this many writes: none of them will need a copy. Indexes stay as they were. */
  prepare(owner: Owner, writes: number): List;
  // As on `List`. A position is one in the list that `read` has just given.
  put(owner: Owner, key: Key, userKey: unknown, value: unknown, mode: PutMode): Position;
  setValue(owner: Owner, position: Position, value: unknown): void;
  remove(owner: Owner, position: Position, count: number): Position;
}

/** @internal For a map that is not locked. Entries that are in both states have the same stamps. */
export function replaceState(owner: Owner, next: State, flags: number): void {
  const previous = stateOf(owner);
  next.flags = flags;
  setState(owner, next);
  previous.release();
}

/** The value of an entry that is not there. No user has it. */
export const ABSENT: unique symbol = Symbol();
