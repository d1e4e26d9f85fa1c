// Histograms that filter one another, and figures for the rows that pass every brush.

/** @import { CrossFilter } from "./cross-filter.js" */
/** @import { Axis } from "./scales.js" */

import { byId, create, format, show } from "./charts.js";
import { Histogram } from "./histogram.js";

/** @type {Histogram[]} */
let histograms = [];

/**
 * Takes the place of what was shown. The figures at the top describe the last column. Returns the means to draw again.
 * @type {(filter: CrossFilter, axes: Axis[], rows: string) => () => void}
 */
export function exploreColumns(filter, axes, rows) {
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

  function draw() {
    const selections = axes.map((_, c) => filter.selection(c));
    const write = (/** @type {number} */ c, /** @type {number | undefined} */ value) =>
      value === undefined ? "–" : axes[c].write(value);
    const { count, mean, quantile } = selections[last];
    show("count", format(count));
    for (const [id, value] of Object.entries({ mean, min: quantile(0), max: quantile(1) }))
      show(id, write(last, value));
    selections.forEach((selection, c) => {
      const { counts, brush } = filter.columns[c];
      histograms[c].draw(counts, selection.counts, brush);
      show(`brush-${c}`, brush.lt < Infinity ? `${write(c, brush.gte)} to ${write(c, brush.lt)}` : "");
      show(`median-${c}`, write(c, selection.quantile(0.5)));
      show(`p95-${c}`, write(c, selection.quantile(0.95)));
    });
  }

  histograms = axes.map(
    (axis, c) =>
      new Histogram(byId(`chart-${c}`), axis, (brush) => {
        filter.brush(c, brush);
        draw();
      }),
  );
  draw();
  return draw;
}
