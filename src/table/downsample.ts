// Cutting a range of a table into the pixels of a chart.

import { ABOVE, AT_LEAST, downsample as pointsOf, locateAll, rankOf, rowAt, type TableList } from "../core/index.js";
import { requireFields, requireNumber } from "../errors.js";
import type { TableKey } from "../rows/cells.js";
import type { View } from "../rows/chunks.js";
import { readBound, readKeys } from "./query.js";
import { columnNamed, listOf, quoted, recordOf, requireName, type Table } from "./schema.js";
import type { DownsampleOptions } from "./types.js";

const WIDEST = 2 ** 24;

/** Where `width` equal parts of a range meet. */
function numberCuts(low: number, high: number, width: number): Float64Array {
  const cuts = new Float64Array(width - 1);
  // The distance may be too great for a number.
  const isHuge = !Number.isFinite((high - low) * width);
  for (let i = 1, cut = low; i < width; i++) {
    const exact = isHuge ? low * (1 - i / width) + high * (i / width) : low + ((high - low) * i) / width;
    // Rounding must move no cut back.
    if (exact > cut) cut = exact;
    cuts[i - 1] = cut;
  }
  return cuts;
}

/** Rounded up, since each part starts at the first whole key that lies in it. */
function bigintCuts(low: bigint, high: bigint, width: number): BigInt64Array {
  const parts = BigInt(width);
  return BigInt64Array.from({ length: width - 1 }, (_, i) => low + ((high - low) * BigInt(i + 1) + parts - 1n) / parts);
}

/** Where the cuts start and end. An end that is open or infinite lies at the outermost finite key of the rows in [from, to). */
function extentOf(list: TableList, [gte, lt]: (TableKey | undefined)[], from: number, to: number): TableKey[] {
  if (!list.hasBigintKeys) {
    from = Math.max(from, rankOf(list, -Infinity, ABOVE));
    to = Math.min(to, rankOf(list, Infinity, AT_LEAST));
    if (from >= to) return [0, 0];
  }
  const isOpen = (end: TableKey | undefined) => end === undefined || end === Infinity || end === -Infinity;
  return [isOpen(gte) ? rowAt(list, from)[0] : gte!, isOpen(lt) ? rowAt(list, to - 1)[0] : lt!];
}

function readWidth(width: unknown): number {
  requireNumber(width, "width");
  if (Number.isInteger(width) && width >= 1 && width <= WIDEST) return width;
  throw new RangeError(`width must be a whole number of pixels from 1 to ${WIDEST}, not ${width}`);
}

export function downsample(table: Table, name: unknown, options: unknown): Record<string, View> {
  listOf(table);
  requireName(name, "The first argument");
  const column = columnNamed(table, name, "downsample");
  if (column === 0)
    throw new TypeError(`${quoted(name)} is the key, which downsample gives anyway: name another column`);
  requireFields(options, "the options", ["gte", "lt", "width"]);
  const given = options as DownsampleOptions;
  const [gte, lt] = [readBound(table, given.gte, "gte"), readBound(table, given.lt, "lt")];
  const width = readWidth(given.width);
  const list = listOf(table);
  const from = gte === undefined ? 0 : rankOf(list, gte, AT_LEAST);
  const to = Math.max(from, lt === undefined ? list.size : rankOf(list, lt, AT_LEAST));
  const [low, high] = from < to ? extentOf(list, [gte, lt], from, to) : [0, 0];
  const keys =
    typeof low === "number" ? numberCuts(low, high as number, width) : bigintCuts(low, high as bigint, width);
  const cuts = locateAll(list, readKeys(table, keys, "The cuts", "nothing"), AT_LEAST);
  return recordOf([table.names[0], name], pointsOf(list, [from, to], cuts, column));
}
