// `npm run bench`: runs rows in alternating rounds, and prints each as it ends.

/** @import { ContenderName, Engine, Figures, Report } from "./types.js" */

import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { BROWSERS, findBrowser } from "../test/support/browsers.js";
import { browserEngine } from "./engines/browser.js";
import { nodeEngine } from "./engines/node.js";
import { ROWS, TABLES } from "./rows/index.js";
import { geometricMean, ratio, rounded, summarize } from "./summary.js";
import { RIVALS } from "./timing.js";

const USAGE = `Usage: npm run bench -- [TABLE | ROW]... [options]
With no arguments: the whole jobs, once each, in Node and in each browser that is installed.

  --in ENGINE     node, chromium, firefox, or the path of another Node. It may be repeated
  --rounds N      how many times each contender runs each row; the median is shown
  --only NAME     one contender, such as QMap, which is this library. It may be repeated
  --save NAME     writes bench/results/NAME.json, for one engine

Tables: ${Object.keys(TABLES).join(" ")}
Rows: ${Object.keys(ROWS).join(" ")}`;

/** @type {(problem: string) => never} */
function refuse(problem) {
  console.error(`${problem}\nFor help: npm run bench -- --help`);
  process.exit(2);
}

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        in: { type: "string", multiple: true },
        rounds: { type: "string" },
        only: { type: "string", multiple: true },
        save: { type: "string" },
        help: { type: "boolean" },
      },
    });
  } catch (error) {
    return refuse(/** @type {Error} */ (error).message);
  }
}

const { values: flags, positionals } = readArguments();
if (flags.help) {
  console.log(USAGE);
  process.exit();
}
const isTour = positionals.length === 0;
const names = (isTour ? ["jobs"] : positionals).flatMap((name) => (TABLES[name] ? Object.keys(TABLES[name]) : name));
const rounds = Number(flags.rounds ?? (isTour ? 1 : 3));
const engines = flags.in ?? ["node", ...(isTour ? BROWSERS.filter(findBrowser) : [])];
for (const name of names) if (!ROWS[name]) refuse(`There is no row or table "${name}".`);
if (!Number.isInteger(rounds) || rounds < 1) refuse("--rounds takes a whole number from 1.");
if (flags.save && engines.length > 1) refuse("--save takes one engine: choose it with --in.");

/** @param {string} choice */
async function start(choice) {
  const browser = BROWSERS.find((name) => name.toLowerCase() === choice.toLowerCase());
  return browser ? browserEngine(browser) : nodeEngine(choice === "node" ? undefined : choice);
}

/** @type {(engine: Engine, name: string) => Promise<Figures>} */
async function runRow(engine, name) {
  /** @type {ContenderName[]} */
  const all = ["QMap", ...ROWS[name].rivals];
  const contenders = all.filter((each) => (flags.only?.includes(each) ?? true) && !engine.lacks.includes(each));
  const samples = contenders.map(() => /** @type {number[]} */ ([]));
  const results = new Set();
  for (let round = 0; round < rounds; round++) {
    for (const contender of round % 2 ? contenders.toReversed() : contenders) {
      const { figure, result } = await engine.measure(name, contender);
      samples[contenders.indexOf(contender)].push(figure);
      results.add(result);
    }
  }
  if (results.size > 1) throw new Error(`The contenders disagree on ${name}: ${[...results].join(", ")}`);
  return Object.fromEntries(contenders.map((contender, i) => [contender, summarize(samples[i])]));
}

/** @type {(name: string, figures: Figures) => string} */
function describe(name, figures) {
  const times = Object.entries(figures).map(([who, { median }]) => `${who} ${rounded(median)} ${ROWS[name].unit}`);
  const lead = rounded(ratio(figures, RIVALS));
  return `${name.padEnd(18)} ${(lead && `${lead}×`).padStart(7)}  ${times.join(" | ")}`;
}

for (const choice of engines) {
  const engine = await start(choice);
  /** @type {Report} */
  const report = { engine: engine.name, machine: `${cpus()[0].model}, ${cpus().length} cores`, rounds, rows: {} };
  console.log(`\n${report.engine} on ${report.machine}; rounds: ${rounds}. × is the best rival's figure over ours.`);
  try {
    for (const [i, name] of names.entries()) {
      process.stdout.write(`${i + 1}/${names.length} `.padStart(8));
      console.log(describe(name, (report.rows[name] = await runRow(engine, name))));
    }
  } finally {
    await engine.close();
  }
  for (const table of ["jobs", "tasks", "tables"]) {
    const leads = names.filter((name) => TABLES[table][name]).map((name) => ratio(report.rows[name], RIVALS));
    if (leads.length > 1 && !leads.includes(NaN))
      console.log(`Geometric mean of the ${table}: ${rounded(geometricMean(leads))}×`);
  }
  if (flags.save) {
    writeFileSync(join(import.meta.dirname, `results/${flags.save}.json`), `${JSON.stringify(report)}\n`);
  }
}
