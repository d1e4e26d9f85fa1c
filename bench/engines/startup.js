// One start-up sample: node bench/engines/startup.js CONTENDER. It loads nothing else and takes no engine flags,
// since a harness's garbage is collected within the timed span, and flags cost Node its own code cache.

/** @type {Record<string, () => Promise<unknown>>} */
const FIRST_INSERTS = {
  QMap: async () => new (await import("qmap-wasm")).QMap().set(1, "one"),
  "sorted-btree": async () => new (await import("sorted-btree")).default.default().set(1, "one"),
  "js-sdsl": async () => new (await import("js-sdsl")).OrderedMap().setElement(1, "one"),
};

const start = performance.now();
await FIRST_INSERTS[process.argv[2]]();
const milliseconds = performance.now() - start;
console.log(String(milliseconds));
