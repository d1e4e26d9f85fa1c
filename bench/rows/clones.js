// Writes among clones of a map of 100k entries, in nanoseconds a write.

/** @import { Container, Contender, Row } from "../types.js" */

import { filled, items, randomIntegers, randomKeys } from "../inputs.js";
import { operation } from "../timing.js";

const WRITES = 1e5;

/**
 * `round` gets the map and the means to write to and read a random key, and makes `writes` writes.
 * @typedef {{ api: Contender, write(map: Container): void, read(map: Container): number }} Tools
 * @type {(title: string, writes: number, round: (map: Container, tools: Tools, kept: Container[]) => number) => Row}
 */
const pattern = (title, writes, round) =>
  operation(title, ["sorted-btree"], (api) => {
    const [keys, picks] = [randomKeys(1e5), randomIntegers(2 * WRITES, 1e5, 2)];
    const map = filled(api, "number", keys, items(1e5));
    let next = 0;
    /** @type {Tools} */
    const tools = {
      api,
      // Every other write adds a key.
      write: (target) => api.set(target, keys[picks[next]] + (picks[next] & 1), { n: next++ }),
      read: (source) => api.get(source, keys[picks[next++]])?.n ?? 0,
    };
    return {
      operations: WRITES,
      run() {
        /** @type {Container[]} */
        const kept = [];
        let sum = 0;
        for (let done = 0; done < WRITES; done += writes) sum += round(map, tools, kept);
        return sum + api.size(map) + kept.length;
      },
    };
  });

/** @type {(title: string, reads: boolean) => Row} */
const history = (title, reads) =>
  pattern(title, 5, (map, { api, write, read }, kept) => {
    kept.push(api.clone(map));
    for (let i = 0; i < 5; i++) write(map);
    return reads ? read(kept[kept.length - 1]) : 0;
  });

/** @type {(writes: number) => Row} */
const snapshot = (writes) =>
  pattern(`a snapshot is read between each two of ${writes.toLocaleString("en-US")} writes`, writes, (map, tools) => {
    const before = tools.api.clone(map);
    let sum = 0;
    for (let i = 0; i < writes; i++) {
      tools.write(map);
      sum += tools.read(before);
    }
    return sum;
  });

/** @type {Record<string, Row>} */
export const CLONES = {
  history: history("clone, five writes; old states kept and unread", false),
  previous: history("the same, and the previous state is read", true),
  branch: pattern("clone, write to the clone, drop it, read the original", 1, (map, { api, write, read }) => {
    write(api.clone(map));
    return read(map);
  }),
  ...Object.fromEntries([10, 100, 1000, 10_000].map((writes) => [`snapshot-${writes}`, snapshot(writes)])),
};
