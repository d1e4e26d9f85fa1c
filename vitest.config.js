import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { core } from "./scripts/core-plugin.mjs";

const source = (path) => fileURLToPath(new URL(`src/${path}`, import.meta.url));

/** The source on a debug core. Tiny blocks make a few hundred entries span several lanes. */
function project(name, include) {
  return {
    plugins: [core(name)],
    resolve: { alias: { "qmap-wasm/datastream": source("datastream/index.ts"), "qmap-wasm": source("index.ts") } },
    test: { name, include, testTimeout: 120_000, server: { deps: { inline: ["@assemblyscript/loader"] } } },
  };
}

export default defineConfig({
  test: {
    // By default one core stays idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    projects: [
      project("tiny", ["test/{api,table,mechanisms,interop,demo,project,qt}/*.test.js"]),
      project("debug", [
        "test/api/{analytics,batches,date-bytes-tuple-keys,diff,js-collection,keys,missing-data}.test.js",
        "test/api/{model,ranges,set-operations,ties,whole-maps}.test.js",
        "test/interop/{arrow,json}.test.js",
        "test/mechanisms/{block-shapes,directory,large-batches,large-maps,runs,sort,widening}.test.js",
        "test/table/{data,memory,model,statistics}.test.js",
        "test/qt/replay.test.js",
      ]),
    ],
    coverage: { include: ["src/**/*.ts"], exclude: ["**/*.d.ts", "**/*.workerd.ts"], reporter: ["text"] },
  },
});
