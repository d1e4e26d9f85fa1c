// How a column is cut into bins, and how its values are written.

/** @import { QMap } from "qmap-wasm" */

/**
 * A brush's ends are multiples of `step`.
 * @typedef {{ name: string, low: number, high: number, bin: number, step: number, isDate?: boolean }} Scale
 * @typedef {Scale & { write(value: number): string }} Axis
 */

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];

/**
 * The nearest multiple of a round step, as it would be written. Three times 0.1 is a little more than the 0.3 in a file.
 * @type {(value: number, step: number) => number}
 */
export const snap = (value, step) => Number((Math.round(value / step) * step).toPrecision(15));

/** @type {(scale: { low: number, high: number, bin: number }) => number[]} */
export const edgesOf = ({ low, high, bin }) =>
  Array.from({ length: Math.round((high - low) / bin) + 1 }, (_, i) =>
    Number((low + i * bin).toFixed(decimalsOf(bin))),
  );

const decimalsOf = (/** @type {number} */ step) => Math.min(100, Math.max(0, 1 - Math.floor(Math.log10(step))));

/**
 * With enough digits to tell multiples of `step` apart. Numbers of four digits have no comma, since they may be years.
 * @param {number} value
 */
export function writeNumber(value, step = 1) {
  const digits = Math.max(2, decimalsOf(step) - 1, value && Math.abs(value) < 1 ? decimalsOf(Math.abs(value)) + 1 : 0);
  if (digits > 20 || Math.abs(value) >= 1e18) return String(Number(value.toPrecision(12)));
  return value.toLocaleString("en-US", { maximumFractionDigits: digits, useGrouping: Math.abs(value) >= 10_000 });
}

/**
 * The labels of an axis, all in full or, if that is shorter, all such as 1.5M.
 * @param {number[]} ticks
 */
export function writeTicks(ticks) {
  const step = Math.abs(ticks[1] - ticks[0]) || 1;
  const full = ticks.map((tick) => writeNumber(tick, step));
  const short = ticks.map((tick) =>
    tick.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 15 }),
  );
  const isLarge = ticks.some((tick) => Math.abs(tick) >= 10_000);
  return isLarge && widthOf(short) < widthOf(full) ? short : full;
}

/** About how many pixels the longest label takes. */
export const widthOf = (/** @type {string[]} */ labels) => 7.5 * Math.max(0, ...labels.map(({ length }) => length));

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
  return Number((unit * power * ([1, 2, 5].find((factor) => factor * power * unit >= width) ?? 10)).toPrecision(12));
}

/**
 * The bins leave out the outer thousandths, so that an outlier does not flatten the rest.
 * @type {(heading: { name: string, kind: string }, index: QMap<number, number>) => Scale}
 */
export function scaleFor({ name, kind }, index) {
  const missing = index.count(-Infinity);
  const outer = Math.floor((index.size - missing) / 1000);
  const [least, most] = [missing + outer, -1 - outer].map(
    (place) => (missing < index.size && index.at(place)?.[0]) || 0,
  );
  const isDate = kind === "date";
  const bin = roundWidth(Math.max((most - least) / 60, Math.abs(most) * 1e-12) || 1, isDate);
  const edgeBelow = (/** @type {number} */ value) => snap(snap(value, bin) > value ? value - bin : value, bin);
  return { name, low: edgeBelow(least), high: snap(edgeBelow(most) + bin, bin), bin, step: bin, isDate };
}

/** @type {(scale: Scale) => Axis} */
export function axisOf(scale) {
  const writeDay = (/** @type {number} */ time) => writeTime(time).replace(" 00:00:00", "");
  return { ...scale, write: scale.isDate ? writeDay : (value) => writeNumber(value, scale.step) };
}
