// Supplies the compiled cores to rollup and vitest, and makes the loader safe and cheap to import.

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

/** `target` is "debug" or "tiny", or left out for the release. */
export function core(target) {
  const bytesOf = (name) => readFileSync(`build/${name}${target ? `-${target}` : ""}.wasm`);
  return {
    name: "core",
    enforce: "pre",
    resolveId: (id) => (id.startsWith("hex:") ? `\0${id}` : id === "@assemblyscript/loader" ? LOADER : null),
    load(id) {
      if (!id.startsWith("\0hex:")) return null;
      // Longer than base64, but a fifth smaller once compressed, since repeated bytes stay repeated text.
      return `export default "${bytesOf(id.split(":")[1]).toString("hex")}";`;
    },
    transform(code, id) {
      if (!id.replaceAll("\\", "/").endsWith("@assemblyscript/loader/index.js")) return null;
      const { length } = WebAssembly.Module.imports(new WebAssembly.Module(bytesOf("core")));
      for (const [pattern, replacement] of length > 0 ? LOADER_EDITS : [...LOADER_EDITS, NO_IMPORTS]) {
        if (!pattern.test(code)) this.error(`The loader has changed: nothing matches ${pattern}`);
        code = code.replace(pattern, replacement);
      }
      return { code, map: null };
    },
  };
}
