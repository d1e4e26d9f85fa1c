/** @import { Contender } from "../types.js" */

import { byLoops, likeMap } from "./common.js";

const basics = { ...likeMap, create: () => new Map() };

/** @type {Partial<Contender>} */
export const contender = {
  ...basics,
  ...byLoops(basics),
  load: (_kind, pairs) => new Map(pairs),
  // For a job that needs the order of its number keys only once, at the end.
  forEach(map, visit) {
    for (const key of new Float64Array(map.keys()).sort()) visit(map.get(key));
  },
};
