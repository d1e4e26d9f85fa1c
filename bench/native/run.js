// Our map beside Qt 6's QMap and absl::btree_map, on the same keys: `npm run bench:native`.
// It needs g++, pkg-config, qt6-base-dev and libabsl-dev.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { nodeEngine } from "../engines/node.js";
import { randomIntegers, randomKeys, reordered } from "../inputs.js";
import { summarize } from "../summary.js";

const ROWS = ["get-1M", "set-1M", "delete-1M"];
const NATIVE = { Qt: "C++ QMap", absl: "absl::btree_map" };
const ROUNDS = 3;
/** @type {(command: string, ...args: string[]) => string} */
const run = (command, ...args) => execFileSync(command, args, { encoding: "utf8" }).trim();

const flags = run("pkg-config", "--cflags", "--libs", "Qt6Core", "absl_btree").split(/\s+/);
run("g++", "-std=c++17", "-O2", "-DNDEBUG", "-fPIC", "bench/native/maps.cpp", "-o", "build/maps", ...flags);
const keys = randomKeys(1e6);
const files = [keys, Array.from(randomIntegers(1e6, 1e6, 2), (i) => keys[i]), reordered(keys)].map((column, i) => {
  writeFileSync(`build/column-${i}.f64`, Float64Array.from(column));
  return `build/column-${i}.f64`;
});

const engine = nodeEngine();
/** @type {{ row: string, contender: string, figure: number, result?: number }[]} */
const samples = [];
for (let round = 0; round < ROUNDS; round++) {
  for (const row of ROWS) samples.push({ row, contender: "QMap", ...(await engine.measure(row, "QMap")) });
  for (const [name, contender] of Object.entries(NATIVE)) {
    for (const line of run("build/maps", name, ...files).split("\n")) samples.push({ contender, ...JSON.parse(line) });
  }
}

const rows = ROWS.map((row) => {
  const own = samples.filter((sample) => sample.row === row);
  if (new Set(own.map(({ result }) => result)).size > 1) throw new Error(`The contenders disagree on ${row}`);
  const figures = ["QMap", ...Object.values(NATIVE)].map((name) => [
    name,
    summarize(own.filter(({ contender }) => contender === name).map(({ figure }) => figure)),
  ]);
  return [row, Object.fromEntries(figures)];
});
console.log(
  `${engine.name}, Qt ${run("pkg-config", "--modversion", "Qt6Core")}, g++ ${run("g++", "-dumpversion")} -O2`,
);
for (const [row, figures] of rows) console.log(row, figures);
