// Supplies the compiled core to rollup and vitest, and makes the loader safe and cheap to import.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const LOADER = fileURLToPath(new URL("../node_modules/@assemblyscript/loader/index.js", import.meta.url));

const LOADER_EDITS = [
  // On import it builds a TextDecoder, which some realms lack, and assigns to Object.hasOwn.
  [/const utf16 = (new TextDecoder\(.*?\));/, "const utf16 = { decode: (units) => $1.decode(units) };"],
  [/Object\.hasOwn = Object\.hasOwn \|\| function[^]*?\n};/, ""],
  // Its helpers for managed objects go unused, and making them takes a millisecond. Aborts need only the memory.
  [
    /(new WebAssembly\.Instance\(.*\s*const exports = )postInstantiate\(.*\)/,
    "$1Object.assign(extended, instance.exports)",
  ],
];

/** The release core imports nothing, not even `abort`. */
const NO_IMPORTS = [/(new WebAssembly\.Module\(source\);\s*const extended = )preInstantiate\(imports\)/, "$1{}"];

export function core(wasmFile) {
  return {
    name: "core",
    enforce: "pre",
    resolveId: (id) => (id === "core:hex" ? "\0core" : id === "@assemblyscript/loader" ? LOADER : null),
    load(id) {
      if (id !== "\0core") return null;
      // Longer than base64, but a fifth smaller once compressed, since repeated bytes stay repeated text.
      return `export default "${readFileSync(wasmFile).toString("hex")}";`;
    },
    transform(code, id) {
      if (!id.replaceAll("\\", "/").endsWith("@assemblyscript/loader/index.js")) return null;
      const { length } = WebAssembly.Module.imports(new WebAssembly.Module(readFileSync(wasmFile)));
      for (const [pattern, replacement] of length > 0 ? LOADER_EDITS : [...LOADER_EDITS, NO_IMPORTS]) {
        if (!pattern.test(code)) this.error(`The loader has changed: nothing matches ${pattern}`);
        code = code.replace(pattern, replacement);
      }
      return { code, map: null };
    },
  };
}
