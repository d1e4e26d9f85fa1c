// The statistics of each of a run of ranges.

import { Block, FULL, slotOf } from "../lanes/block";
import { EXTREMES, SPREAD, TOTALS, WAYS } from "../lanes/column-summaries";
import { List } from "../lanes/list";
import { indexOf } from "../lanes/rank";
import { Summary, SUMMARY_BYTES } from "./cells";
import {
  ARG_MAX_OF,
  ARG_MIN_OF,
  COUNT_OF,
  FIRST_OF,
  LAST_OF,
  MAX_OF,
  MEAN_OF,
  MIN_OF,
  REQUEST,
  REQUESTS,
  SUM_OF,
  VARIANCE_OF,
} from "./layout";
import { firstLeafPartOf, nextLeafPart } from "./leaves";
import { findExtreme, findFirst, findLast } from "./notable-rows";
import { conditions, countRows, firstPart, nextPart } from "./parts";
import { forgetCandidates, percentileOf } from "./percentiles";
import { cutRanges, enterRange } from "./ranges";
import { adjacentCells, gatherCells } from "./slots";
import { stagedColumn } from "./stage";
import { addCells, addSlots, addSpread, finishSpread, startSpread } from "./summaries";

/** The facade fills these in, with those of one column together. */
@unmanaged
class Request {
  column: i32;
  statistic: i32;
  percent: f64;
}

/** Of the range and the column that are being worked on. */
export const TOTAL = changetype<Summary>(memory.data(SUMMARY_BYTES, 16));
/** For each column, the groups of TOTAL that its statistics need. */
const GROUPS = memory.data(72);
const MOST_PICKED = 4 * FULL;
const PICKED = memory.data((MOST_PICKED + 72) * 8, 16);
/** No sum of fewer than 2^32 cells overflows once each has been divided by this. */
const SCALE: f64 = 4294967296;

function requestAt(index: i32): Request {
  return changetype<Request>(REQUESTS + index * REQUEST);
}

function groupsFor(statistic: i32): i32 {
  if (statistic == COUNT_OF || statistic == SUM_OF) return TOTALS;
  if (statistic == FIRST_OF || statistic == LAST_OF) return 0;
  if (statistic == MIN_OF || statistic == MAX_OF) return EXTREMES;
  if (statistic == ARG_MIN_OF || statistic == ARG_MAX_OF) return EXTREMES | WAYS;
  return statistic == VARIANCE_OF ? TOTALS | EXTREMES | SPREAD : TOTALS | EXTREMES;
}

/** Makes TOTAL that of the range. The cells that conditions pick are gathered first, so that their cache misses overlap. */
export function fold(column: i32, groups: i32): void {
  TOTAL.reset();
  let gathered = 0;
  for (let part = inline.always(firstPart()); part; part = inline.always(nextPart(part))) {
    const block = part.block;
    const slots = part.slots;
    if (!conditions || block.lane) {
      addSlots(TOTAL, block, slots, column, groups);
      continue;
    }
    inline.always(gatherCells(PICKED + (gathered << 3), block.cellAddress(column, 0), slots));
    gathered += <i32>popcnt(slots);
    if (gathered < MOST_PICKED) continue;
    addCells(TOTAL, PICKED, gathered, groups);
    gathered = 0;
  }
  if (gathered) addCells(TOTAL, PICKED, gathered, groups);
}

/** For a sum that is not finite: the true one over SCALE. It reads each row only if a partial sum has overflowed. */
function scaledSum(column: i32): f64 {
  fold(column, TOTALS | EXTREMES);
  if (!isFinite(TOTAL.least) || !isFinite(TOTAL.greatest)) return TOTAL.least + TOTAL.greatest;
  let sum: f64 = 0;
  for (let part = firstLeafPartOf(column); part; part = nextLeafPart()) {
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
  const pivot = inline.always(startSpread(TOTAL));
  for (let part = inline.always(firstPart()); part; part = inline.always(nextPart(part))) {
    addSpread(TOTAL, part.block, part.slots, column, pivot);
  }
  inline.always(finishSpread(TOTAL, pivot));
  return TOTAL.squares / (TOTAL.count - 1);
}

function cellAt(position: usize, column: i32): f64 {
  return position ? load<f64>(Block.at(position).cellAddress(column, slotOf(position))) : NaN;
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
      return cellAt(findFirst(column), column);
    case LAST_OF:
      return cellAt(findLast(column), column);
    case VARIANCE_OF:
      return varianceOf(column);
    case ARG_MIN_OF:
      return hasCells ? indexOf(list, findExtreme(column, TOTAL.least, false)) : -1;
    case ARG_MAX_OF:
      return hasCells ? indexOf(list, findExtreme(column, TOTAL.greatest, true)) : -1;
    default:
      return hasCells ? percentileOf(column, TOTAL, request.percent) : NaN;
  }
}

/** Notes the groups that each column needs. Returns a bit for each column that is read, from column 1 on. */
function planRequests(requests: i32): u64 {
  let columns: u64 = 0;
  for (let i = 0; i < requests; i++) store<u8>(GROUPS + requestAt(i).column, 0);
  for (let i = 0; i < requests; i++) {
    const column = requestAt(i).column;
    store<u8>(GROUPS + column, load<u8>(GROUPS + column) | groupsFor(requestAt(i).statistic));
    if (column) columns |= (<u64>1) << (column - 1);
  }
  return columns;
}

/** Stages a column for each request, with a row for each range. The ranges are cut to the indexes in [low, high). */
export function summarizeRanges(list: List, ranges: i32, requests: i32, low: i32, high: i32): void {
  const columns = planRequests(requests);
  cutRanges(list, ranges, low, high);
  for (let range = 0; range < ranges; range++) {
    enterRange(list, range, ranges, columns);
    for (let i = 0, column = -1; i < requests; i++) {
      const request = inline.always(requestAt(i));
      if (request.column != column) {
        column = request.column;
        const groups = load<u8>(GROUPS + column);
        if (!column) TOTAL.count = countRows();
        else if (groups) fold(column, groups);
        inline.always(forgetCandidates());
      }
      store<f64>(inline.always(stagedColumn(i)) + (range << 3), inline.always(statisticOf(list, request)));
    }
  }
}
