// The stored JSON form of a map: its pairs by key, oldest first under each. It must stay loadable for good.

import { stateOf } from "../holder.js";
import { writeInfinity } from "../keys/infinity.js";
import { keysOf, putOldestFirst, valuesOf } from "../queries/arrays.js";
import { allOf, contentsOf } from "../state/contents.js";
import type { Owner } from "../state/state.js";

/** A key as `toJSON` gives it. `JSON.stringify` passes that method a `name`. */
export function keyForJSON(owner: Owner, key: unknown, name: string | undefined): unknown {
  return name === undefined ? key : writeInfinity(key, stateOf(owner).config.order);
}

export function toPairs(owner: Owner, name: string | undefined): [unknown, unknown][] {
  const contents = contentsOf(owner);
  const [keys, values] = [keysOf(contents), valuesOf(contents)];
  putOldestFirst(contents, allOf(contents), keys, values);
  return Array.from(keys, (key, i) => [keyForJSON(owner, key, name), values[i]]);
}
