// Numbers and dates as people spell them.

/** @typedef {{ name: string, kind: "number" | "date", read(cell: string): number }} Spelling `read` gives NaN for a misfit. */

const MISSING = /^(|-+|–|—|\?|\.+|n\/?a|#n\/a|<na>|nat|null|none|nan|nil|\\n)$/i;

export const isMissing = (/** @type {string} */ cell) => cell.length < 5 && MISSING.test(cell);

/** @type {(name: string, point: string, group: string) => Spelling} */
function numbers(name, point, group) {
  const plain = new RegExp(`^-?\\d+(?:[${point}]\\d+)?$`);
  const mark = `[${group} \\u00a0\\u2009\\u202f'’]`;
  const digits = `(?:[1-9]\\d{0,2}(?:${mark}\\d{2,3})*${mark}\\d{3}|\\d*)(?:[${point}]\\d*)?(?:e[+-]?\\d+)?`;
  const dressed = new RegExp(`^(\\()?([+−\\-])?\\s*\\p{Sc}?\\s*([−-])?(${digits})\\s*[\\p{Sc}%]?(-)?\\)?$`, "iu");
  const grouping = new RegExp(mark, "g");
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

const AMOUNT =
  /^(?:([A-Z]{3}\s|[A-Z]{1,2}\$\s?|kr\.?\s|Fr\.\s?)([−-]?\d[\d.,'’\s]*)|([+−-]?\d(?:[\d.,'’\s]*\d)?)\s?([\p{L}°][\p{L}°/²³.]{0,7}))$/u;

/**
 * An amount and its unit, such as "12,50" and "EUR". The unit is empty for any other cell.
 * @param {string} cell
 */
export function splitUnit(cell) {
  const [, before, first, second, after] = (cell.length < 32 && AMOUNT.exec(cell)) || [];
  return { amount: first ?? second ?? cell, unit: (before ?? after ?? "").trim() };
}

/** Hours ahead of UTC. The American ones are those of e-mail. IST is left out, since it stands for three zones. */
const ZONES = new Map(
  Object.entries({
    ...{
      Z: 0,
      UTC: 0,
      GMT: 0,
      WET: 0,
      WEST: 1,
      BST: 1,
      CET: 1,
      CEST: 2,
      MEZ: 1,
      MESZ: 2,
      EET: 2,
      EEST: 3,
      MSK: 3,
      SAST: 2,
    },
    ...{
      EST: -5,
      EDT: -4,
      CST: -6,
      CDT: -5,
      MST: -7,
      MDT: -6,
      PST: -8,
      PDT: -7,
      AKST: -9,
      AKDT: -8,
      HST: -10,
      BRT: -3,
    },
    ...{ SGT: 8, HKT: 8, AWST: 8, JST: 9, KST: 9, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13 },
  }),
);

/** @type {Map<string, Intl.DateTimeFormat | undefined>} */
const places = new Map();

/**
 * How far a zone is ahead of UTC, in milliseconds, when its clocks show a time. NaN for an unknown one.
 * @type {(zone: string, clock: number) => number}
 */
function offsetOf(zone, clock) {
  if (!zone.includes("/")) return (ZONES.get(zone.toUpperCase()) ?? NaN) * 3_600_000;
  if (!places.has(zone)) {
    try {
      places.set(zone, new Intl.DateTimeFormat("en-US", { timeZone: zone, timeZoneName: "longOffset" }));
    } catch {
      places.set(zone, undefined);
    }
  }
  const format = places.get(zone);
  if (!format) return NaN;
  const at = (/** @type {number} */ time) => {
    const [, hours = "0", minutes = "0"] = /([+-]\d+):(\d+)/.exec(format.format(time)) ?? [];
    return (Number(hours) * 60 + Number(hours[0] === "-" ? -minutes : minutes)) * 60_000;
  };
  return at(clock - at(clock));
}

/** Up to the 28th, since `Date.parse` takes days that a month lacks. */
const FULL_ISO = /^\d{4}-\d\d-(?:[01]\d|2[0-8])(?:T\d\d:\d\d:\d\d(?:\.\d{3})?Z)?$/;
const MONTHS = ["jan|ene|gen", "feb|f[ée]v", "m[aä]r|mrz", "apr|a[bv]r", "ma[yig]|mei", "jun|juin|giu", "jul|juil|lug"]
  .concat("aug|ago|ao[uû]", "se[pt]", "o[ckut]t", "nov", "d[eéi][cz]")
  .map((starts) => new RegExp(`^(?:${starts})`, "i"));
const TIME = String.raw`(?:(?:T|,? +)(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))? *(?<half>[ap]m\b)? *(?<zone>[a-z]{1,4}|[a-z]+\/[\w/\-]+)? ?(?:(?<sign>[+\-])(?<hours>\d\d?):?(?<minutes>\d\d)?)?)?`;

/**
 * The pattern's groups are `y`, `m` or the quarter `q`, and perhaps `d`. A time with no zone is UTC.
 * @type {(name: string, date: string) => Spelling}
 */
function dates(name, date) {
  const weekday = date.includes("<d>") ? String.raw`(?:[a-z]{3,9},? +(?=[a-z]|\d\d? [a-z]))?` : "";
  const pattern = new RegExp(`^${weekday}${date}${TIME}$`, "iu");
  const takesIso = pattern.test("2000-01-01");
  return {
    name,
    kind: "date",
    read(cell) {
      // The commonest spelling has a parser of its own, which is several times as fast.
      if (takesIso && FULL_ISO.test(cell)) return Date.parse(cell);
      const parts = pattern.exec(cell)?.groups;
      if (!parts) return NaN;
      const {
        y,
        q,
        m,
        d = "1",
        hour = "0",
        minute = "0",
        second = "0",
        half,
        zone,
        sign,
        hours,
        minutes = "0",
      } = parts;
      const month = q
        ? 3 * (Number(q) - 1)
        : /^\d/.test(m)
          ? Number(m) - 1
          : MONTHS.findIndex((start) => start.test(m));
      // Two digits are a year from 1969 to 2068, as in POSIX.
      const day = Date.UTC(y.length > 2 ? Number(y) : 1969 + ((Number(y) + 31) % 100), month, Number(d));
      const whole = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
      if (new Date(day).getUTCMonth() !== month || whole > 24 || Number(minute) > 59) return NaN;
      const clock = day + (whole * 60 + Number(minute)) * 60_000 + Math.round(Number(second.replace(",", ".")) * 1000);
      if (sign) return clock - (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
      return zone ? clock - offsetOf(zone, clock) : clock;
    },
  };
}

const [YEAR, FULL_YEAR] = [String.raw`(?<y>\d{4}|\d\d)`, String.raw`(?<y>[12]\d{3})`];
const [MONTH, NAME, DAY] = [String.raw`(?<m>\d\d?)`, String.raw`(?<m>\p{L}{3,10})\.?`, String.raw`(?<d>\d\d?)`];

export const POINT = numbers("a decimal point", ".", ",");
export const COMMA = numbers("a decimal comma", ",", ".");
export const SHORT_YEAR_FIRST = dates("a two-digit year first", String.raw`(?<y>\d\d)[\-/.](?<m>\d\d)[\-/.](?<d>\d\d)`);
/** It is a number too, so it is taken only where it fits every cell. */
export const PACKED = dates("eight digits", String.raw`(?<y>(?:19|20)\d\d)(?<m>\d\d)(?<d>\d\d)`);
export const DATES = [
  dates("the year first", String.raw`(?<y>\d{4})[\-/.]${MONTH}[\-/.]${DAY}`),
  dates("the day first", String.raw`${DAY}[\-/.] ?${MONTH}[\-/.] ?${YEAR}`),
  dates("the month first", String.raw`${MONTH}[\-/]${DAY}[\-/]${YEAR}`),
  SHORT_YEAR_FIRST,
  dates("the day and the month's name", String.raw`${DAY}(?:st|nd|rd|th|\.)?[\- /]?${NAME}[\-, /]*${YEAR}`),
  dates("the month's name and the day", String.raw`${NAME}[\- ]${DAY}(?:st|nd|rd|th)?[\-, ]+${YEAR}`),
  dates("the year and the month", String.raw`${FULL_YEAR}(?:[\-/]|-?M)${MONTH}`),
  dates("the month and the year", String.raw`${MONTH}[\-/]${FULL_YEAR}`),
  dates("the month's name and the year", String.raw`${NAME}(?:-|,? (?=\d{4}))${YEAR}`),
  dates("the year and the month's name", String.raw`${FULL_YEAR}[\- ]${NAME}`),
  dates("the year and the quarter", String.raw`${FULL_YEAR}[\- ]?Q(?<q>[1-4])`),
  dates("the quarter and the year", String.raw`Q(?<q>[1-4])[\- /]?${FULL_YEAR}`),
];
export const SPELLINGS = [POINT, COMMA, ...DATES];

/** @type {(cell: string) => "number" | "date" | undefined} */
export function kindOf(cell) {
  if (!/\d/.test(cell)) return undefined;
  const fits = (/** @type {string} */ text) => SPELLINGS.find(({ read }) => !Number.isNaN(read(text)))?.kind;
  return fits(cell) ?? (fits(splitUnit(cell).amount) === "number" ? "number" : undefined);
}
