/** @import { Contender } from "../types.js" */

import { byLoops, likeMap } from "./common.js";

const basics = { ...likeMap, create: () => new Map() };

/** @type {Partial<Contender>} */
export const contender = { ...basics, ...byLoops(basics), load: (_kind, pairs) => new Map(pairs) };
