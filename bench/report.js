// Rewrites the figures of docs/performance.md and the README's chart from results/: `npm run bench:report`.

/** @import { ContenderName, Figures, Report } from "./types.js" */

import { readFileSync, writeFileSync } from "node:fs";
import { chart } from "./chart.js";
import { ROWS, TABLES } from "./rows/index.js";
import { INDEX_SIZES } from "./rows/numeric-index.js";
import { geometricMean, ratio, rounded } from "./summary.js";
import { RIVALS } from "./timing.js";

/** @type {(name: string) => Report} */
const load = (name) => JSON.parse(readFileSync(`bench/results/${name}.json`, "utf8"));
const inEachEngine = (/** @type {string} */ name) =>
  ["node", "chromium", "firefox"].map((engine) => load(`${name}-${engine}`));
const [jobs, tasks, tables] = ["jobs", "tasks", "tables"].map(inEachEngine);
/** The rows that are timed in Node alone. */
const rows = Object.assign(
  {},
  ...["numbers", "numbers-10M", "columns", "operations", "clones", "others"].map((name) => load(name).rows),
);

/** @type {(head: string[], body: string[][]) => string} */
const table = (head, body) =>
  [head, head.map((_, i) => (i ? "--:" : "---")), ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

/** @type {(times: number) => string} */
const marked = (times) => (Number(rounded(times)) < 1 && times > 0 ? `**${rounded(times)}**` : rounded(times));

/** @type {(figures: Figures, name: ContenderName, unit: string) => string} */
const figure = (figures, name, unit) => (figures[name] ? `${rounded(figures[name].median)} ${unit}` : "");

/** @type {(names: string[], contenders: ContenderName[]) => string} */
const sideBySide = (names, contenders) =>
  table(
    ["", ...contenders, "ratio"],
    names.map((name) => [
      ROWS[name].title,
      ...contenders.map((each) => figure(rows[name], each, ROWS[name].unit)),
      marked(ratio(rows[name], RIVALS)),
    ]),
  );

/** @type {(names: string[], reports: Report[]) => string} */
function byEngine(names, reports) {
  const ratios = reports.map((report) => names.map((name) => ratio(report.rows[name], RIVALS)));
  return table(
    ["", ...reports.map(({ engine }) => engine.split(".")[0])],
    [
      ...names.map((name, i) => [`_${name}_: ${ROWS[name].title}`, ...ratios.map((each) => marked(each[i]))]),
      ["geometric mean", ...ratios.map((each) => marked(geometricMean(each)))],
    ],
  );
}

/** @type {(names: string[], most: number) => string} */
function summary(names, most) {
  const all = names
    .map((name) => ({ row: ROWS[name], times: ratio(rows[name], RIVALS) }))
    .sort((a, b) => a.times - b.times);
  const losses = all.filter(({ times }) => times < 1);
  const worst = losses.filter(
    ({ row }, i) => losses.findIndex((other) => other.row.title.split(";")[0] === row.title.split(";")[0]) === i,
  );
  const named = worst
    .slice(0, most)
    .map(({ row, times }) => `- ${row.title}${row.column ? `, at ${row.column} entries` : ""}: ${marked(times)}`);
  const mean = rounded(geometricMean(all.map(({ times }) => times)));
  return `Of ${all.length} rows it loses ${losses.length}, and their geometric mean is ${mean}. The worst are:\n\n${named.join("\n")}`;
}

const namesIn = (/** @type {string} */ name) => Object.keys(TABLES[name]);
const listOfRatios = (/** @type {string} */ name) =>
  namesIn(name)
    .map((row) => `- ${ROWS[row].title}: ${marked(ratio(rows[row], RIVALS))}`)
    .join("\n");
const CALLS = ["get", "set", "delete", "forEach"];

/** @type {Record<string, string>} */
const SECTIONS = {
  numbers: table(
    ["", ...Object.keys(INDEX_SIZES).flatMap((size) => [`${size}: ns`, "ratio", "to `Map`"])],
    CALLS.map((call) => [
      `\`${call}\``,
      ...Object.keys(INDEX_SIZES)
        .map((size) => rows[`numbers-${call}-${size}`])
        .flatMap((figures) => [
          rounded(figures.QMap.median),
          marked(ratio(figures, RIVALS)),
          marked(ratio(figures, ["Map"])),
        ]),
    ]),
  ),
  tables: byEngine(namesIn("tables"), tables),
  tableTimes: table(
    ["", "SortedTable", "plain code", "flatbush", "DuckDB-Wasm"],
    namesIn("tables").map((name) => [
      `_${name}_`,
      .../** @type {const} */ (["QMap", "loop", "flatbush", "DuckDB-Wasm"]).map((each) =>
        figure({ ...tables[0].rows[name], ...load("tables-duckdb").rows[name] }, each, "ms"),
      ),
    ]),
  ),
  tasks: byEngine(namesIn("tasks"), tasks),
  kinds: listOfRatios("kinds"),
  columns: sideBySide(namesIn("columns"), ["QMap", "loop", "DuckDB-Wasm", "Arquero"]),
  jobs: byEngine(namesIn("jobs"), jobs),
  operations: summary(
    [...namesIn("operations"), ...namesIn("special")].filter((name) => rows[name]),
    5,
  ),
  clones: summary(namesIn("clones"), 3),
  filter: listOfRatios("filter"),
  sizes: sideBySide(
    namesIn("sizes").filter((name) => rows[name]),
    ["QMap", "sorted-btree", "Map"],
  ),
};

const PAGE = "docs/performance.md";
const filledIn = readFileSync(PAGE, "utf8").replaceAll(
  /<!-- (\w+) -->[^]*?<!-- end -->/g,
  (_all, name) => `<!-- ${name} -->\n\n${SECTIONS[name]}\n\n<!-- end -->`,
);
writeFileSync(PAGE, filledIn);

/** @type {(rivals: ContenderName[]) => [string, number][]} */
const callsBeside = (rivals) => CALLS.map((call) => [call, ratio(rows[`numbers-${call}-1M`], rivals)]);
writeFileSync(
  "docs/chart.svg",
  chart([
    { title: "Beside the best other sorted map", bars: callsBeside(RIVALS) },
    { title: "Beside Map, which keeps no order", bars: callsBeside(["Map"]) },
    {
      title: "Columns, beside plain loops",
      bars: namesIn("tasks").map((name) => [name, ratio(tasks[0].rows[name], RIVALS)]),
    },
  ]),
);
