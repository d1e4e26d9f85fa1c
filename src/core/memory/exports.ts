// The types of what assembly/index.ts exports. Addresses above 2 GiB arrive negative: pass them back
// as they are, and turn them into view indexes with `>>>`.

import type { BIGINT_KEYS, COMPARE_KEYS, NUMBER_KEYS, TEXT_KEYS } from "../../../assembly/layout.js";
import type { BoundSide, Position, PutMode, Side, Tie } from "../terms.js";

/** It never leaves this folder. */
export type Address = number;
export type CellKind = typeof NUMBER_KEYS | typeof BIGINT_KEYS | typeof TEXT_KEYS | typeof COMPARE_KEYS;

/** A boolean, as the core returns one. */
export type Flag = 0 | 1;

/** What both builds of the core have: memory, and lists in it. */
export interface BaseCore {
  readonly memory: WebAssembly.Memory;
  /** The only call that grows memory. Use `Heap.makeRoom`, which renews the views. */
  reserve(size: number): void;
  shortfall(size: number): number;
  allocate(size: number): Address;
  release(address: Address, size: number): void;
  fullCapacity(): number;

  newHeads(count: number): Address;
  freeHeads(heads: Address, count: number): void;
  startList(list: Address, kind: CellKind, columns: number, width: number, expected: number): Flag;
  emptyList(list: Address): void;
  positionAt(list: Address, index: number): Position;
  findRun(list: Address, run: Address, count: number, rows: number, side: Side, fallback: number): void;
}

/** The build for maps. */
export interface Core extends BaseCore {
  takeOver(used: number): void;
  moveHead(target: Address, source: Address): void;
  isStamped(list: Address): Flag;

  get(list: Address): number;
  getNumber(list: Address, key: number): number;
  /** `how` is a Side, with or without BY_LANES. */
  seek(list: Address, how: number): Position;
  rank(list: Address, side: BoundSide): number;
  countBelow(list: Address, leaf: Position, past: number): number;
  passStamps(list: Address, start: Position, stamp: number): Position;
  indexOf(list: Address, position: Position): number;
  summarize(list: Address, from: number, to: number): void;
  findExtreme(list: Address, from: number, to: number, greatest: number): Position;
  findRunningSum(list: Address, total: number, reverse: number): Position;

  put(list: Address, mode: PutMode, stamp: number): number;
  putAt(list: Address, position: Position, tie: Tie, stamp: number, segment: number): number;
  setNumber(list: Address, position: Position): void;
  removeOne(list: Address, position: Position): number;
  removeAt(list: Address, position: Position, count: number): Flag;

  toCells(run: Address, kind: CellKind, count: number, conversion: number, first: number): number;
  fromCells(run: Address, kind: CellKind, count: number, conversion: number): void;
  stampRun(run: Address, kind: CellKind, count: number, first: number, step: number, reversesTies: number): void;
  readRun(run: Address, row: number, position: Position, count: number, columns: number): void;
  gatherTexts(run: Address, count: number): number;
  groupRun(list: Address, run: Address, from: number, to: number, most: number): number;
  writeRun(job: Address, from: number, to: number): number;
  renumber(list: Address): void;
  rankRun(list: Address, run: Address, count: number, past: number): void;
  foldRun(list: Address, count: number): void;
  mergeRuns(job: Address, most: number): number;
  areEqualRuns(kind: CellKind, count: number, columns: number): Flag;
  recordRun(run: Address, kind: CellKind, count: number, records: Address, numbers: Address, texts: Address): Address;
  sortRecords(kind: CellKind, records: Address, count: number, work: Address, reversesTies: number): number;
  sortedRun(run: Address, count: number, records: Address, numbers: Address): void;
}
