// The core's exports. src/memory/core.ts gives their types on the other side.
// It imports nothing: Node 20 takes longer to wrap a JavaScript import than to compile all the rest.

export { closeLeaf, openLeaf, shareOf } from "./bulk/append";
export { merge, unpack } from "./bulk/merge";
export { insertAt } from "./edit/insert";
export { put, setNumber } from "./edit/put";
export { removeAt, removeOne } from "./edit/remove";
export { addStamps, emptyList, freeHeads, fullCapacity, moveHead, newHeads, newText, startList } from "./lanes/list";
export { indexOf, positionAt } from "./lanes/rank";
export { renumber } from "./lanes/serials";
export { summarize, summarizeBatch } from "./lanes/summaries";
export { allocate, release, reserve, shortfall, takeOver } from "./memory/allocator";
export { findBatch, rankBatch } from "./search/batch";
export { findExtreme, findRunningSum } from "./search/by-summary";
export { get } from "./search/look-up";
export { passStamps } from "./search/runs";
export { countBelow, rank, seek } from "./search/seek";
