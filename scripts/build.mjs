// `npm run build`, and with `--debug` the cores for the tests too. The steps run side by side, and none runs again while the
// files that it reads are as they were.

import { exec } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";

const CORE = ["assembly", "asconfig.json", "package-lock.json"];
const FACADE = ["src", "assembly/layout.ts", "assembly/table/layout.ts", "tsconfig.json", "package-lock.json"];

const filesIn = (path) =>
  statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .flatMap((name) => filesIn(`${path}/${name}`))
    : [path];

async function step(name, command, inputs, output) {
  const hash = createHash("sha256").update(command);
  for (const file of inputs.filter(existsSync).flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  const [note, digest] = [`build/${name}.done`, hash.digest("hex")];
  if (existsSync(output) && existsSync(note) && readFileSync(note, "utf8") === digest) return;
  for (const path of [note, output]) rmSync(path, { force: true, recursive: true });
  const { stdout, stderr } = await promisify(exec)(command);
  process.stderr.write(stdout + stderr);
  writeFileSync(note, digest);
}

/** The two builds of the core, for one target of asconfig.json. */
function cores(target) {
  const isRelease = target === "release";
  const compile = (core, folder, flags) => {
    const name = isRelease ? core : `${core}-${target}`;
    const rest = isRelease ? `--textFile build/${name}.wat` : `${folder}/check.ts`;
    const command = `asc ${folder}/index.ts ${rest} --target ${target} --outFile build/${name}.wasm ${flags}`;
    return step(name, command, CORE, `build/${name}.wasm`);
  };
  return [compile("core", "assembly", ""), compile("table", "assembly/table", "--use TABLES=1")];
}

async function release() {
  await Promise.all([...cores("release"), step("facade", "tsc", FACADE, "build/js")]);
  await step("bundle", "rollup --config --silent", [...CORE, ...FACADE, "rollup.config.mjs", "scripts"], "dist");
}

mkdirSync("build", { recursive: true });
try {
  await Promise.all([release(), ...(process.argv.includes("--debug") ? ["debug", "tiny"].flatMap(cores) : [])]);
} catch (error) {
  console.error(error.stdout ?? "", error.message);
  process.exitCode = 1;
}
