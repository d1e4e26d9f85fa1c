// Runs each heavy case in a process of its own, under a time and a memory cap, as many at once as there are cores.
// Arguments pick the cases whose names contain them. `--full` soaks ten times as long, from a fresh seed or from $SEED.

import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { MEMORY } from "./memory.js";
import { RETENTION } from "./retention.js";
import { SOAK } from "./soak.js";
import { TABLES } from "./tables.js";

const CASES = { ...MEMORY, ...RETENTION, ...TABLES, ...SOAK };
/** Only there to end a hang; no case comes near it. */
const TIME_CAP = 60 * 60_000;

async function bundleDebugLibraries() {
  const { rollup } = await import("rollup");
  const { core } = await import("../../scripts/core-plugin.mjs");
  const emitted = {
    resolveId: (id) => (/^\.\.\/\.\.\/(src|assembly)\//.test(id) ? `${process.cwd()}/build/js/${id.slice(6)}` : null),
  };
  for (const name of ["tiny", "debug"]) {
    const bundle = await rollup({
      input: "test/support/library.js",
      plugins: [emitted, core(name)],
    });
    await bundle.write({ file: `build/library-${name}.js` });
  }
}

/** Where there is no /proc, the cap is enforced only when the case ends. */
function residentMegabytes(pid) {
  try {
    return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;
  } catch {
    return 0;
  }
}

async function passes(name) {
  const { megabytes, flags = [] } = CASES[name];
  const start = performance.now();
  const child = fork(import.meta.filename, [name], {
    execArgv: ["--expose-gc", ...flags],
    timeout: TIME_CAP,
    killSignal: "SIGKILL",
  });
  const watchdog = setInterval(() => residentMegabytes(child.pid) > 2 * megabytes && child.kill("SIGKILL"), 200);
  let report;
  child.on("message", (message) => (report = message));
  const [code, signal] = await once(child, "close");
  clearInterval(watchdog);
  const ok = code === 0 && report.peak < megabytes;
  const facts = report ? [`${report.peak} of ${megabytes} MB`, report.note] : [signal ? "killed at a cap" : "threw"];
  console.log(
    `${ok ? "ok    " : "FAILED"} ${name}: ${[...facts, `${Math.round((performance.now() - start) / 1000)} s`].filter(Boolean).join(", ")}`,
  );
  return ok;
}

if (process.send) {
  const note = await CASES[process.argv[2]].run();
  process.send({ note, peak: Math.round((process.resourceUsage().maxRSS * 1024) / 1e6) }, () => process.exit());
} else {
  await bundleDebugLibraries();
  if (process.argv.includes("--full")) process.env.SOAK = "full";
  const filters = process.argv.slice(2).filter((argument) => argument !== "--full");
  const names = Object.keys(CASES).filter(
    (name) => filters.length === 0 || filters.some((part) => name.includes(part)),
  );
  let failed = 0;
  // The longest cases are the last, and start first.
  const waiting = names.slice();
  async function work() {
    while (waiting.length > 0) if (!(await passes(waiting.pop()))) failed++;
  }
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, work));
  console.log(`stress: ${names.length - failed} passed, ${failed} failed`);
  process.exitCode = failed > 0 || names.length === 0 ? 1 : 0;
}
