// The boundary of the core. Only this folder knows its addresses, its registers and its calls, and the rest of the facade
// imports nothing from it but these typed functions.

export { afterRemoval, nextStamp, REPEATS, RESIZED, STAMPING, WATCHED } from "./list/flags.js";
export { List, type NewEntry, NO_LIST } from "./list/list.js";
export { FEWEST_THAT_MISS, findValues, readRepeats, scan, warmEntries } from "./list/passes.js";
export { findExtreme, findRunningSum, summarize, type Summary } from "./list/summaries.js";
export { textByteAt, textStartsWith } from "./list/texts.js";
export { type Visit, visitLeaf } from "./list/visit.js";
export { along, slotOf } from "./memory/blocks.js";
export { copy, copyWithValues, narrowAgain, newList, squeezed, widen, widenFor } from "./runs/build.js";
export { findMany, foldMany, type Match, rankMany } from "./runs/find.js";
export { type Insertion, loadBatch, mergeBatch, reversesTies, writeBatch } from "./runs/insert.js";
export { type ListMerge, mergeLists } from "./runs/merge-lists.js";
export { settle } from "./runs/move.js";
export { haveEqualRuns, readEncodedKeys, readGroups, readKeys, readValues } from "./runs/read.js";
export { findRow, joinRows, locateAll, rankOf } from "./table/find.js";
export { countRows, type Condition, readRows, removeRows, rowAt, type Selection } from "./table/select.js";
export { downsample, type Ranges, type Request, STATISTICS, summarizeRanges } from "./table/statistics.js";
export { TableList } from "./table/table-list.js";
export { insertRow, insertRows } from "./table/write.js";
export {
  ABOVE,
  AT_LEAST,
  AT_MOST,
  BELOW,
  type BoundSide,
  BY_MAX,
  BY_MIN,
  BY_SUM,
  type Combination,
  END,
  EXACT,
  isCombination,
  KEEP,
  NEAREST,
  NO_TIE,
  type Position,
  type PutMode,
  REPEAT,
  REPLACE,
  type Side,
  type Tie,
  TIE_WITH_NEXT,
  TIE_WITH_PREVIOUS,
  type WriteMode,
} from "./terms.js";
