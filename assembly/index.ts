// The core's exports. src/core/memory/exports.ts gives their types on the other side.
// It imports nothing: Node 20 takes longer to wrap a JavaScript import than to compile all the rest.

export { put, putAt, setNumber } from "./edit/put";
export { removeAt, removeOne } from "./edit/remove";
export { emptyList, freeHeads, fullCapacity, isStamped, moveHead, newHeads, startList } from "./lanes/list";
export { indexOf, positionAt } from "./lanes/rank";
export { renumber } from "./lanes/serials";
export { summarize } from "./lanes/summaries";
export { allocate, release, reserve, shortfall, takeOver } from "./memory/allocator";
export { fromCells, stampRun, toCells } from "./runs/convert";
export { findRun, rankRun } from "./runs/find";
export { foldRun } from "./runs/fold";
export { areEqualRuns, mergeRuns } from "./runs/merge";
export { gatherTexts, groupRun, readRun } from "./runs/read";
export { recordRun, sortedRun, sortRecords } from "./runs/sort";
export { writeRun } from "./runs/write";
export { findExtreme, findRunningSum } from "./search/by-summary";
export { get, getNumber } from "./search/look-up";
export { countBelow, rank, seek } from "./search/seek";
export { passStamps } from "./search/ties";
