// The core's exports. src/heap/core.ts gives their types on the other side.
// It imports nothing: Node 20 takes longer to wrap a JavaScript import than to compile all the rest.

import { List } from "./list";

export { aggregate } from "./aggregate";
export { allocate, release, reserve } from "./allocator";
export { rebuildDirectory } from "./directory";
export { numberHandles, openLeaf, sealLeaf } from "./fill";
export { claim, emptyList, freeList, freeText, newList, packedBytes } from "./list";
export { merge, unpack } from "./merge";
export { find, get, getBeside, put, seek, setNumber, take } from "./point";
export { indexOf, positionAt } from "./rank";
export { getBatch, getNumber } from "./read-scalar";
export { removeSpan } from "./remove";
export { rootOf, searchBelow } from "./search";
export { touchAhead } from "./walk";

export function bytesOf(list: List): f64 {
  return list.bytes;
}
