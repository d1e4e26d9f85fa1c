/** @import { Contender, ContenderName } from "../types.js" */

/** @type {Partial<Record<ContenderName, () => Promise<{ contender: Partial<Contender> }>>>} */
const LOADERS = {
  QMap: () => import("./qmap.js"),
  Map: () => import("./map.js"),
  "sorted-btree": async () => ({ contender: (await import("./sorted-btree.js")).withNodesOf(undefined) }),
  "btree-128": async () => ({ contender: (await import("./sorted-btree.js")).withNodesOf(128) }),
  "js-sdsl": () => import("./js-sdsl.js"),
};

/**
 * A row lists as rivals only those that have the members which it calls.
 * @param {ContenderName} name
 */
export async function loadContender(name) {
  const load = LOADERS[name];
  if (!load) throw new Error(`${name} is not a map`);
  return /** @type {Contender} */ ((await load()).contender);
}
