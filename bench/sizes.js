// The rows that measure size and start-up. Each runs in a fresh process: a size with the collector exposed,
// and start-up by startup.js.

import { gzipSync } from "node:zlib";
import { settledBytes } from "../test/support/settled-bytes.js";
import { CONTENDERS } from "./contenders.js";
import { randomKeys } from "./inputs.js";
import { filled } from "./work.js";

function growth(count, make) {
  return async (contender) => {
    const api = await CONTENDERS[contender]();
    const keys = randomKeys(1e6);
    const column = Float64Array.from(keys);
    const before = await settledBytes();
    const kept = make(api, keys, column);
    const after = await settledBytes();
    globalThis.alive = [kept, keys, column];
    return (after - before) / count;
  };
}

/** The main entry as a bundler would ship it, in bytes. */
export async function bundleSize(resolveDir = import.meta.dirname) {
  const { build } = await import("esbuild");
  const stdin = { contents: 'export * from "qmap-wasm"', resolveDir };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

const RIVALS = ["Map", "sorted-btree", "js-sdsl"];
const size = (title, unit, reach, aim, rivals, measure) => ({ title, unit, reach, aim, rivals, measure });
const tinyMaps = (api, keys) => Array.from({ length: 1e5 }, (_, i) => filled(api, keys.slice(i * 4, i * 4 + 4)));

export const SIZES = {
  "bytes-1M": size(
    "an entry, after 1M random inserts",
    "B",
    34,
    24,
    RIVALS,
    growth(1e6, (api, keys) => filled(api, keys)),
  ),
  "bytes-packed": size(
    "an entry, after fromArrays of 1M numbers",
    "B",
    20,
    17,
    [],
    growth(1e6, (api, _keys, column) => api.fromArrays(column, column)),
  ),
  "bytes-tiny": size("a live map of 4 entries, 100k of them", "B", 700, 300, RIVALS, growth(1e5, tinyMaps)),
  bundle: size("main entry, minified and gzipped", "kB", 30, 20, [], async () => (await bundleSize()) / 1000),
  startup: size("import and first insert", "ms", 10, 3, ["sorted-btree", "js-sdsl"]),
};
