// The only file that imports the loader, which is deprecated upstream.

import { instantiateSync } from "@assemblyscript/loader";
import type { BaseCore } from "./exports.js";
import type { Pool } from "./heap.js";

function compileOrExplain(compile: () => WebAssembly.Module): WebAssembly.Module {
  if (typeof WebAssembly === "undefined") {
    throw new Error(
      "qmap-wasm needs WebAssembly, which this runtime lacks or has turned off. " +
        "Turn it on (no --jitless, no lockdown mode), or use a runtime that has it",
    );
  }
  try {
    return compile();
  } catch (cause) {
    throw new Error(
      `qmap-wasm could not compile its WebAssembly core (${String(cause)}). ` +
        "Under a content security policy, add 'wasm-unsafe-eval' to script-src. " +
        'On Cloudflare Workers, resolve the "workerd" export. The engine must support WebAssembly SIMD',
      { cause },
    );
  }
}

/** Throws a RangeError when the engine has no memory or address space for another instance. */
export function instantiate<C extends BaseCore>(pool: Pool<C>): C {
  pool.module ??= compileOrExplain(pool.compile);
  try {
    // The loader's own `exports` wrap every call in a rest-argument function. The instance's have a shape of their
    // own in current V8, so without a copy every call site would turn megamorphic as heaps rotate.
    return { ...instantiateSync(pool.module).instance.exports } as unknown as C;
  } catch (cause) {
    throw new RangeError(
      `${pool.subject} is out of memory: no new WebAssembly instance can be had (${String(cause)}). ` +
        "Each one reserves about 10 GB of virtual address space, which a limit such as ulimit -v can deny. " +
        "Raise that limit, or start Node with --disable-wasm-trap-handler",
      { cause },
    );
  }
}
