// One measurement in a process of its own: node --expose-gc bench/engines/child.js ROW CONTENDER

/** @import { ContenderName } from "../types.js" */

import { ROWS } from "../rows/index.js";

const [row, contender] = process.argv.slice(2);
console.log(JSON.stringify(await ROWS[row].measure(/** @type {ContenderName} */ (contender))));
