// Our map beside Qt 6's QMap and absl::btree_map, on the same keys: `npm run bench:native`.
// It needs g++, pkg-config, qt6-base-dev and libabsl-dev.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { nodeEngine } from "../engines.js";
import { randomKeys, reordered } from "../inputs.js";
import { summarize } from "../summary.js";

const ROWS = ["get-1M", "set-1M", "delete-1M"];
const NATIVE = { Qt: "C++ QMap", absl: "absl::btree_map" };
const run = (command, ...args) => execFileSync(command, args, { encoding: "utf8" }).trim();

const flags = run("pkg-config", "--cflags", "--libs", "Qt6Core", "absl_btree").split(/\s+/);
run("g++", "-std=c++17", "-O2", "-DNDEBUG", "-fPIC", "bench/native/maps.cpp", "-o", "build/maps", ...flags);
const keys = randomKeys(1e6);
writeFileSync("build/keys.f64", Float64Array.from(keys));
writeFileSync("build/probes.f64", Float64Array.from(reordered(keys)));

const engine = nodeEngine();
const samples = Object.fromEntries(ROWS.map((row) => [row, {}]));
const results = {};
function record(row, contender, times, result) {
  if (result !== (results[row] ??= result)) throw new Error(`${contender} disagrees on ${row}`);
  (samples[row][contender] ??= []).push(...times);
}

for (let round = 0; round < 3; round++) {
  for (const row of ROWS) {
    const outcome = engine.measure(row, "QMap");
    record(row, "QMap", outcome.samples, outcome.result);
  }
  for (const [name, contender] of Object.entries(NATIVE)) {
    // The first sample of each row is the warm-up.
    const lines = run("build/maps", name, "build/keys.f64", "build/probes.f64").split("\n").slice(ROWS.length);
    for (const [row, time, result] of lines.map((line) => JSON.parse(line))) record(row, contender, [time], result);
  }
}

const summarizeAll = (byContender) =>
  Object.fromEntries(Object.entries(byContender).map(([name, times]) => [name, summarize(times)]));
const rows = Object.fromEntries(ROWS.map((row) => [row, summarizeAll(samples[row])]));
const report = {
  engine: `${engine.name}, Qt ${run("pkg-config", "--modversion", "Qt6Core")}, g++ ${run("g++", "-dumpversion")} -O2`,
  rows,
};
writeFileSync("bench/results/native.json", `${JSON.stringify(report, null, 1)}\n`);
console.log(JSON.stringify(report));
