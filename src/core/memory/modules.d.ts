// The compiled cores, as scripts/core-plugin.mjs supplies them to rollup and vitest.

declare module "hex:*" {
  const hex: string;
  export default hex;
}

declare module "module:*" {
  const module: WebAssembly.Module;
  export default module;
}
