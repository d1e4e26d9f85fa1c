// One start-up sample: node bench/startup.js CONTENDER. It loads next to nothing and takes no engine flags,
// since a harness's garbage is collected within the timed span, and flags cost Node its own code cache.

import { CONTENDERS } from "./contenders.js";

const start = performance.now();
const api = await CONTENDERS[process.argv[2]]();
const map = api.create(1, {});
api.set(map, 1, "one");
const milliseconds = performance.now() - start;
console.log(JSON.stringify({ samples: [milliseconds], result: api.get(map, 1) }));
