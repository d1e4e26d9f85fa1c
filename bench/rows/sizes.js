// Memory, download size and start-up.

/** @import { Contender, ContenderName, Key, KeyKind, Row } from "../types.js" */

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { SortedSet, SortedTable } from "qmap-wasm";
import { upTo } from "../../test/support/random.js";
import { settledBytes } from "../../test/support/settled-bytes.js";
import { loadContender } from "../contenders/index.js";
import { asParsed, filled, items, randomKeys } from "../inputs.js";
import { ticks } from "../table-inputs.js";
import { DEFAULT_PEERS as PEERS } from "../timing.js";

/** @type {ContenderName[]} */
const ALL = [...PEERS, "Map"];

/**
 * What `make` adds to the memory in use, divided by `count`. The inputs are made before, and stay.
 * @type {<T>(title: string, rivals: ContenderName[], count: number, inputs: () => T, make: (api: Contender, inputs: T) => unknown) => Row}
 */
const growth = (title, rivals, count, inputs, make) => ({
  title,
  rivals,
  unit: "B",
  async measure(contender) {
    const [api, made] = [await loadContender(contender), inputs()];
    const before = await settledBytes();
    Object.assign(globalThis, { alive: [made, make(api, made)] });
    return { figure: ((await settledBytes()) - before) / count };
  },
});

/** @type {(title: string, kind: KeyKind, rivals: ContenderName[], keyFor: (number: number) => Key) => Row} */
const entryOf = (title, kind, rivals, keyFor) =>
  growth(
    `an entry after 1M random inserts: ${title}`,
    rivals,
    1e6,
    () => ({ numbers: randomKeys(1e6), values: items(1e6) }),
    // The keys are made here, so that a map pays for those which it keeps.
    (api, { numbers, values }) => filled(api, kind, numbers.map(keyFor), values),
  );

/**
 * What a bundler ships for a program that uses one class, in bytes.
 * @param {string} name
 */
export async function bundleSize(name, resolveDir = import.meta.dirname) {
  const { build } = await import("esbuild");
  const stdin = { contents: `export { ${name} } from "qmap-wasm"`, resolveDir };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

/** @type {(name: string) => Row} */
const bundleOf = (name) => ({
  title: `a bundle that uses only ${name}, minified and gzipped`,
  unit: "kB",
  rivals: [],
  measure: async () => ({ figure: (await bundleSize(name)) / 1000 }),
});

const hex = (/** @type {number} */ number) => (Math.floor(number * 1e6) + 2 ** 51).toString(16);

/** @type {Record<string, Row>} */
export const SIZES = {
  "bytes-number": entryOf("number keys, and objects as values", "number", ALL, Number),
  "bytes-bigint": entryOf("bigint keys", "bigint", ALL, (number) => BigInt(Math.floor(number * 1e9))),
  "bytes-date": entryOf("Date keys", "date", PEERS, (number) => new Date(number * 1e6)),
  "bytes-string": entryOf("strings of 13 characters", "string", ALL, (number) => asParsed([hex(number)])[0]),
  "bytes-bytes": entryOf("keys of 13 bytes", "string", [], (number) => Buffer.from(hex(number))),
  "bytes-tuple": entryOf("tuples of two integers", "tuple", PEERS, (n) => [Math.floor(n), Math.floor((n % 1) * 1e6)]),
  "bytes-compare": entryOf("objects with a comparator", "record", PEERS, (score) => ({ score, id: 0 })),
  "bytes-packed": growth(
    "an entry after fromArrays of 1M numbers",
    [],
    1e6,
    () => new Float64Array(randomKeys(1e6)),
    (api, column) => api.numbers(column, column),
  ),
  "bytes-fraction": growth(
    "an entry after 1M random inserts: number keys, and fractions as values",
    ALL,
    1e6,
    () => new Float64Array(randomKeys(1e6)),
    (api, keys) => keys.reduce((map, key) => (api.add(map, key, key / 3), map), api.create("number")),
  ),
  "bytes-set": growth(
    "an item of a SortedSet of numbers, after 1M random inserts",
    [],
    1e6,
    () => randomKeys(1e6),
    (_api, keys) => keys.reduce((set, key) => set.add(key), new SortedSet()),
  ),
  "bytes-set-loaded": growth(
    "the same, loaded from a column",
    [],
    1e6,
    () => new Float64Array(randomKeys(1e6)),
    (_api, keys) => new SortedSet(keys),
  ),
  "bytes-tiny": growth(
    "a live map of 4 entries, 100k of them",
    ALL,
    1e5,
    () => ({ keys: randomKeys(4e5), values: items(4) }),
    (api, { keys, values }) => upTo(1e5).map((i) => filled(api, "number", keys.slice(i * 4, i * 4 + 4), values)),
  ),
  "bytes-table": growth(
    "a cell of a SortedTable, after a load of 1M rows with a key and three columns",
    [],
    4e6,
    () => ticks(1e6),
    (_api, rows) => SortedTable.from(rows, { key: "time" }),
  ),
  bundle: bundleOf("QMap"),
  "bundle-table": bundleOf("SortedTable"),
  startup: {
    title: "import and first insert",
    unit: "ms",
    rivals: PEERS,
    async measure(contender) {
      const script = join(import.meta.dirname, "../engines/startup.js");
      const times = upTo(5).map(() => Number(execFileSync(process.execPath, [script, contender])));
      return { figure: times.sort((a, b) => a - b)[2] };
    },
  },
};
