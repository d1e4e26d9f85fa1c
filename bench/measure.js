// Times one contender on one row. It runs in Node and in a browser.

import { Bench } from "tinybench";
import { CONTENDERS } from "./contenders.js";
import { ROWS } from "./rows.js";

/** Returns the nanoseconds an operation of each sample, and the job's result. */
export async function measure(rowName, contender) {
  const { job, keys, options } = ROWS[rowName];
  const input = await keys();
  const { run, before, operations } = job(await CONTENDERS[contender](), input, options);
  const results = new Set();
  const huge = input.length > 2e6;
  const bench = new Bench({
    // Untimed preparation would make a budget of timed milliseconds take minutes.
    time: before ? 0 : 400,
    iterations: huge ? 1 : before && input.length < 2e5 ? 15 : 3,
    warmupTime: before ? 0 : 300,
    warmupIterations: huge ? 1 : 2,
    retainSamples: true,
    throws: true,
  });
  bench.add(rowName, () => void results.add(run()), { beforeEach: before, async: false });
  const [task] = bench.runSync();
  if (results.size !== 1) throw new Error(`${contender} gave ${results.size} different results on ${rowName}`);
  return { samples: task.result.latency.samples.map((ms) => (ms * 1e6) / operations), result: [...results][0] };
}
