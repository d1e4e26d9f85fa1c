// What every map is made of. The fields are private in JavaScript's sense, so that no comparer, cloner or proxy sees them,
// and the rest of the facade reaches them through the functions below.
//
// Invariants:
// 1. Reads go to `stateOf`, and writes to `writerOf`. The two are one object unless the map is locked.
// 2. User code that a job calls runs with the map locked. So the job's state stays the map's, and has the same entries.

import { tagOf } from "./errors.js";

/** @internal What a message calls it. A set keeps its items in a map that has the set's tag. */
export function classOf(holder: Holder<unknown>): "QMap" | "SortedSet" {
  return tagOf(holder) === "SortedSet" ? "SortedSet" : "QMap";
}

function refuse(holder: Holder<unknown>): never {
  throw new Error(`A ${classOf(holder)} cannot be changed from its own compare, by, equals or other callback`);
}

/** Takes the writes of a map that is running a user's callback. */
const LOCKED: Record<
  "put" | "setValue" | "remove" | "prepare",
  (holder: Holder<unknown>, ...rest: unknown[]) => never
> = {
  put: refuse,
  setValue: refuse,
  remove: refuse,
  prepare: refuse,
};

/** How iterators find their map, whichever one `swap` has given their entries to. The first iterator makes it. */
export interface MapReference<S> {
  owner: Holder<S>;
  /** Counts the times that all entries were replaced. */
  generation: number;
}

interface Access {
  isHolder(value: unknown): boolean;
  stateOf<S>(holder: Holder<S>): S;
  writerOf<S>(holder: Holder<S>): S | typeof LOCKED;
  /** For a map that is not locked. */
  setState<S>(holder: Holder<S>, state: S): void;
  referenceTo<S>(holder: Holder<S>): MapReference<S>;
  /** Tells the map's iterators that their entries are gone. */
  endGeneration(holder: Holder<unknown>): void;
  /** For maps that are not locked. */
  swapHolders<S>(first: Holder<S>, second: Holder<S>): void;
  /** Calls `action`, while the map refuses changes. So its state stays the same object. */
  locked<T, A, B, C>(holder: Holder<unknown>, action: (a: A, b: B, c: C) => T, a?: A, b?: B, c?: C): T;
}

let access!: Access;

export class Holder<S> {
  #state: S;
  /** The state, or LOCKED. */
  #writer: S | typeof LOCKED;
  #reference: MapReference<S> | undefined;

  /** @internal */
  constructor(state: S) {
    this.#state = state;
    this.#writer = state;
  }

  static {
    access = {
      isHolder: (value) => typeof value === "object" && value !== null && #state in value,
      stateOf: (holder) => holder.#state,
      writerOf: (holder) => holder.#writer,
      setState(holder, state) {
        holder.#state = state;
        holder.#writer = state;
      },
      referenceTo(holder) {
        holder.#reference ??= { owner: holder, generation: 0 };
        return holder.#reference;
      },
      endGeneration(holder) {
        if (holder.#reference !== undefined) holder.#reference.generation++;
      },
      swapHolders(first, second) {
        [first.#state, second.#state] = [second.#state, first.#state];
        [first.#reference, second.#reference] = [second.#reference, first.#reference];
        for (const holder of [first, second]) {
          holder.#writer = holder.#state;
          if (holder.#reference) holder.#reference.owner = holder;
        }
      },
      // oxlint-disable-next-line max-params -- with a closure in their place, each search by a comparator would allocate
      locked(holder, action, a, b, c) {
        const writer = holder.#writer;
        holder.#writer = LOCKED;
        try {
          return action(a!, b!, c!);
        } finally {
          holder.#writer = writer;
        }
      },
    };
  }
}

/** @internal */
export const { isHolder, stateOf, writerOf, setState, referenceTo, endGeneration, swapHolders, locked } = access;

/** @internal */
export function isLocked(holder: Holder<unknown>): boolean {
  return writerOf(holder) === LOCKED;
}

/** @internal */
export function requireUnlocked(holder: Holder<unknown>): void {
  if (isLocked(holder)) refuse(holder);
}

/** @internal */
export function lockingBoth<T>(first: Holder<unknown>, second: Holder<unknown>, action: () => T): T {
  return locked(first, () => locked(second, action));
}
