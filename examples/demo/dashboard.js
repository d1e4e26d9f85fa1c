// Histograms that filter one another, and figures for the rows that pass every brush.

/** @import { Brush, View } from "./cross-filter.js" */
/** @import { Axis } from "./scales.js" */

import { byId, create, format, show } from "./charts.js";
import { Histogram } from "./histogram.js";

/** @type {Histogram[]} */
let histograms = [];

/**
 * Takes the place of what was shown. The figures at the top describe the last column. Returns the means to draw again.
 * `ask` sets the brushes, and gives the view under them.
 * @type {(axes: Axis[], rows: string, first: View, ask: (brushes: (Brush | undefined)[]) => View | Promise<View>) => (view: View) => void}
 */
export function exploreColumns(axes, rows, first, ask) {
  for (const histogram of histograms) histogram.destroy();
  const panels = axes.map(({ name }, c) => {
    const [brush, chart, median, p95] = Object.entries({ brush: "small", chart: "div", median: "b", p95: "b" }).map(
      ([part, tag]) => Object.assign(create(tag, ""), { id: `${part}-${c}` }),
    );
    const hint = create("p", "hint", "Median ", median, ", 95th percentile ", p95);
    return create("section", "", create("h2", "", name, " ", brush), chart, hint);
  });
  byId("histograms").replaceChildren(...panels);
  const last = axes.length - 1;
  show("count-label", `${rows} selected`);
  for (const [id, label] of Object.entries({ mean: "Mean", min: "Least", max: "Greatest" }))
    show(`${id}-label`, `${label}: ${axes[last].name}`);

  /** @param {View} view */
  function draw({ count, columns }) {
    const write = (/** @type {number} */ c, /** @type {number | undefined} */ value) =>
      value === undefined ? "–" : axes[c].write(value);
    show("count", format(count));
    for (const id of ["mean", "min", "max"]) show(id, write(last, columns[last].figures[id]));
    columns.forEach(({ counts, selected, brush, figures }, c) => {
      own[c].draw(counts, selected, brush);
      show(`brush-${c}`, brush.lt < Infinity ? `${write(c, brush.gte)} to ${write(c, brush.lt)}` : "");
      for (const id of ["median", "p95"]) show(`${id}-${c}`, write(c, figures[id]));
    });
  }

  /** @type {(Brush | undefined)[]} */
  const brushes = axes.map(() => undefined);
  let [isAsking, hasMoved] = [false, false];
  /** One question is under way at a time. The moves that come meanwhile make one more. */
  async function follow() {
    hasMoved = true;
    if (isAsking) return;
    for (isAsking = true; hasMoved;) {
      hasMoved = false;
      const view = await ask(brushes);
      if (histograms === own) draw(view);
    }
    isAsking = false;
  }

  const own = axes.map(
    (axis, c) => new Histogram(byId(`chart-${c}`), axis, (brush) => ((brushes[c] = brush), follow())),
  );
  histograms = own;
  draw(first);
  return draw;
}
