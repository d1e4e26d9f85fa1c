// Keys of any type, ordered by the sort key that a user's function gives. The list keeps the user's key beside the value,
// and the core sees only the sort key.

import { prefixed } from "../errors.js";
import { type Holder, locked } from "../holder.js";
import { defineOrder, type Order, REFUSED } from "./order.js";

const call = (by: (key: never) => unknown, key: unknown): unknown => by(key as never);

function admit(this: Order, key: unknown, owner: Holder<unknown>, strict: boolean) {
  const sortKey = locked(owner, call, this.by, key);
  const admitted = this.inner!.admit(sortKey, owner, false);
  if (admitted !== REFUSED || !strict) return admitted;
  try {
    return this.inner!.admit(sortKey, owner, true);
  } catch (error) {
    const named = prefixed("The option by gave a sort key that cannot be used", error as Error);
    named.message = named.message.replace(/(, or |: )order such keys with the option by or compare$/, "");
    throw named;
  }
}

export function sortedBy(by: (key: never) => unknown, inner: Order): Order {
  return defineOrder(inner, { by, inner, holdsKeys: true, admit });
}
