// The ways in which a column of text can be read. A spelling is chosen for a whole column, and never guessed where two would fit.

/** @import { Spelling } from "./spellings.js" */

import { DATES, isMissing, PACKED, POINT, SHORT_YEAR_FIRST, SPELLINGS, splitUnit } from "./spellings.js";

/** @typedef {{ spelling: Spelling, values: Float64Array, count: number }} Reading `count` is how many cells it fits. */

/**
 * Up to 500 cells that are filled, from all along a column.
 * @param {string[]} cells
 */
export function sampleOf(cells) {
  const sample = [];
  for (let row = 0; row < cells.length; row++) {
    if (isMissing(cells[row])) continue;
    sample.push(cells[row]);
    row += Math.floor(cells.length / 500);
  }
  return sample;
}

/**
 * The cells without the unit that most of them have, and each unit that they have.
 * @type {(cells: string[]) => { amounts: string[], units: string[] }}
 */
export function withoutUnits(cells) {
  const sample = sampleOf(cells);
  const isAmount = (/** @type {string} */ cell) =>
    splitUnit(cell).unit && DATES.every(({ read }) => Number.isNaN(read(cell)));
  if (2 * sample.filter(isAmount).length <= sample.length) return { amounts: cells, units: [] };
  const units = new Set();
  const amounts = cells.map((cell) => {
    const { amount, unit } = splitUnit(cell);
    if (unit) units.add(unit);
    return amount;
  });
  // "1 day" goes with "2 days".
  return { amounts, units: [...units].filter((unit) => unit.length < 3 || !units.has(`${unit}s`)) };
}

/** @type {(cells: string[], spelling: Spelling, skips?: (row: number) => boolean) => Reading} */
export function readAs(cells, spelling, skips) {
  const values = new Float64Array(cells.length).fill(NaN);
  let count = 0;
  for (let row = 0; row < cells.length; row++)
    if (!skips?.(row) && !Number.isNaN((values[row] = spelling.read(cells[row])))) count++;
  return { spelling, values, count };
}

/**
 * How far the values go up and down from row to row.
 * @param {Reading} reading
 */
function roughness({ values }) {
  const known = values.filter((value) => !Number.isNaN(value));
  return known.reduce((sum, value, row) => sum + Math.abs(value - (known[row - 1] ?? value)), 0);
}

/**
 * 24-03-01 may start or end with its year. A year changes slowly, so the rows lie far closer together under the right reading.
 * @type {(readings: Reading[], example: string) => Reading[]}
 */
function settleYears(readings, example) {
  const first = readings.find(({ spelling }) => spelling === SHORT_YEAR_FIRST);
  const others = readings.filter((reading) => reading !== first);
  const most = Math.max(...others.map(({ count }) => count));
  if (!first || others.length === 0 || first.count > most) return readings;
  if (first.count < most) return others;
  const [own, theirs] = [roughness(first), Math.min(...others.map(roughness))];
  if (4 * own < theirs) return [first];
  // Only with hyphens is the year first at all common.
  return 4 * theirs < own || !example.includes("-") ? others : readings;
}

/**
 * The readings that fit the most cells, where those are most of the column's. Several mean that it is ambiguous. `isTelling`
 * says that another spelling has failed, and so tells how the file's other columns are spelled.
 * @type {(cells: string[], spellings?: Spelling[]) => { readings: Reading[], isTelling: boolean }}
 */
export function readingsOf(cells, spellings = SPELLINGS) {
  const sample = sampleOf(cells);
  const filled = cells.reduce((count, cell) => count + Number(!isMissing(cell)), 0);
  const packed = sample.length > 0 && readAs(sample, PACKED).count === sample.length && readAs(cells, PACKED);
  if (packed && packed.count === filled) return { readings: [packed], isTelling: false };
  const fitting = spellings
    .map((spelling) => readAs(sample, spelling))
    .filter(({ count }) => 4 * count >= Math.max(sample.length, 1))
    .sort((a, b) => b.count - a.count);
  // Whole numbers read alike either way, which spares most columns a second pass.
  const isWhole = fitting[0]?.spelling === POINT && cells.every((cell) => !cell.includes(".") && !cell.includes(","));
  /** @type {Reading[]} */
  const all = [];
  for (const { spelling, count } of fitting.slice(0, isWhole ? 1 : undefined)) {
    // One that has fitted fewer matters only where the first fails.
    all.push(readAs(cells, spelling, (row) => count < fitting[0].count && !Number.isNaN(all[0].values[row])));
  }
  const read = settleYears(all, sample[0]);
  const [best] = read.toSorted((a, b) => b.count - a.count);
  if (!best || 2 * best.count <= filled) return { readings: [], isTelling: false };
  // Another spelling is a rival if it reads some cell otherwise and fits as many, or fits one that the best does not.
  const isRival = (/** @type {Reading} */ { spelling, values, count }) =>
    spelling.kind === best.spelling.kind &&
    values.some(
      (value, row) =>
        !Number.isNaN(value) && value !== best.values[row] && (count === best.count || Number.isNaN(best.values[row])),
    );
  const others = read.filter((other) => other !== best);
  return {
    readings: [best, ...others.filter(isRival)],
    isTelling: !isWhole && !others.some(({ count }) => count === best.count),
  };
}
