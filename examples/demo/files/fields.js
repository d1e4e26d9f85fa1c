// What each column of a file holds, or why it is left out.

/** @import { Reading } from "./readings.js" */
/** @import { Corrections, Field } from "./read-table.js" */
/** @import { Spelling } from "./spellings.js" */

import { readAs, readingsOf, sampleOf, withoutUnits } from "./readings.js";
import { COMMA, DATES, isMissing, PACKED, POINT, SPELLINGS } from "./spellings.js";

/** A field's `way` is one of these, or the name of a spelling of dates. */
export const [TEXT, NUMBER] = ["text", "number"];
export const WAYS = [TEXT, NUMBER, ...[...DATES, PACKED].map(({ name }) => name)];

/** @type {(name: string, reason: string, isDoubtful?: boolean) => Field} */
export const leftOut = (name, reason, isDoubtful = false) => ({
  name,
  way: TEXT,
  reason: `"${name}" ${reason}`,
  isDoubtful,
});

/** @type {(name: string, cells: string[], units: string[]) => Field} */
function unreadable(name, cells, units) {
  const sample = sampleOf(cells);
  if (sample.length === 0) return leftOut(name, "is empty.");
  if (units.length > 1 && units.length < 6) return leftOut(name, `mixes the units ${units.join(", ")}.`, true);
  const example = sample.find((cell) => /^\W?\d/.test(cell) && SPELLINGS.every(({ read }) => Number.isNaN(read(cell))));
  const mayBeValues = 2 * sample.filter((cell) => /^\W?\d/.test(cell)).length >= sample.length;
  if (example === undefined || !mayBeValues) return leftOut(name, "holds text.");
  return leftOut(
    name,
    `has cells such as "${example.slice(0, 40)}", which is no known way to write a number or a date.`,
    true,
  );
}

/**
 * The one reading that the file's other columns or custom speak for, or why there is none.
 * @type {(name: string, cells: string[], readings: Reading[], told: Set<Spelling>, separator: string) => Reading | Field}
 */
function choose(name, cells, readings, told, separator) {
  const [best, rival] = readings;
  if (!rival) return best;
  const row = rival.values.findIndex((value, i) => !Number.isNaN(value) && value !== best.values[i]);
  const isTie = best.values.every((value, i) => Number.isNaN(value) === Number.isNaN(rival.values[i]));
  // Where semicolons do not separate the cells, a lone point is a decimal one.
  const isUsual = (/** @type {Reading} */ { spelling }) =>
    told.has(spelling) || (spelling === POINT && !told.has(COMMA) && separator !== ";" && !cells[row].includes(","));
  const chosen = isTie ? readings.filter(isUsual) : [];
  if (chosen.length === 1) return chosen[0];
  const remedy = best.spelling.kind === "date" ? "its kind" : "the decimal mark";
  return leftOut(
    name,
    `may be written with ${best.spelling.name} or with ${rival.spelling.name}, as "${cells[row]}" shows. Choose ${remedy}.`,
    true,
  );
}

/**
 * @param {{ name: string, cells: string[], way: string | undefined }[]} columns `way` is the visitor's choice.
 * @param {Corrections} settings The separator, and the decimal mark if the visitor has chosen one.
 * @param {(share: number) => void} progress
 * @returns {{ fields: Field[], decimal: string }}
 */
export function interpret(columns, { separator = "", decimal }, progress) {
  const marks = decimal ? [decimal === "," ? COMMA : POINT] : [POINT, COMMA];
  const all = columns.map(({ cells, way }, c) => {
    progress(c / columns.length);
    const { amounts, units } = withoutUnits(cells);
    if (way === undefined) {
      const found = units.length > 1 ? { readings: [], isTelling: false } : readingsOf(amounts, [...marks, ...DATES]);
      return { amounts, units, ...found };
    }
    const spellings = way === NUMBER ? marks : [...DATES, PACKED].filter(({ name }) => name === way);
    const read = spellings.map((spelling) => readAs(amounts, spelling)).sort((a, b) => b.count - a.count);
    return { amounts, units, readings: read.filter(({ count }) => count > 0).slice(0, 1), isTelling: false };
  });
  const told = new Set(
    all.flatMap(({ readings, isTelling }) => (readings.length === 1 && isTelling ? readings[0].spelling : [])),
  );
  const fields = all.map(({ amounts, units, readings }, c) => {
    const { name, cells, way } = columns[c];
    if (way !== undefined && readings.length === 0)
      return leftOut(name, way === TEXT ? "is set to text." : "has no cell of the chosen kind.");
    const chosen =
      readings.length === 0 ? unreadable(name, cells, units) : choose(name, amounts, readings, told, separator);
    if (!("spelling" in chosen)) return chosen;
    const { spelling, values } = chosen;
    const misfits = [];
    for (let row = 0; row < cells.length; row++)
      if (Number.isNaN(values[row]) && !isMissing(cells[row])) misfits.push(row);
    const { kind } = spelling;
    return {
      name,
      way: kind === "date" ? spelling.name : NUMBER,
      unit: units.join(", "),
      misfits,
      column: { name, kind, values },
    };
  });
  return { fields, decimal: decimal ?? (told.has(COMMA) === told.has(POINT) ? "" : told.has(COMMA) ? "," : ".") };
}
