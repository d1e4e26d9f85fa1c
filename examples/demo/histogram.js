/** @import { Brush } from "./cross-filter.js" */
/** @import { Axis } from "./scales.js" */

import uPlot from "uplot";
import { AXIS, followWidth, IN_UTC, NO_CURSOR, NUMBERS_ACROSS, NUMBERS_UP } from "./charts.js";
import { edgesOf, snap } from "./scales.js";

/** The steps of an axis of counts, which has no fractions. */
const COUNTS = Array.from({ length: 27 }, (_, i) => [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3));

/** A histogram with a brush. */
export class Histogram {
  #chart;
  #resize;
  #showBrush = () => {};

  /**
   * @param {HTMLElement} element
   * @param {Axis} axis
   * @param {(brush?: Brush) => void} onBrush Called as the brush changes, and with nothing when it is cleared.
   */
  constructor(element, { name, low, high, bin, step, isDate = false }, onBrush) {
    /** The edges of the bins. */
    this.edges = edgesOf({ low, high, bin });
    const bars = (/** @type {string} */ fill) => ({
      fill,
      width: 0,
      points: { show: false },
      paths: uPlot.paths.bars?.({ align: 1, size: [0.88] }),
    });
    /** @type {uPlot.Options} */
    const options = {
      ...IN_UTC,
      width: 280,
      height: 170,
      padding: [8, 18, 0, 0],
      legend: { show: false },
      cursor: NO_CURSOR,
      scales: {
        x: { time: isDate, range: [low, high] },
        y: { range: (_chart, _least, most) => [0, Math.max(most, 4) * 1.05] },
      },
      axes: [
        { ...AXIS, size: isDate ? 44 : 28, space: 55, grid: { show: false }, ...(!isDate && NUMBERS_ACROSS) },
        { ...NUMBERS_UP, incrs: COUNTS },
      ],
      series: [{}, bars("#c5cfdb"), bars("#1f6feb")],
    };
    const chart = (this.#chart = new uPlot(options, [[], [], []], element));
    this.#resize = followWidth(chart, element, () => this.#showBrush());

    const { over } = chart;
    const valueAt = (/** @type {PointerEvent} */ event) => {
      const value = chart.posToVal(event.clientX - over.getBoundingClientRect().left, "x");
      return Math.min(high, Math.max(low, snap(value, step)));
    };
    /** @type {Brush | undefined} */
    let brush;
    let anchor = 0;
    /**
     * The brush, while it is dragged as a whole.
     * @type {Brush | undefined}
     */
    let held;
    let moved = false;
    over.addEventListener("pointerdown", (event) => {
      over.setPointerCapture(event.pointerId);
      anchor = valueAt(event);
      held = brush && anchor > brush.gte && anchor < brush.lt ? brush : undefined;
      moved = false;
    });
    over.addEventListener("pointermove", (event) => {
      const value = valueAt(event);
      if (!over.hasPointerCapture(event.pointerId) || (!moved && value === anchor)) return;
      moved = true;
      if (held) {
        const shift = Math.min(high - held.lt, Math.max(low - held.gte, value - anchor));
        brush = { gte: snap(held.gte + shift, step), lt: snap(held.lt + shift, step) };
      } else brush = value === anchor ? undefined : { gte: Math.min(anchor, value), lt: Math.max(anchor, value) };
      onBrush(brush);
    });
    over.addEventListener("pointerup", () => void (moved || onBrush((brush = undefined))));

    Object.assign(over, { tabIndex: 0, role: "application" });
    over.ariaLabel = `Filter by ${name}. Left and right move the selection, up and down resize it, and Escape clears it.`;
    over.addEventListener("keydown", (event) => {
      const [move, grow] =
        { ArrowLeft: [-bin, 0], ArrowRight: [bin, 0], ArrowUp: [0, bin], ArrowDown: [0, -bin], Escape: [0, 0] }[
          event.key
        ] ?? [];
      if (move === undefined || grow === undefined) return;
      event.preventDefault();
      const { edges } = this;
      const old = brush ?? { gte: edges[edges.length >> 2], lt: edges[edges.length >> 1] };
      const width = Math.max(bin, Math.min(high - low, old.lt - old.gte + grow));
      const gte = Math.max(low, Math.min(high - width, old.gte + move));
      onBrush((brush = event.key === "Escape" ? undefined : { gte: snap(gte, step), lt: snap(gte + width, step) }));
    });
  }

  destroy() {
    this.#resize.disconnect();
    this.#showBrush = () => {};
    this.#chart.destroy();
  }

  /**
   * @param {ArrayLike<number>} counts By bin, the rows that pass the other charts' brushes.
   * @param {ArrayLike<number>} selected By bin, those that pass this chart's too.
   * @param {Brush} brush
   */
  draw(counts, selected, { gte, lt }) {
    const chart = this.#chart;
    const starts = this.edges.slice(0, -1);
    chart.setData([starts, starts.map((_, i) => counts[i]), starts.map((_, i) => selected[i])]);
    this.#showBrush = () => {
      const [left, right] = lt < Infinity ? [chart.valToPos(gte, "x"), chart.valToPos(lt, "x")] : [0, 0];
      chart.setSelect({ left, width: right - left, top: 0, height: chart.over.clientHeight }, false);
    };
    this.#showBrush();
  }
}
