// Rewrites the tables of docs/performance.md and the README's chart from results/: `npm run bench:report`.

/** @import { ContenderName, Figures, Report, Row } from "./types.js" */

import { readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { chart } from "./chart.js";
import { ROWS, TABLES } from "./rows/index.js";
import { geometricMean, ratio, rounded } from "./summary.js";
import { DEFAULT_PEERS, PEERS } from "./timing.js";

/** @type {(name: string) => Report} */
const load = (name) => JSON.parse(readFileSync(`bench/results/${name}.json`, "utf8"));
const jobs = ["node", "node-current", "chromium", "firefox"].map((engine) => load(`jobs-${engine}`));
const [single, clones, others, native] = ["operations", "clones", "others", "native"].map(load);
/** @type {ContenderName[]} */
const ALL = ["QMap", ...DEFAULT_PEERS, "Map"];

/** @type {(head: string[], rows: string[][]) => string} */
const table = (head, rows) =>
  [head, head.map((_, i) => (i ? "--:" : "---")), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

/** @type {(figures: Figures, rivals?: ContenderName[]) => string} */
function lead(figures, rivals = PEERS) {
  const text = rounded(ratio(figures, rivals));
  return text && Number(text) < 1 ? `**${text}**` : text;
}

/** @type {(figures: Figures, name: ContenderName, unit?: string) => string} */
const figure = (figures, name, unit = "") => (figures[name] ? `${rounded(figures[name].median)} ${unit}` : "");

/** @type {(report: Report, names: string[], contenders: ContenderName[]) => string} */
const sideBySide = ({ rows }, names, contenders) =>
  table(
    ["", ...contenders, "ratio"],
    names.map((name) => [
      ROWS[name].title,
      ...contenders.map((contender) => figure(rows[name], contender, ROWS[name].unit)),
      lead(rows[name], [...PEERS, "crossfilter2", "calls"]),
    ]),
  );

/** @type {(rows: Record<string, Row>, column: string) => string[]} */
const inColumn = (rows, column) => Object.keys(rows).filter((name) => rows[name].column === column);
const JOBS = Object.keys(TABLES.jobs);
const SIZES = ["100", "10k", "1M"];

/** @type {Record<string, string>} */
const SECTIONS = {
  jobs: table(
    ["job", ...jobs.map(({ engine }) => engine.split(".")[0])],
    [
      ...JOBS.map((name) => [`_${name}_: ${ROWS[name].title}`, ...jobs.map(({ rows }) => lead(rows[name]))]),
      [
        "geometric mean",
        ...jobs.map(({ rows }) => rounded(geometricMean(JOBS.map((name) => ratio(rows[name], PEERS))))),
      ],
    ],
  ),
  operations: table(
    ["", ...SIZES.flatMap((size) => [`${size}: ns`, "ratio", "to Map"])],
    inColumn(TABLES.operations, SIZES[0]).map((name) => [
      ROWS[name].title,
      ...SIZES.map((size) => single.rows[name.replace(SIZES[0], size)]).flatMap((figures) => [
        figure(figures, "QMap"),
        lead(figures),
        lead(figures, ["Map"]),
      ]),
    ]),
  ),
  large: sideBySide(single, inColumn(TABLES.operations, "10M"), ["QMap", "sorted-btree", "Map"]),
  special: sideBySide(others, Object.keys(TABLES.special), ALL),
  clones: sideBySide(clones, Object.keys(TABLES.clones), ["QMap", "sorted-btree"]),
  columns: sideBySide(others, Object.keys(TABLES.columns), ["QMap", "DuckDB-Wasm", "Arquero", "loop", "calls"]),
  filter: sideBySide(others, Object.keys(TABLES.filter), ["QMap", "crossfilter2"]),
  sizes: sideBySide(others, Object.keys(TABLES.sizes), ALL),
  native: `${native.engine}.\n\n${table(
    ["ns, at 1M entries", ...Object.keys(native.rows["get-1M"])],
    Object.entries(native.rows).map(([name, figures]) => [
      ROWS[name].title,
      ...Object.values(figures).map(({ median }) => rounded(median)),
    ]),
  )}`,
};

const filepath = "docs/performance.md";
const page = readFileSync(filepath, "utf8").replaceAll(
  /<!-- (\w+) -->[^]*?<!-- end -->/g,
  (_all, name) => `<!-- ${name} -->\n\n${SECTIONS[name]}\n\n<!-- end -->`,
);
writeFileSync(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
writeFileSync("docs/chart.svg", chart(jobs));
