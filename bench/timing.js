// The two ways in which a row is timed. Both run once and cold: nothing is warmed up, and making inputs is not timed.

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
