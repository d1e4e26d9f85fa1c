import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { chromiumEngine, nodeEngine } from "./engines.js";
import { HEADLINE, ROWS } from "./rows.js";
import { SIZES } from "./sizes.js";
import { ratio, rounded, summarize, verdict } from "./summary.js";

const ALL = { ...ROWS, ...SIZES };
const GROUPS = { headline: HEADLINE, targets: Object.keys(ROWS).filter((name) => ROWS[name].goals.length > 0) };
const USAGE = `Usage: npm run bench -- [ROW... | headline | targets] [--rounds N] [--only CONTENDER] [--node PATH | --chromium] [--save FILE]
Rows: ${Object.keys(ALL).join(" ")}`;

const text = { type: "string" };
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { ...text, default: "3" },
    only: text,
    node: text,
    save: text,
    chromium: { type: "boolean" },
    help: { type: "boolean" },
  },
});
const names = positionals.length > 0 ? positionals.flatMap((name) => GROUPS[name] ?? name) : Object.keys(ALL);
const unknown = names.find((name) => !ALL[name]);
if (flags.help || unknown || !(flags.rounds >= 1)) {
  console.log(unknown ? `There is no row "${unknown}".\n${USAGE}` : USAGE);
  process.exit(flags.help ? 0 : 2);
}

/** A start-up round gives one sample, and a round at 10M takes minutes. */
function roundsFor(name) {
  return name === "startup" ? flags.rounds * 5 : name.endsWith("-10M") ? Math.ceil(flags.rounds / 3) : flags.rounds;
}

async function runRow(engine, name) {
  const contenders = flags.only ? [flags.only] : ["QMap", ...ALL[name].rivals];
  const samples = Object.fromEntries(contenders.map((contender) => [contender, []]));
  const results = new Set();
  for (let round = 0; round < roundsFor(name); round++) {
    for (const contender of round % 2 ? contenders.toReversed() : contenders) {
      const outcome = await engine.measure(name, contender);
      samples[contender] = samples[contender].concat(outcome.samples);
      results.add(outcome.result);
    }
  }
  if (results.size > 1) throw new Error(`The contenders disagree on ${name}: ${[...results].join(", ")}`);
  return Object.fromEntries(contenders.map((contender) => [contender, summarize(samples[contender])]));
}

function describe(name, figures) {
  const { unit = "ns", goals, reach, aim } = ALL[name];
  const parts = Object.entries(figures).map(
    ([contender, { median, spread }]) => `${contender} ${rounded(median)} ${unit} ±${Math.round(spread * 50)}%`,
  );
  for (const rival of goals && !flags.only ? ["peer", "Map"] : []) {
    const times = ratio(figures, rival);
    const goal = goals.find(([against]) => against === rival);
    if (times) parts.push(`${rounded(times)}× ${rival}${goal ? ` (${verdict(times, goal[1], goal[2])})` : ""}`);
  }
  if (reach && figures.QMap) parts.push(`(${verdict(figures.QMap.median, reach, aim)})`);
  return `${name.padEnd(16)} ${parts.join(" | ")}`;
}

const engine = flags.chromium ? await chromiumEngine() : nodeEngine(flags.node);
const report = {
  engine: engine.name,
  machine: `${cpus()[0].model}, ${cpus().length} cores`,
  rounds: Object.fromEntries(names.map((name) => [name, Number(roundsFor(name))])),
  rows: {},
};
console.log(`${report.engine} on ${report.machine}; medians of ${flags.rounds} rounds`);
for (const name of names) {
  report.rows[name] = await runRow(engine, name);
  console.log(describe(name, report.rows[name]));
}
if (flags.save) {
  // Rows that were not run keep their saved figures.
  const saved = existsSync(flags.save) ? JSON.parse(readFileSync(flags.save, "utf8")) : {};
  for (const field of ["rounds", "rows"]) report[field] = { ...saved[field], ...report[field] };
  writeFileSync(flags.save, `${JSON.stringify(report, null, 1)}\n`);
}
