// The exports of the core for tables. src/core/table/exports.ts gives their types on the other side.

export { emptyList, freeHeads, fullCapacity, newHeads, startList } from "../lanes/list";
export { positionAt } from "../lanes/rank";
export { allocate, release, reserve, shortfall } from "../memory/allocator";
export { findRun } from "../runs/find";
export { setCondition } from "./conditions";
export { dropMarked, firstDescent, toKeyCells, toNumbers } from "./convert";
export { downsampleRanges } from "./downsample";
export { startQuery } from "./parts";
export { lackOfRoom, surveyKeys } from "./room";
export { rankOf, readMatches, readRows, removeSelected, selectRows } from "./select";
export { recordRows, sortRecords, stageRecords } from "./sort";
export { startRun } from "./stage";
export { summarizeRanges } from "./statistics";
export { writeRows } from "./write";
