// What the page's parts share.

import uPlot from "uplot";

export const AXIS = {
  stroke: "#5b6775",
  font: "12px Inter, system-ui, sans-serif",
  ticks: { show: false },
  grid: { stroke: "#eef0f3", width: 1 },
};

/** The page handles the pointer itself. uPlot would clear a selection when the button is let go. */
export const NO_CURSOR = { show: false };

/** @type {(chart: uPlot, element: HTMLElement, draw: () => void) => ResizeObserver} */
export function followWidth(chart, element, draw) {
  const resize = new ResizeObserver(([{ contentRect }]) => {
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
  const [scale, unit] = milliseconds >= 1 ? [1, "ms"] : milliseconds >= 1e-3 ? [1e3, "µs"] : [1e6, "ns"];
  return `${Number((milliseconds * scale).toPrecision(2))} ${unit}`;
}
