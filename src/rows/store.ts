// What a list keeps beside a key. As an engine's arrays do, it stores what its values need, and widens when it must.

/** Every value is `undefined`, as in a set. */
export const NOTHING = 0;
/** Every value is a number, which lies in the leaf. */
export const NUMBERS = 1;
/** Values lie in the item array. */
export const ANYTHING = 2;

export type Store = typeof NOTHING | typeof NUMBERS | typeof ANYTHING;

export function storeFor(value: unknown): Store {
  return typeof value === "number" ? NUMBERS : value === undefined ? NOTHING : ANYTHING;
}

export function takes(store: Store, value: unknown): boolean {
  return store === ANYTHING || store === storeFor(value);
}

/** The store that takes the values of both. */
export function wider(a: Store, b: Store): Store {
  return a === b ? a : ANYTHING;
}

export function storeForAll(values: ArrayLike<unknown>): Store {
  const store = storeFor(values[0]);
  for (let i = 1; store !== ANYTHING && i < values.length; i++) if (storeFor(values[i]) !== store) return ANYTHING;
  return store;
}
