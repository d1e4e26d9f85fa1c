// Rewrites the tables of docs/performance.md and the README's chart from results/: `npm run bench:report`.

import { readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { chart } from "./chart.js";
import { HEADLINE, ROWS } from "./rows.js";
import { SIZES } from "./sizes.js";
import { ratio, rounded, verdict } from "./summary.js";

const load = (name) => JSON.parse(readFileSync(`bench/results/${name}.json`, "utf8"));
const [main, current, chromium, native] = ["node", "node-current", "chromium", "native"].map(load);
const CONTENDERS = ["QMap", "Map", "sorted-btree", "js-sdsl"];

const table = (head, rows) =>
  [head, head.map((_, i) => (i ? "--:" : "---")), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
const time = (figure) => (figure ? `${rounded(figure.median)} ±${Math.round(figure.spread * 50)}%` : "");
const marked = (text, value, reach, aim) => (verdict(value, reach, aim) === "short" ? `**${text}**` : text);

function ratioCell(name, figures, rival, withGoal) {
  const times = ratio(figures, rival);
  const goal = ROWS[name].goals.find(([against]) => against === rival);
  if (!times) return "";
  if (!goal) return rounded(times);
  return marked(rounded(times), times, goal[1], goal[2]) + (withGoal ? ` (${goal[1]}, ${goal[2]})` : "");
}

const TABLES = {
  times: `${main.engine} on ${main.machine}.\n\n${table(
    ["ns an operation or entry", ...CONTENDERS, "× sorted peer", "× Map"],
    Object.keys(ROWS).map((name) => [
      ROWS[name].title,
      ...CONTENDERS.map((contender) => time(main.rows[name][contender])),
      ...["peer", "Map"].map((rival) => ratioCell(name, main.rows[name], rival, true)),
    ]),
  )}`,
  sizes: table(
    ["size", ...CONTENDERS, "target, aim"],
    Object.entries(SIZES).map(([name, { title, unit, reach, aim }]) => {
      const [ours, ...theirs] = CONTENDERS.map((contender) => main.rows[name][contender]).map((figure) =>
        figure ? `${rounded(figure.median)} ${unit}` : "",
      );
      return [title, marked(ours, main.rows[name].QMap.median, reach, aim), ...theirs, `${reach}, ${aim}`];
    }),
  ),
  engines: table(
    ["", ...[current, chromium].flatMap(({ engine }) => [`${engine.split(".")[0]}, ns`, "× peer", "× Map"])],
    HEADLINE.map((name) => [
      ROWS[name].title,
      ...[current, chromium].flatMap(({ rows }) => [
        time(rows[name].QMap),
        ...["peer", "Map"].map((rival) => ratioCell(name, rows[name], rival)),
      ]),
    ]),
  ),
  native: `${native.engine}.\n\n${table(
    ["ns an operation", ...Object.keys(native.rows["get-1M"])],
    Object.entries(native.rows).map(([name, figures]) => [ROWS[name].title, ...Object.values(figures).map(time)]),
  )}`,
};

const filepath = "docs/performance.md";
const page = readFileSync(filepath, "utf8").replaceAll(
  /<!-- (\w+) -->[^]*?<!-- end -->/g,
  (_all, name) => `<!-- ${name} -->\n\n${TABLES[name]}\n\n<!-- end -->`,
);
writeFileSync(filepath, await format(page, { ...(await resolveConfig(filepath)), filepath }));
writeFileSync("docs/chart.svg", chart(main));
