// Numbers and dates as people spell them. A spelling is chosen for a whole column, and never guessed where two would fit.

/** @typedef {{ name: string, kind: "number" | "date", read(cell: string): number }} Spelling `read` gives NaN for a misfit. */

const MISSING = /^(|-+|–|—|\?|n\/?a|#n\/a|null|none|nan|nil|\\n)$/i;

export const isMissing = (/** @type {string} */ cell) => cell.length < 5 && MISSING.test(cell);

/** @type {(name: string, point: string, group: string) => Spelling} */
function numbers(name, point, group) {
  const plain = new RegExp(`^-?\\d+(?:[${point}]\\d+)?$`);
  const digits = `(?:[1-9]\\d{0,2}(?:[${group}\\s'’]\\d{2,3})*[${group}\\s'’]\\d{3}|\\d*)(?:[${point}]\\d*)?(?:e[+-]?\\d+)?`;
  const dressed = new RegExp(`^(\\()?([+−-])?\\s*[$€£¥]?\\s*([−-])?(${digits})\\s*[$€£¥%]?(-)?\\)?$`, "i");
  const grouping = new RegExp(`[${group}\\s'’]`, "g");
  return {
    name,
    kind: "number",
    read(cell) {
      if (plain.test(cell)) return Number(point === "." ? cell : cell.replace(point, "."));
      const [, bracket, sign, inner, body = "", trailing] = dressed.exec(cell) ?? [];
      const number = /\d/.test(body) ? Number(body.replace(grouping, "").replace(point, ".")) : NaN;
      return !Number.isFinite(number) ? NaN : bracket || inner || trailing || (sign && sign !== "+") ? -number : number;
    },
  };
}

/** Up to the 28th, since `Date.parse` takes days that a month lacks. */
const FULL_ISO = /^\d{4}-\d\d-(?:[01]\d|2[0-8])(?:T\d\d:\d\d:\d\d(?:\.\d{3})?Z)?$/;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const TIME = String.raw`(?:(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? *([ap]m)? *(?:Z|UTC|GMT)?(?:([+-])(\d\d):?(\d\d)?)?)?`;

/**
 * `fields` says which of the pattern's three groups are the year, the month and the day. A time with no zone is UTC.
 * @type {(name: string, date: string, fields: number[]) => Spelling}
 */
function dates(name, date, [y, m, d]) {
  const pattern = new RegExp(`^(?:[a-z]{3,9},? +(?=[a-z]|\\d\\d? [a-z]))?${date}${TIME}$`, "i");
  return {
    name,
    kind: "date",
    read(cell) {
      // The commonest spelling has a parser of its own, which is several times as fast.
      if (y === 1 && FULL_ISO.test(cell)) return Date.parse(cell);
      const parts = pattern.exec(cell);
      if (!parts) return NaN;
      const month =
        Number(parts[m]) - 1 >= 0 ? Number(parts[m]) - 1 : MONTHS.indexOf(parts[m].slice(0, 3).toLowerCase());
      // Two digits are a year from 1969 to 2068, as in POSIX.
      const year = parts[y].length > 2 ? Number(parts[y]) : 1969 + ((Number(parts[y]) + 31) % 100);
      const day = Date.UTC(year, month, Number(parts[d]));
      const [hour = "0", minute = "0", second = "0", half, sign, zoneHours = "0", zoneMinutes = "0"] = parts.slice(4);
      const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
      if (month < 0 || month > 11 || new Date(day).getUTCMonth() !== month || hours > 24 || Number(minute) > 59)
        return NaN;
      const offset = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
      return (
        day + (hours * 60 + Number(minute) - offset) * 60_000 + Math.round(Number(second.replace(",", ".")) * 1000)
      );
    },
  };
}

const YEAR = String.raw`(\d{4}|\d\d)`;
export const POINT = numbers("a decimal point", ".", ",");
export const COMMA = numbers("a decimal comma", ",", ".");
const SPELLINGS = [
  POINT,
  COMMA,
  dates("the year first", String.raw`(\d{4})[-/.](\d\d?)[-/.](\d\d?)`, [1, 2, 3]),
  dates("the day first", String.raw`(\d\d?)[-/.] ?(\d\d?)[-/.] ?${YEAR}`, [3, 2, 1]),
  dates("the month first", String.raw`(\d\d?)[-/](\d\d?)[-/]${YEAR}`, [3, 1, 2]),
  dates(
    "the day and the month's name",
    String.raw`(\d\d?)(?:st|nd|rd|th|\.)?[- ]([a-z]{3,9})\.?[-, ]+${YEAR}`,
    [3, 2, 1],
  ),
  dates("the month's name and the day", String.raw`([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? ${YEAR}`, [3, 1, 2]),
];

export const isValue = (/** @type {string} */ cell) => SPELLINGS.some(({ read }) => !Number.isNaN(read(cell)));

/**
 * The readings of a column that fit the most cells, where those are most of its cells. Several mean that it is ambiguous.
 * @param {string[]} cells
 */
export function readingsOf(cells) {
  const sample = cells.filter((cell, row) => row % Math.ceil(cells.length / 500) === 0 && !isMissing(cell));
  const fitting = SPELLINGS.map((spelling) => ({
    spelling,
    fits: sample.filter((cell) => !Number.isNaN(spelling.read(cell))).length,
  }))
    .filter(({ fits }) => 4 * fits >= Math.max(sample.length, 1))
    .sort((a, b) => b.fits - a.fits);
  // Whole numbers read alike either way, which spares most columns a second pass.
  const isWhole = fitting[0]?.spelling === POINT && cells.every((cell) => !cell.includes(".") && !cell.includes(","));
  /** @type {{ spelling: Spelling, values: Float64Array, count: number }[]} */
  const read = [];
  for (const { spelling, fits } of fitting.slice(0, isWhole ? 1 : undefined)) {
    const values = new Float64Array(cells.length).fill(NaN);
    let count = 0;
    for (let row = 0; row < cells.length; row++) {
      // One that has fitted fewer matters only where the first fails.
      if (fits < fitting[0].fits && !Number.isNaN(read[0].values[row])) continue;
      if (!Number.isNaN((values[row] = spelling.read(cells[row])))) count++;
    }
    read.push({ spelling, values, count });
  }
  const [best] = read.toSorted((a, b) => b.count - a.count);
  if (!best || 2 * best.count <= cells.reduce((filled, cell) => filled + Number(!isMissing(cell)), 0)) return [];
  // Another spelling is a rival if it reads some cell otherwise and fits as many, or fits one that the best does not.
  const isRival = (/** @type {typeof best} */ { spelling, values, count }) =>
    spelling.kind === best.spelling.kind &&
    values.some(
      (value, row) =>
        !Number.isNaN(value) && value !== best.values[row] && (count === best.count || Number.isNaN(best.values[row])),
    );
  const rivals = read.filter((other) => other !== best && isRival(other));
  // This tells how the file's other columns are spelled, if the other spelling has failed.
  const isTelling = !isWhole && !read.some((other) => other !== best && other.count === best.count);
  return [best, ...rivals].map((reading) => Object.assign(reading, { isTelling }));
}
