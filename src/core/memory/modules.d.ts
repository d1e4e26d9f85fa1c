// The compiled core, as scripts/core-plugin.mjs supplies it to rollup and vitest.

declare module "core:hex" {
  const hex: string;
  export default hex;
}

declare module "core:module" {
  const module: WebAssembly.Module;
  export default module;
}
