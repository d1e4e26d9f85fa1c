// From samples to the figures that are printed and published.

/** @import { ContenderName, Figures, Summary } from "./types.js" */

/**
 * The median, and the interquartile range as a share of it.
 * @type {(samples: number[]) => Summary}
 */
export function summarize(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (/** @type {number} */ share) => {
    const index = (sorted.length - 1) * share;
    return (sorted[Math.floor(index)] + sorted[Math.ceil(index)]) / 2;
  };
  return { median: Number(at(0.5).toPrecision(4)), spread: Number(((at(0.75) - at(0.25)) / at(0.5)).toFixed(3)) };
}

/**
 * The best figure among some rivals divided by ours, or NaN if none of them ran.
 * @type {(figures: Figures, rivals: ContenderName[]) => number}
 */
export function ratio(figures, rivals) {
  const theirs = rivals.flatMap((name) => figures[name]?.median ?? []);
  return theirs.length > 0 && figures.QMap ? Math.min(...theirs) / figures.QMap.median : NaN;
}

/** @param {number[]} ratios */
export function geometricMean(ratios) {
  return Math.exp(ratios.reduce((sum, each) => sum + Math.log(each), 0) / ratios.length);
}

/** @param {number} number */
export function rounded(number) {
  if (Number.isNaN(number)) return "";
  return number >= 99.95 ? Math.round(number).toLocaleString("en-US") : number.toPrecision(number < 9.95 ? 2 : 3);
}
