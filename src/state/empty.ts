// The states of a map that has no memory.

import { END, type List, newList, NO_LIST, type Position, type PutMode } from "../core/index.js";
import { setState, stateOf } from "../holder.js";
import { decided } from "../keys/choose.js";
import type { Key } from "../keys/order.js";
import { amend, type Config, DEFAULT_CONFIG } from "../options/config.js";
import { ANYTHING, storeFor } from "../rows/store.js";
import type { Owner, State } from "./state.js";

export class Empty implements State {
  flags = 0;
  readonly size = 0;
  readonly store = ANYTHING;

  constructor(public config: Config) {}

  read(): List {
    return NO_LIST;
  }

  has(): boolean {
    return false;
  }

  get(_owner: Owner, _key: Key, fallback: unknown): unknown {
    return fallback;
  }

  release(): void {}

  prepare(): List {
    return NO_LIST;
  }

  /** A failure decides nothing. No comparator runs on a list that is empty, so no one can see the map meanwhile. */
  // oxlint-disable-next-line max-params -- as on `List`
  put(owner: Owner, key: Key, userKey: unknown, value: unknown, mode: PutMode): Position {
    const first = decided(this.config.order, key);
    const config = first.order === this.config.order ? this.config : amend(this.config, { order: first.order });
    const list = newList(config, storeFor(value));
    const position = list.put(owner, first.key, userKey, value, mode);
    setState<State>(owner, list);
    return position;
  }

  setValue(): void {}

  remove(): Position {
    return END;
  }
}

/** Most maps start with this one, so making them takes one object. */
export const NEW = new Empty(DEFAULT_CONFIG);

function disposed(name: string): State {
  function refuse(): never {
    throw new Error(`This ${name} has been disposed and cannot be used`);
  }
  return {
    get config() {
      return refuse();
    },
    get size() {
      return refuse();
    },
    flags: 0,
    store: ANYTHING,
    read: refuse,
    has: refuse,
    get: refuse,
    release() {},
    prepare: refuse,
    put: refuse,
    setValue: refuse,
    remove: refuse,
  };
}

export const DISPOSED = { QMap: disposed("QMap"), SortedSet: disposed("SortedSet") };

export function isDisposed(owner: Owner): boolean {
  const state = stateOf(owner);
  return state === DISPOSED.QMap || state === DISPOSED.SortedSet;
}
