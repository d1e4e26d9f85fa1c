// The core's exports. src/memory/core.ts gives their types on the other side.
// It imports nothing: Node 20 takes longer to wrap a JavaScript import than to compile all the rest.

export { closeLeaf, numberHandles, openLeaf, shareOf } from "./bulk/append";
export { merge, unpack } from "./bulk/merge";
export { putInPlace, setNumber } from "./edit/in-place";
export { insertAt } from "./edit/insert";
export { removeAt, take } from "./edit/remove";
export { addStamps, emptyList, freeHeads, moveHead, newHeads, newText, packedBytes, startList } from "./lanes/list";
export { indexOf, positionAt } from "./lanes/rank";
export { summarize } from "./lanes/summaries";
export { allocate, release, reserve, takeOver } from "./memory/allocator";
export { findBatch } from "./search/batch";
export { getBeside } from "./search/beside";
export { findExtreme, findRunningSum } from "./search/by-summary";
export { getNumber, lowerBound } from "./search/look-up";
export { passStamps } from "./search/runs";
