/** @internal Gives a class the method that `using` calls. An engine that lacks it gets the symbol that compilers fall back on. */
export function makeDisposable(prototype: { dispose(): void }): void {
  Object.defineProperty(prototype, Symbol.dispose ?? Symbol.for("Symbol.dispose"), {
    value(this: typeof prototype) {
      this.dispose();
    },
    writable: true,
    configurable: true,
  });
}
