// Bundles what tsc has emitted to build/js. Each build of an entry is one file with no imports, except that the
// datastream imports the main entry, so that both give the same classes.

import { readFileSync } from "node:fs";
import { transform } from "esbuild";
import { dts } from "rollup-plugin-dts";
import { core } from "./scripts/core-plugin.mjs";
import { internalNames } from "./scripts/internal-names.mjs";
import { markPure } from "./scripts/pure-plugin.mjs";

const SOURCE = "build/js/src";
const banner = "/*! qmap-wasm, MIT. Includes parts of @assemblyscript/loader, Apache-2.0: see NOTICE. */";

/** Swaps compiling bytes for importing the .wasm files. */
const workerd = {
  name: "workerd",
  resolveId(id, importer) {
    if (id.startsWith("module:")) return { id: `./${id.split(":")[1]}.wasm`, external: true };
    return id.endsWith("/compile.js") ? this.resolve(id.replace(/js$/, "workerd.js"), importer) : null;
  },
  generateBundle() {
    for (const fileName of ["core.wasm", "table.wasm"]) {
      this.emitFile({ type: "asset", fileName, source: readFileSync(`build/${fileName}`) });
    }
  },
};

/**
 * The code stays readable, for the sake of stack traces. Comments go, since less text imports faster. Integer constants
 * become literals, because a user's bundler may turn `const` into `var`, which the engine must load at each use.
 */
const compact = {
  name: "compact",
  async renderChunk(chunk) {
    const define = {};
    const code = chunk.replaceAll(
      /^const ([A-Z_][A-Z_$\d]*) = (-?\d+);$/gm,
      (_line, name, value) => ((define[name] = value), ""),
    );
    // The cores' bytes go last, where they compress better. Nothing reads them until the first insert.
    const bytes = /^var \w+Hex = .*$/gm;
    const bare = await transform([code.replaceAll(bytes, ""), ...(code.match(bytes) ?? [])].join("\n"), {
      define,
      minifyWhitespace: true,
      minifySyntax: true,
    });
    return (await transform(bare.code)).code;
  },
};

const mangleProps = new RegExp(`^(${internalNames().join("|")})$`);
const shorten = { name: "shorten", renderChunk: async (chunk) => (await transform(chunk, { mangleProps })).code };

/**
 * In Node, `import` takes the classes from the CommonJS build, so that a process has one of each. It goes by a file of
 * one line, because Node scans whatever CommonJS file it imports for names, which would double the start-up time.
 */
function forNode(name) {
  return {
    name: "for-node",
    generateBundle(_options, { [`${name}.js`]: { exports } }) {
      const emit = (ending, source) => this.emitFile({ type: "asset", fileName: `${name}.node.${ending}`, source });
      emit("cjs", `exports.entry = require("./${name}.cjs");\n`);
      emit("js", `import link from "./${name}.node.cjs";\n\nexport const { ${exports.join(", ")} } = link.entry;\n`);
    },
  };
}

function mainEntryAs(file) {
  return { name: "main-entry", resolveId: (id) => (id.startsWith("../") ? { id: `./${file}`, external: true } : null) };
}

function bundle(input, file, plugins, output = {}) {
  const format = file.endsWith(".cjs") ? "cjs" : "es";
  return { input, plugins, makeAbsoluteExternalsRelative: false, output: { file, format, ...output } };
}

const release = [core(), compact, shorten, markPure];
const disposable = { banner: '/// <reference lib="esnext.disposable" />' };

export default [
  ...["js", "cjs"].flatMap((ending) => {
    const types = ending === "js" ? "d.ts" : "d.cts";
    const main = mainEntryAs(`index.${ending}`);
    const wrapped = (name) => ending === "js" && forNode(name);
    return [
      bundle(`${SOURCE}/index.js`, `dist/index.${ending}`, [...release, wrapped("index")], { banner }),
      bundle(`${SOURCE}/index.d.ts`, `dist/index.${types}`, [dts()], disposable),
      bundle(`${SOURCE}/datastream/index.js`, `dist/datastream.${ending}`, [main, compact, wrapped("datastream")]),
      bundle(`${SOURCE}/datastream/index.d.ts`, `dist/datastream.${types}`, [main, dts()]),
    ];
  }),
  bundle(`${SOURCE}/index.js`, "dist/workerd/index.js", [workerd, ...release], { banner }),
  bundle(`${SOURCE}/datastream/index.js`, "dist/workerd/datastream.js", [mainEntryAs("index.js"), compact]),
];
