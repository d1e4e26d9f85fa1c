// Starts the race and shows its result.

import { byId, create, duration, show } from "./charts.js";

/**
 * For each task, a bar for each contender, scaled to the slowest.
 * @param {{ tasks: string[], contenders: string[], times: number[][] }} result
 */
function drawResult({ tasks, contenders, times }) {
  const panels = tasks.map((task, t) => {
    const cells = contenders.flatMap((name, c) => {
      const bar = create("span", `bar contender-${c}`);
      bar.style.width = `${(100 * times[t][c]) / Math.max(...times[t])}%`;
      return [create("span", "", name), bar, create("span", "time", duration(times[t][c]))];
    });
    return create("div", "task", create("h3", "", task), ...cells);
  });
  byId("race-chart").replaceChildren(...panels);
}

export function setUpRace() {
  const button = /** @type {HTMLButtonElement} */ (byId("start"));
  const progress = /** @type {HTMLProgressElement} */ (byId("progress"));
  button.addEventListener("click", () => {
    const worker = new Worker("race-worker.js", { type: "module" });
    const finish = (/** @type {string} */ message) => {
      worker.terminate();
      show("race-status", message);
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
        drawResult(data);
        finish("All four gave the same answers. Each time is the median of five rounds.");
      } else {
        progress.value = data.done;
        show("race-status", `Running ${data.now}…`);
      }
    });
  });
}
