// Bundles what tsc has emitted to build/js. Each entry is one file with no imports, except that the
// datastream imports the main entry, so that both give the same classes.

import { readFileSync } from "node:fs";
import { transform } from "esbuild";
import { dts } from "rollup-plugin-dts";
import { core } from "./scripts/core-plugin.mjs";

const SOURCE = "build/js/src";
const banner = "/*! qmap-wasm, MIT. Includes parts of @assemblyscript/loader, Apache-2.0: see NOTICE. */";

/** Swaps compiling bytes for importing the .wasm file. */
const workerd = {
  name: "workerd",
  resolveId(id, importer) {
    if (id === "core:module") return { id: "./core.wasm", external: true };
    return id === "./compile.js" ? this.resolve("./compile.workerd.js", importer) : null;
  },
  generateBundle() {
    this.emitFile({ type: "asset", fileName: "core.wasm", source: readFileSync("build/core.wasm") });
  },
};

/**
 * Less text imports faster. Functions and classes keep their names, and lines stay short, for the sake of stack traces.
 * Integer constants become literals, because a user's bundler may turn `const` into `var`, which the engine must load
 * at each use.
 */
const compact = {
  name: "compact",
  async renderChunk(chunk) {
    const define = {};
    const lines = { import: "", export: "" };
    // Without its imports and exports the chunk is a script, in which esbuild shortens only local names.
    const script = chunk
      .replaceAll(/^const ([A-Z_]+) = (-?\d+);$/gm, (_line, name, value) => ((define[name] = value), ""))
      .replaceAll(/^(import|export) .*;$/gm, (line, kind) => ((lines[kind] += `${line}\n`), ""));
    const { code } = await transform(script, { define, minify: true, lineLimit: 120 });
    // The core's bytes, where nothing throws, scan and compress better as one line.
    const joined = code.replace(/"[\da-f\\\n]{1000,}"/, (hex) => `\n${hex.replaceAll("\\\n", "")}\n`);
    return lines.import + joined + lines.export;
  },
};

function mainEntryAs(file) {
  return { name: "main-entry", resolveId: (id) => (id.startsWith("../") ? { id: `./${file}`, external: true } : null) };
}

function bundle(input, file, plugins, output = {}) {
  const format = file.endsWith(".cjs") ? "cjs" : "es";
  return { input, plugins, makeAbsoluteExternalsRelative: false, output: { file, format, ...output } };
}

const release = [core("build/core.wasm"), compact];
const disposable = { banner: '/// <reference lib="esnext.disposable" />' };

export default [
  ...["js", "cjs"].flatMap((ending) => {
    const types = ending === "js" ? "d.ts" : "d.cts";
    const main = mainEntryAs(`index.${ending}`);
    return [
      bundle(`${SOURCE}/index.js`, `dist/index.${ending}`, release, { banner }),
      bundle(`${SOURCE}/index.d.ts`, `dist/index.${types}`, [dts()], disposable),
      bundle(`${SOURCE}/datastream/index.js`, `dist/datastream.${ending}`, [main, compact]),
      bundle(`${SOURCE}/datastream/index.d.ts`, `dist/datastream.${types}`, [main, dts()]),
    ];
  }),
  bundle(`${SOURCE}/index.js`, "dist/workerd/index.js", [workerd, ...release], { banner }),
  bundle(`${SOURCE}/datastream/index.js`, "dist/workerd/datastream.js", [mainEntryAs("index.js"), compact]),
];
