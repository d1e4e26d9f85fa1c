import { setTimeout as pause } from "node:timers/promises";

/**
 * The JavaScript heap and all memory outside it, which includes every WebAssembly page, touched or not,
 * once the collector and the finalizers have run. It needs --expose-gc.
 */
export async function settledBytes() {
  for (let round = 0; round < 5; round++) {
    /** @type {() => void} */ (globalThis.gc)();
    await pause(20);
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}
