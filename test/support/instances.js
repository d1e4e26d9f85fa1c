import { vi } from "vitest";

/** Hands each new instance to `adjust`, which may throw. Returns a count of the requests. */
export function interceptInstances(adjust = () => {}) {
  const requests = { count: 0 };
  const { Instance } = WebAssembly;
  function intercepted(module, imports) {
    requests.count++;
    const instance = new Instance(module, imports);
    adjust(instance.exports);
    return instance;
  }
  vi.stubGlobal("WebAssembly", Object.create(WebAssembly, { Instance: { value: intercepted } }));
  return requests;
}
