import uPlot from "./uplot.js";

export const AXIS = {
  stroke: "#5b6775",
  font: "12px Inter, system-ui, sans-serif",
  ticks: { show: false },
  grid: { stroke: "#eef0f3", width: 1 },
};

export function followWidth(chart, element) {
  new ResizeObserver(([{ contentRect }]) => chart.setSize({ width: contentRect.width, height: chart.height })).observe(
    element,
  );
}

/** A histogram with a brush. `onBrush` gets `{ gte, lt }` as the pointer moves, or nothing after a click. */
export class Histogram {
  #chart;
  #edges;

  constructor(element, { low, high, bin, step }, onBrush) {
    this.#edges = Array.from({ length: (high - low) / bin + 1 }, (_, i) => low + i * bin);
    const bars = (fill) => ({
      fill,
      width: 0,
      points: { show: false },
      paths: uPlot.paths.bars({ align: 1, size: [0.88] }),
    });
    const thousands = (_chart, counts) => counts.map((count) => (count >= 1000 ? `${count / 1000}k` : count));
    const options = {
      width: 300,
      height: 210,
      legend: { show: false },
      cursor: { x: false, y: false, points: { show: false }, drag: { x: false, y: false } },
      scales: {
        x: { time: false, range: [low, high] },
        y: { range: (_chart, _least, most) => [0, (most || 1) * 1.05] },
      },
      axes: [
        { ...AXIS, size: 28, grid: { show: false } },
        { ...AXIS, size: 42, values: thousands },
      ],
      series: [{}, bars("#c5cfdb"), bars("#1f6feb")],
    };
    this.#chart = new uPlot(options, [[], [], []], element);
    followWidth(this.#chart, element);

    const { over } = this.#chart;
    const valueAt = (event) => {
      const value = this.#chart.posToVal(event.clientX - over.getBoundingClientRect().left, "x");
      return Math.min(high, Math.max(low, Math.round(value / step) * step));
    };
    let anchor;
    over.addEventListener("pointerdown", (event) => {
      over.setPointerCapture(event.pointerId);
      anchor = valueAt(event);
      onBrush(undefined);
    });
    over.addEventListener("pointermove", (event) => {
      if (!over.hasPointerCapture(event.pointerId)) return;
      const [gte, lt] = [anchor, valueAt(event)].sort((a, b) => a - b);
      onBrush(gte < lt ? { gte, lt } : undefined);
    });
  }

  /** `bounds` is the brush on this chart; `dimmed` says that another chart has it. */
  draw(map, bounds, dimmed) {
    const chart = this.#chart;
    const edges = this.#edges;
    const clamped = bounds ? edges.map((edge) => Math.min(bounds.lt, Math.max(bounds.gte, edge))) : edges;
    const selected = dimmed ? new Uint32Array(edges.length - 1) : map.histogram(clamped);
    chart.setData([edges.slice(0, -1), Array.from(map.histogram(edges)), Array.from(selected)]);
    const [left, right] = bounds ? [chart.valToPos(bounds.gte, "x"), chart.valToPos(bounds.lt, "x")] : [0, 0];
    chart.setSelect({ left, width: right - left, top: 0, height: chart.over.clientHeight }, false);
  }
}
