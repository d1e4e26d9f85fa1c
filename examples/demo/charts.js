// What the page's parts share.

import uPlot from "uplot";
import { snap, widthOf, writeTicks } from "./scales.js";

export const AXIS = {
  stroke: "#5b6775",
  font: "12px Inter, system-ui, sans-serif",
  ticks: { show: false },
  grid: { stroke: "#eef0f3", width: 1 },
};

/** @type {uPlot.Axis} */
export const NUMBERS_UP = {
  ...AXIS,
  values: (_chart, ticks) => writeTicks(ticks),
  size: (_chart, labels) => 14 + widthOf(labels ?? []),
};

/**
 * Its labels lie as far apart as they are wide, and one that the chart's edge would cut is left out.
 * @type {uPlot.Axis}
 */
export const NUMBERS_ACROSS = {
  space(_chart, _axis, least, most, pixels) {
    const step = 10 ** Math.floor(Math.log10(((most - least) * 60) / pixels));
    return 28 + widthOf(writeTicks([least, least + step, most - step, most].map((end) => snap(end, step))));
  },
  values: (chart, ticks) =>
    writeTicks(ticks).map((label, i) => {
      const [middle, half] = [chart.valToPos(ticks[i], "x", true) / uPlot.pxRatio, widthOf([label]) / 2];
      return middle < half || middle + half > chart.width ? "" : label;
    }),
};

/** The page handles the pointer itself. uPlot would clear a selection when the button is let go. */
export const NO_CURSOR = { show: false };

/** @type {(chart: uPlot, element: HTMLElement, draw: () => void) => ResizeObserver} */
export function followWidth(chart, element, draw) {
  const resize = new ResizeObserver(([{ contentRect }]) => {
    // A chart that is hidden has no width.
    if (contentRect.width === 0) return;
    chart.setSize({ width: contentRect.width, height: chart.height });
    requestAnimationFrame(draw);
  });
  resize.observe(element);
  return resize;
}

/** Has uPlot take times in milliseconds, and write them in UTC. */
export const IN_UTC = {
  ms: /** @type {const} */ (1),
  tzDate: (/** @type {number} */ time) => uPlot.tzDate(new Date(time), "Etc/UTC"),
};

/**
 * Strings among the children stay text.
 * @type {(tag: string, className: string, ...children: (Node | string)[]) => HTMLElement}
 */
export function create(tag, className, ...children) {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

export const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(id: string, text: string) => void} */
export const show = (id, text) => void (byId(id).textContent = text);

/** @type {(number: number | undefined, digits?: number) => string} */
export const format = (number, digits = 0) => number?.toLocaleString("en-US", { maximumFractionDigits: digits }) ?? "–";

/** @param {number} milliseconds */
export function duration(milliseconds) {
  const time = Number(milliseconds.toPrecision(2));
  const [scale, unit] = time >= 1 ? [1, "ms"] : time >= 1e-3 ? [1e3, "µs"] : [1e6, "ns"];
  return `${Number((time * scale).toPrecision(2))} ${unit}`;
}
