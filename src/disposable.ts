/** @internal Where the runtime has no Symbol.dispose, compilers that lower `using` look for this one. */
export function makeDisposable(prototype: { dispose(): void }): void {
  Object.defineProperty(prototype, Symbol.dispose ?? Symbol.for("Symbol.dispose"), {
    value(this: typeof prototype) {
      this.dispose();
    },
    writable: true,
    configurable: true,
  });
}
