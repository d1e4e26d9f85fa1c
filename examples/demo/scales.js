// How a column is cut into bins, and how its values are written.

/** @import { QMap } from "qmap-wasm" */

/**
 * A brush's ends are multiples of `step`.
 * @typedef {import("./cross-filter.js").Scale & { name: string, step: number, isDate?: boolean, write(value: number): string }} Axis
 */

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];

/** @param {number} value */
export const writeNumber = (value) =>
  value.toLocaleString("en-US", Math.abs(value) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 });

/** @param {number} time */
export const writeTime = (time) =>
  new Date(time)
    .toISOString()
    .replace(/\.\d+Z$/, "")
    .replace("T", " ");

/** @param {number} hours */
export function writeClock(hours) {
  const minutes = Math.round(hours * 60);
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

/** @param {number} span In milliseconds. */
export function writeSpan(span) {
  const [unit, size] = Object.entries({ day: DAY, hour: HOUR, minute: MINUTE }).find(([, each]) => span >= each) ?? [
    "second",
    SECOND,
  ];
  return `${writeNumber(span / size)} ${unit}${span === size ? "" : "s"}`;
}

/**
 * The least round width that is at least this one: 1, 2 or 5 times a power of ten, of some unit of time for dates.
 * @type {(width: number, isDate: boolean) => number}
 */
export function roundWidth(width, isDate) {
  const unit = (isDate && [DAY, HOUR, MINUTE, SECOND].find((each) => 2 * width > each)) || 1;
  const power = 10 ** Math.floor(Math.log10(width / unit));
  return unit * power * ([1, 2, 5].find((factor) => factor * power * unit >= width) ?? 10);
}

/**
 * The bins leave out the outer thousandths, so that an outlier does not flatten the rest.
 * @type {(heading: { name: string, kind: string }, index: QMap<number, number>) => Axis}
 */
export function scaleFor({ name, kind }, index) {
  const outer = Math.floor(index.size / 1000);
  const [least, most] = [outer, -1 - outer].map((place) => index.at(place)?.[0] ?? 0);
  const isDate = kind === "date";
  const bin = roundWidth(Math.max((most - least) / 60, Math.abs(most) * 1e-12) || 1, isDate);
  const [low, high] = [Math.floor(least / bin) * bin, (Math.floor(most / bin) + 1) * bin];
  const writeDay = (/** @type {number} */ time) => writeTime(time).replace(" 00:00:00", "");
  return { name, low, high, bin, step: bin, isDate, write: isDate ? writeDay : writeNumber };
}
