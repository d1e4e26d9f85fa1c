// Takes the place of compile.ts in the workerd bundle: Cloudflare Workers forbid compiling bytes.

import module from "core:module";

export function compile(): WebAssembly.Module {
  return module;
}
