// Builds the recorders against Qt 5 and Qt 6 and rewrites recordings/. Run it with `npm run record:qt`.
// It needs g++, pkg-config, tzdata, qtbase5-dev and qt6-base-dev.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ourHex, parseLine, READ_BACK, ZONE } from "./samples.js";

const here = import.meta.dirname;
const run = (command, args, input) =>
  execFileSync(command, args, {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    env: { ...process.env, TZ: ZONE, QT_QPA_PLATFORM: "offscreen" },
  }).trim();

function compile(name, major) {
  const program = join(here, `../../build/${name}-qt${major}`);
  const flags = run("pkg-config", ["--cflags", "--libs", `Qt${major}Widgets`]).split(/\s+/);
  run("g++", [
    "-std=c++17",
    "-O1",
    "-fPIC",
    "-Wno-deprecated-declarations",
    join(here, `${name}.cpp`),
    "-o",
    program,
    ...flags,
  ]);
  return program;
}

// Local times are read and written here too.
process.env.TZ = ZONE;

for (const major of [5, 6]) {
  const save = (name, text) =>
    writeFileSync(join(here, `recordings/${name}-qt${major}.gz`), gzipSync(text, { level: 9 }));
  save("operations", run(compile("operations", major), []));
  const streams = compile("streams", major);
  const written = run(streams, []);
  save("written", written);
  for (const mode of ["settings", "types"]) save(mode, run(streams, [mode]));
  const ours = written
    .split("\n")
    .filter((line) => READ_BACK.includes(parseLine(line).name))
    .map((line) => `${parseLine(line).settings} ${ourHex(parseLine(line))}`);
  const accepted = run(streams, ["verify"], ours.join("\n"));
  save("accepted", accepted);
  const version = run("pkg-config", ["--modversion", `Qt${major}Core`]);
  console.log(`Qt ${version} read back ${accepted.split("\n").length} of our ${ours.length} streams`);
}
