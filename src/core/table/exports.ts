// The types of what assembly/table/index.ts exports. Column 0 is the key.

import type { Address, BaseCore, CellKind } from "../memory/exports.js";

export interface TableCore extends BaseCore {
  startRun(columns: number): number;
  toNumbers(column: Address, count: number, form: number): number;
  toKeyCells(kind: CellKind, keys: Address, count: number, form: number, treatment: number): number;
  dropMarked(columns: number, count: number): number;
  firstDescent(keys: Address, count: number): number;

  surveyKeys(list: Address, count: number, isFirstRun: number): void;
  lackOfRoom(list: Address, rows: number, late: number): number;
  recordRows(columns: number, count: number, first: number, records: Address, cells: Address): void;
  sortRecords(records: Address, count: number, work: Address): void;
  stageRecords(columns: number, count: number, first: number, records: Address, cells: Address): void;
  writeRows(list: Address, count: number, isUnique: number): void;

  rankOf(list: Address, past: number): number;
  readMatches(list: Address, columns: number, count: number): void;
  setCondition(index: number, column: number, gt: number, gte: number, lt: number, lte: number): void;
  startQuery(conditions: number): void;
  selectRows(list: Address, from: number, to: number, reverse: number, offset: number, limit: number): number;
  readRows(list: Address, columns: number, most: number, isFirstRun: number): number;
  removeSelected(list: Address): void;
  summarizeRanges(list: Address, ranges: number, requests: number, low: number, high: number): void;
  downsampleRanges(list: Address, ranges: number, column: number, low: number, high: number): number;
}
