// The ways in which a row is timed. All run once and cold: nothing is warmed up, and making inputs is not timed.

/** @import { Contender, ContenderName, Row, Work } from "./types.js" */

import { loadContender } from "./contenders/index.js";

/** @type {ContenderName[]} */
export const BTREES = ["sorted-btree", "btree-128"];
/** @type {ContenderName[]} */
export const PEERS = [...BTREES, "js-sdsl"];
/**
 * Single operations and sizes are measured against the two as they come.
 * @type {ContenderName[]}
 */
export const DEFAULT_PEERS = ["sorted-btree", "js-sdsl"];

/**
 * All that a ratio is to. `Map` keeps no order, and has ratios of its own.
 * @type {ContenderName[]}
 */
export const RIVALS = [...PEERS, "crossfilter2", "loop", "flatbush", "DuckDB-Wasm", "Arquero"];

/** Only Node offers this. */
const collectInputGarbage = () => globalThis.gc?.();

/**
 * A whole program, in milliseconds.
 * @type {(title: string, rivals: ContenderName[], prepare: (api: Contender) => () => number) => Row}
 */
export const job = (title, rivals, prepare) => ({
  title,
  rivals,
  unit: "ms",
  async measure(contender) {
    const run = prepare(await loadContender(contender));
    collectInputGarbage();
    const start = performance.now();
    const result = run();
    return { figure: performance.now() - start, result };
  },
});

/**
 * Nanoseconds an operation.
 * @param {Work} work
 */
export async function timeOperations({ run, operations }) {
  const { Bench } = await import("tinybench");
  let result = 0;
  const bench = new Bench({ time: 0, iterations: 1, warmup: false, throws: true });
  collectInputGarbage();
  const [task] = bench.add("row", () => void (result = run()), { async: false }).runSync();
  if (task.result.state !== "completed") throw new Error("The row did not run");
  return { figure: (task.result.latency.mean * 1e6) / operations, result };
}

/** @type {(title: string, rivals: ContenderName[], prepare: (api: Contender) => Work | Promise<Work>) => Row} */
export const operation = (title, rivals, prepare) => ({
  title,
  rivals,
  unit: "ns",
  measure: async (contender) => timeOperations(await prepare(await loadContender(contender))),
});

/**
 * Depends on every number in a result and on their order. A map counts as its arrays.
 * @type {(result: any) => number}
 */
function checksum(result) {
  if (result.toArrays) return checksum(result.toArrays());
  if (!ArrayBuffer.isView(result))
    return Object.values(result).reduce((sum, part) => (sum * 7 + checksum(part)) % 1e9, 0);
  const numbers = /** @type {Float64Array} */ (result);
  let sum = 0;
  for (let i = 0; i < numbers.length; i++) sum = (sum * 3 + (Number(numbers[i]) || 0)) % 1e9;
  return sum;
}

/**
 * One task on columns, in milliseconds, by this library or by plain code. Its result is read once the clock has stopped.
 * @type {(title: string, prepare: (isOurs: boolean) => (() => unknown) | Promise<() => unknown>) => Row}
 */
export const task = (title, prepare) => ({
  title,
  rivals: ["loop"],
  unit: "ms",
  async measure(contender) {
    const run = await prepare(contender === "QMap");
    collectInputGarbage();
    const start = performance.now();
    const result = run();
    return { figure: performance.now() - start, result: checksum(result) };
  },
});
