// Keys of any type, ordered by the sort key that a user's function gives. The list keeps the user's key beside the value,
// and the core sees only the sort key.

import { prefixed } from "../errors.js";
import { type Holder, locked } from "../holder.js";
import { changedWhileRead, defineOrder, type KeyContext, type Order, REFUSED } from "./order.js";

const call = (by: (key: never) => unknown, key: unknown): unknown => by(key as never);

function encode(this: Order, key: unknown, owner: Holder<unknown>) {
  return this.inner!.encode(locked(owner, call, this.by, key), owner);
}

function whyRefused(this: Order, key: unknown, { owner }: KeyContext): Error {
  const inner = this.inner!;
  const sortKey = locked(owner, call, this.by, key);
  if (inner.encode(sortKey, owner) !== REFUSED) return changedWhileRead();
  return prefixed(
    "The option by gave a sort key that cannot be used",
    inner.whyRefused(sortKey, { owner, isSortKey: true }),
  );
}

export function sortedBy(by: (key: never) => unknown, inner: Order): Order {
  // A sort key that is a string comes back from the list as a text.
  const hasPlainKeys = inner.isScalar;
  return defineOrder(inner, { by, inner, keepsUserKeys: true, hasPlainKeys, encode, whyRefused });
}
