// Starts the race and charts its result.

import { AXIS, followWidth } from "./histogram.js";
import uPlot from "./uplot.js";

const COLORS = ["#1f6feb", "#e8a13a", "#8894a2"];

export function duration(milliseconds) {
  const [scale, unit] = milliseconds >= 1 ? [1, "ms"] : milliseconds >= 1e-3 ? [1e3, "µs"] : [1e6, "ns"];
  return `${Number((milliseconds * scale).toPrecision(2))} ${unit}`;
}

/** Grouped bars on a logarithmic scale: each contender's bars sit at its own offset within a task's slot. */
function drawResult(element, { tasks, contenders, times }) {
  const xs = tasks.flatMap((_task, t) => contenders.map((_name, c) => t + (c - 1) * 0.27));
  const columns = contenders.map((_name, c) => xs.map((_x, i) => (i % 3 === c ? times[Math.floor(i / 3)][c] : null)));
  function label({ ctx, width }) {
    if (width < 600) return;
    Object.assign(ctx, {
      font: `${12 * devicePixelRatio}px Inter, system-ui, sans-serif`,
      fillStyle: "#17212b",
      textAlign: "center",
      textBaseline: "bottom",
    });
    times
      .flat()
      .forEach((time, i) =>
        ctx.fillText(duration(time), chart.valToPos(xs[i], "x", true), chart.valToPos(time, "y", true) - 3),
      );
  }
  const decades = [1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1, 1, 10, 100];
  const top = Math.max(...times.flat()) * 6;
  const options = {
    width: element.clientWidth,
    height: 230,
    cursor: { show: false },
    legend: { live: false, markers: { fill: (_chart, i) => COLORS[i - 1], width: 0 } },
    scales: { x: { time: false, range: [-0.5, tasks.length - 0.5] }, y: { distr: 3, range: () => [1e-6, top] } },
    axes: [
      { ...AXIS, size: 28, grid: { show: false }, splits: () => tasks.map((_task, t) => t), values: () => tasks },
      {
        ...AXIS,
        size: 60,
        splits: () => decades.filter((time) => time < top),
        filter: (_chart, splits) => splits,
        values: (_chart, splits) => splits.map(duration),
      },
    ],
    series: [
      {},
      ...contenders.map((name, c) => ({
        label: name,
        fill: COLORS[c],
        width: 0,
        points: { show: false },
        paths: uPlot.paths.bars({
          disp: { x0: { unit: 1, values: () => xs.map((x) => x - 0.12) }, size: { unit: 1, values: () => [0.24] } },
        }),
      })),
    ],
    hooks: { draw: [label] },
  };
  const chart = new uPlot(options, [xs, ...columns], element);
  followWidth(chart, element);
  element.setAttribute("role", "img");
  element.ariaLabel = tasks
    .map((task, t) => `${task}: ${contenders.map((name, c) => `${name} ${duration(times[t][c])}`).join(", ")}`)
    .join(". ");
  return chart;
}

export function setUpRace({ button, progress, status, chart }) {
  let drawn;
  button.addEventListener("click", () => {
    const worker = new Worker("race-worker.js", { type: "module" });
    const finish = (message) => {
      worker.terminate();
      status.textContent = message;
      button.disabled = false;
      progress.hidden = true;
    };
    button.disabled = true;
    Object.assign(progress, { hidden: false, value: 0 });
    worker.addEventListener("error", (event) =>
      finish(`The race failed: ${event.message ?? "the worker did not load"}`),
    );
    worker.addEventListener("message", ({ data }) => {
      if (data.times) {
        drawn?.destroy();
        drawn = drawResult(chart, data);
        finish("All three gave the same answers. Medians of five rounds, on a logarithmic scale.");
      } else {
        progress.value = data.done;
        status.textContent = `Running ${data.now}…`;
      }
    });
  });
}
