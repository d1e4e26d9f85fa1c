// The statistics of each of a run of ranges, and the rows that draw each on a chart.

import { Block, keyAt, slotOf } from "../lanes/block";
import { List } from "../lanes/list";
import { indexOf } from "../lanes/rank";
import { NUMBER_KEYS } from "../layout";
import { fromNumberCells } from "./convert";
import {
  ARG_MAX_OF,
  ARG_MIN_OF,
  COUNT_OF,
  FIRST_OF,
  LAST_OF,
  MAX_OF,
  MEAN_OF,
  MIN_OF,
  RANGE_ENDS,
  RANGE_STARTS,
  REQUEST,
  REQUESTS,
  SUM_OF,
  VARIANCE_OF,
} from "./layout";
import { firstLeafPart, nextLeafPart } from "./leaves";
import { conditions, countRows, findFirst, findLast, firstPart, nextPart, setRange } from "./parts";
import { forgetCandidates, percentileOf } from "./percentiles";
import { adjacentCells } from "./slots";
import { stagedColumn } from "./stage";
import { addSlots, addSpread, EXTREMES, finishSpread, pivotOf, Summary, TOTALS } from "./summaries";

/** The facade fills these in, with those of one column together. */
@unmanaged
class Request {
  column: i32;
  statistic: i32;
  percent: f64;
}

/** Of the range and the column that are being worked on. */
const TOTAL = changetype<Summary>(memory.data(48, 16));
/** For each column, the groups of TOTAL that its statistics need. */
const GROUPS = memory.data(72);
/** No sum of fewer than 2^32 cells overflows once each has been divided by this. */
const SCALE: f64 = 4294967296;

function requestAt(index: i32): Request {
  return changetype<Request>(REQUESTS + index * REQUEST);
}

function groupsFor(statistic: i32): i32 {
  if (statistic == COUNT_OF || statistic == SUM_OF) return TOTALS;
  if (statistic == FIRST_OF || statistic == LAST_OF) return 0;
  const isExtreme = statistic == MIN_OF || statistic == MAX_OF || statistic == ARG_MIN_OF || statistic == ARG_MAX_OF;
  return isExtreme ? EXTREMES : TOTALS | EXTREMES;
}

function fold(column: i32, groups: i32): void {
  TOTAL.reset(groups);
  for (let part = inline.always(firstPart()); part; part = inline.always(nextPart(part))) {
    addSlots(TOTAL, part.block, part.slots, column, groups);
  }
}

/** For a sum that is not finite: the true one over SCALE. It reads each row only if a partial sum has overflowed. */
function scaledSum(column: i32): f64 {
  fold(column, EXTREMES);
  if (!isFinite(TOTAL.least) || !isFinite(TOTAL.greatest)) return TOTAL.least + TOTAL.greatest;
  let sum: f64 = 0;
  for (let part = firstLeafPart(); part; part = nextLeafPart()) {
    let at = adjacentCells(part.block, part.slots, column);
    for (let left = popcnt(part.slots); left; left--, at += 8) if (!isNaN(load<f64>(at))) sum += load<f64>(at) / SCALE;
  }
  return sum;
}

function meanOf(column: i32): f64 {
  const mean = isFinite(TOTAL.sum) ? TOTAL.sum / TOTAL.count : (scaledSum(column) / TOTAL.count) * SCALE;
  return mean < TOTAL.least ? TOTAL.least : mean > TOTAL.greatest ? TOTAL.greatest : mean;
}

function varianceOf(column: i32): f64 {
  if (TOTAL.count < 2 || !isFinite(TOTAL.least) || !isFinite(TOTAL.greatest)) return NaN;
  const pivot = inline.always(pivotOf(TOTAL));
  TOTAL.excess = TOTAL.squares = 0;
  for (let part = inline.always(firstPart()); part; part = inline.always(nextPart(part))) {
    addSpread(TOTAL, part.block, part.slots, column, pivot);
  }
  inline.always(finishSpread(TOTAL, pivot));
  return TOTAL.squares / (TOTAL.count - 1);
}

function cellAt(position: usize, column: i32): f64 {
  return position ? load<f64>(Block.at(position).cellAddress(column, slotOf(position))) : NaN;
}

function indexOfCell(list: List, column: i32, cell: f64): f64 {
  return TOTAL.least <= TOTAL.greatest ? indexOf(list, findFirst(column, cell, cell)) : -1;
}

function statisticOf(list: List, request: Request): f64 {
  const column = request.column;
  const hasCells = TOTAL.least <= TOTAL.greatest;
  switch (request.statistic) {
    case COUNT_OF:
      return TOTAL.count;
    case SUM_OF:
      return isFinite(TOTAL.sum) ? TOTAL.sum : scaledSum(column) * SCALE;
    case MEAN_OF:
      return hasCells ? meanOf(column) : NaN;
    case MIN_OF:
      return hasCells ? TOTAL.least : NaN;
    case MAX_OF:
      return hasCells ? TOTAL.greatest : NaN;
    case FIRST_OF:
      return cellAt(findFirst(column, -Infinity, Infinity), column);
    case LAST_OF:
      return cellAt(findLast(column), column);
    case VARIANCE_OF:
      return varianceOf(column);
    case ARG_MIN_OF:
      return indexOfCell(list, column, TOTAL.least);
    case ARG_MAX_OF:
      return indexOfCell(list, column, TOTAL.greatest);
    default:
      return hasCells ? percentileOf(column, TOTAL, request.percent) : NaN;
  }
}

/** Stages a column for each request, with a row for each range. The ranges are cut to the indexes in [low, high). */
export function summarizeRanges(list: List, ranges: i32, requests: i32, low: i32, high: i32): void {
  for (let i = 0; i < requests; i++) store<u8>(GROUPS + requestAt(i).column, 0);
  for (let i = 0; i < requests; i++) {
    const groups = GROUPS + requestAt(i).column;
    store<u8>(groups, load<u8>(groups) | groupsFor(requestAt(i).statistic));
  }
  for (let range = 0; range < ranges; range++) {
    const from = max(low, load<i32>(range << 2, RANGE_STARTS));
    const to = min(high, load<i32>(range << 2, RANGE_ENDS));
    setRange(list, from, to, false);
    for (let i = 0, column = -1; i < requests; i++) {
      const request = inline.always(requestAt(i));
      if (request.column != column) {
        column = request.column;
        const groups = load<u8>(GROUPS + column);
        if (!column) TOTAL.count = conditions ? countRows() : max(0, to - from);
        else if (groups) inline.always(fold(column, groups));
        inline.always(forgetCandidates());
      }
      store<f64>(inline.always(stagedColumn(i)) + (range << 3), inline.always(statisticOf(list, request)));
    }
  }
}

function isBefore(list: List, a: usize, b: usize): bool {
  if (Block.at(a) == Block.at(b)) return a < b;
  return keyAt(a) == keyAt(b) ? indexOf(list, a) < indexOf(list, b) : keyAt(a) < keyAt(b);
}

/** Stages a row unless it is the one before. Returns how many there then are. */
function stagePoint(count: i32, position: usize, before: usize, column: i32): i32 {
  store<i64>(inline.always(stagedColumn(0)) + (count << 3), inline.always(keyAt(position)));
  store<f64>(inline.always(stagedColumn(1)) + (count << 3), inline.always(cellAt(position, column)));
  return count + i32(position != before);
}

/** Stages the key and the cell of each range's first, least, greatest and last row that is no gap, or else its first. Returns how many. */
export function downsampleRanges(list: List, ranges: i32, column: i32): i32 {
  let count = 0;
  for (let range = 0; range < ranges; range++) {
    setRange(list, load<i32>(range << 2, RANGE_STARTS), load<i32>(range << 2, RANGE_ENDS), false);
    const part = firstPart();
    if (!part) continue;
    const first = findFirst(column, -Infinity, Infinity);
    count = stagePoint(count, first ? first : part.block.address + <usize>ctz(part.slots), 0, column);
    if (!first) continue;
    fold(column, EXTREMES);
    const least = findFirst(column, TOTAL.least, TOTAL.least);
    const greatest = findFirst(column, TOTAL.greatest, TOTAL.greatest);
    const second = isBefore(list, least, greatest) ? least : greatest;
    const third = second == least ? greatest : least;
    count = stagePoint(count, second, first, column);
    count = stagePoint(count, third, second, column);
    count = stagePoint(count, findLast(column), third, column);
  }
  if (list.kind == NUMBER_KEYS) fromNumberCells(stagedColumn(0), count);
  return count;
}
