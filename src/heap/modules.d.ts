// The compiled core, as scripts/core-plugin.mjs supplies it to rollup and vitest.

declare module "core:base64" {
  const base64: string;
  export default base64;
}

declare module "core:module" {
  const module: WebAssembly.Module;
  export default module;
}
