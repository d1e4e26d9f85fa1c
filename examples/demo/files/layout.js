// Guessing a text file's separator and header: each way is tried on the first rows, and the one under which they agree best wins.

import { forEachRow, NO_SEPARATOR, SPACES } from "./rows.js";
import { isMissing, kindOf, splitUnit } from "./spellings.js";

/**
 * @typedef {{ cells: string[], line: number }} Row
 * @typedef {object} Layout
 * @property {string} separator
 * @property {number} header The line that has the names, or 0.
 * @property {number} start The first line of data.
 * @property {string[]} names One for each column, which may be empty.
 * @property {Row[]} sample
 * @property {number} score
 */

/** The first of those that score alike wins. The comma and the space come late, because they may lie within a number. */
export const SEPARATORS = { tab: "\t", semicolon: ";", bar: "|", comma: ",", spaces: SPACES, none: NO_SEPARATOR };
const SAMPLE_ROWS = 300;
/** How many rows from the top a header may lie. */
const MOST_ABOVE = 80;

/** @type {<T>(items: T[], test: (item: T) => unknown) => number} */
const shareOf = (items, test) => items.filter(test).length / (items.length || 1);
const distinctIn = (/** @type {string[]} */ cells) => new Set(cells.filter(Boolean)).size;
const isYear = (/** @type {string} */ cell) => /^(1[5-9]|2[01])\d\d$/.test(cell);

/** @param {number[]} numbers */
function commonest(numbers) {
  const counts = new Map();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** @typedef {{ c: number, kind: string | undefined, hasYears: boolean }} Typed A column that mostly has values. */

/** @type {(body: string[][], width: number) => Typed[]} */
function typedColumns(body, width) {
  return Array.from({ length: width }, (_, c) => c).flatMap((c) => {
    const cells = body
      .map((row) => row[c] ?? "")
      .filter((cell) => !isMissing(cell))
      .slice(0, 40);
    const kinds = cells.map(kindOf).filter(Boolean);
    // Words that follow numbers are units only if few of them differ.
    const units = distinctIn(cells.map((cell) => (kindOf(cell) === "number" ? splitUnit(cell).unit : "")));
    return 2 * kinds.length > cells.length && units <= Math.max(1, Math.min(3, cells.length / 2))
      ? { c, kind: kinds[kinds.length >> 1], hasYears: shareOf(cells, isYear) > 0.25 }
      : [];
  });
}

/**
 * Whether a row is unlike the rest wherever they have values. Years, dates and a count from 0 can be names too.
 * @type {(cells: string[], typed: Typed[]) => boolean}
 */
function looksLikeNames(cells, typed) {
  const valued = typed.filter(({ c }) => kindOf(cells[c] ?? ""));
  const numbers = valued.map(({ c }) => Number(cells[c]));
  const counts = numbers.length > 1 && numbers.every((number, i) => number === numbers[0] + i);
  if (counts && (isYear(String(numbers[0])) ? valued.length > 2 : numbers[0] === 0 && cells[0] === "")) return true;
  return valued.every(({ c, kind, hasYears }) => {
    const cell = cells[c];
    // Such as "2019 sales" or "1st".
    const isWorded = valued.length < typed.length && /\p{L}{2}/u.test(cell) && kindOf(cell) === "number";
    return isWorded || kindOf(cell) !== kind || (isYear(cell) && !hasYears);
  });
}

/** @type {(text: string, separator: string, header: number | undefined) => Layout} */
function layoutUnder(text, separator, header) {
  /** @type {Row[]} */
  const sample = [];
  forEachRow(text, separator, (cells, line) => sample.push({ cells, line }) >= SAMPLE_ROWS);
  const body = sample.slice(sample.length > 1 ? Math.max(1, sample.length >> 2) : 0).map(({ cells }) => cells);
  const width = commonest(body.map(({ length }) => length));
  const typed = typedColumns(body, width);
  const isData = (/** @type {Row} */ { cells }) => {
    const valued = typed.filter(({ c }) => kindOf(cells[c] ?? "")).length;
    const missing = typed.filter(({ c }) => cells[c] !== undefined && isMissing(cells[c])).length;
    return valued > 0 && valued + missing > typed.length / 2 && !looksLikeNames(cells, typed);
  };
  // R writes no name above the column of row names.
  const lacksFirst = (/** @type {string[]} */ cells) =>
    cells.length === width - 1 &&
    shareOf(body, (row) => row.length === width) > 0.9 &&
    body.some((row) => row[width - 1]);
  const isNames = (/** @type {Row} */ { cells }) =>
    2 * distinctIn(cells) > Math.min(typed.length, width) - 1 &&
    looksLikeNames(lacksFirst(cells) ? ["", ...cells] : cells, typed) &&
    cells.length >= width / 2;
  // A title may hold a date, but then a row of names with more cells follows it. So the header is the last of the fullest.
  const first = sample.findIndex((row) => isData(row) && row.cells.length > width / 2);
  const top = sample.slice(0, Math.min(Math.max(first, 0) + 8, MOST_ABOVE, sample.length - 1));
  const isFullest = (/** @type {Row} */ row, /** @type {number} */ i) =>
    top.slice(0, i).every(({ cells }) => {
      const isLoose = i <= first && (cells.length !== row.cells.length || cells[0].startsWith("#"));
      return (
        distinctIn(cells) < distinctIn(row.cells) ||
        (isLoose && row.cells.length >= width - 1 && row.cells.length <= width)
      );
    });
  const named =
    header === undefined
      ? top.findLast((row, i) => isNames(row) && isFullest(row, i))
      : sample.find(({ line }) => line === header);
  const given = named?.cells ?? [];
  const isShifted = !!named && lacksFirst(given);
  const names = isShifted ? ["Row name", ...given] : given;
  const rest = sample.filter(({ line }) => line > (named?.line ?? 0));
  const agreement = shareOf(named ? [named, ...rest] : rest, ({ cells }) => cells.length === width);
  const fit = !named ? 0 : given.length === width ? 0.5 : isShifted ? 0.3 : 0;
  const isUseful = typed.length > 0 && (width > 1 || separator === NO_SEPARATOR);
  const columns = named ? Math.max(names.length, width) : Math.max(0, ...body.map(({ length }) => length));
  return {
    separator,
    header: named?.line ?? 0,
    // Every row under a header counts, so that one which cannot be read is among those skipped.
    start: named ? named.line + 1 : header === undefined ? (sample[first]?.line ?? 1) : 1,
    names: Array.from({ length: columns }, (_, c) => names[c] ?? ""),
    sample,
    score: isUseful ? agreement + fit + typed.length / width / 2 : 0,
  };
}

/** @type {(text: string, chosen: { separator?: string, header?: number }) => Layout} */
export function layoutOf(text, { separator, header }) {
  const layouts = (separator ? [separator] : Object.values(SEPARATORS)).map((each) => layoutUnder(text, each, header));
  // With no values under any, the preview should still show the columns.
  const rank = (/** @type {Layout} */ { score, names, separator: each }) =>
    score || Number(each !== SPACES && names.length > 1) / 100;
  return layouts.reduce((best, layout) => (rank(layout) > rank(best) + 1e-9 ? layout : best));
}
