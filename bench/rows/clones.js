// Steps among clones of one map, in nanoseconds a step. A step is a write and the reads that go with it.

/** @import { Container, Contender, Row } from "../types.js" */

import { filled, items, randomIntegers, randomKeys } from "../inputs.js";
import { loadContender } from "../contenders/index.js";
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

/**
 * As `pattern`, at a given size and for at least a second. `prepare` is not timed, and gives a round that returns its steps.
 * The contenders get through different numbers of rounds, so their result is that of the first three.
 * @typedef {Tools & { keys: number[], size: number, sum: { n: number } }} Setting
 * @type {(name: string, title: string, prepare: (map: Container, setting: Setting) => () => number) => [string, Row][]}
 */
const sustained = (name, title, prepare) =>
  Object.entries({ "100k": 1e5, "1M": 1e6 }).map(([label, size]) => [
    `${name}-${label}`,
    {
      title: `${title}; ${label} entries`,
      unit: "ns",
      rivals: ["sorted-btree"],
      async measure(contender) {
        const [api, keys, picks] = [await loadContender(contender), randomKeys(size), randomIntegers(2 ** 20, size, 2)];
        let next = 0;
        const pick = () => keys[picks[next++ % picks.length]];
        const sum = { n: 0 };
        const round = prepare(filled(api, "number", keys, items(size)), {
          ...{ api, keys, size, sum },
          write: (target) => api.set(target, pick() + (next & 1), { n: next }),
          read: (source) => api.get(source, pick())?.n ?? 0,
        });
        globalThis.gc?.();
        const start = performance.now();
        let steps = round() + round() + round();
        const result = sum.n;
        while (performance.now() - start < 1000) steps += round();
        return { figure: ((performance.now() - start) * 1e6) / steps, result };
      },
    },
  ]);

const rewriting = [30, 300, 3000].flatMap((count) =>
  sustained(
    `rewrite-${count}`,
    `clone; read ${count.toLocaleString("en-US")} entries of the clone and write each to the original`,
    (map, { api, keys, sum }) => {
      let next = 0;
      return () => {
        let steps = 0;
        api.visitFrom(api.clone(map), keys[next++ % keys.length], count, (key, { n }) => {
          api.set(map, key, { n: n + 1 });
          sum.n += n;
          steps++;
        });
        return steps;
      };
    },
  ),
);

const forking = sustained(
  "fork",
  "clone and write ten entries to the clone, in a map that was cloned before and has been written a lot since",
  (map, { api, size, sum, write }) => {
    const earlier = api.clone(map);
    for (let i = 0; i < size / 2 + 60; i++) write(map);
    return () => {
      const fork = api.clone(map);
      for (let i = 0; i < 10; i++) write(fork);
      sum.n += api.size(fork) - api.size(earlier);
      return 10;
    };
  },
);

const eight = sustained(
  "eight",
  "eight snapshots, 1,000 writes apart; a get in one of them after each write",
  (map, { api, sum, read, write }) => {
    /** @type {Container[]} */
    const open = [];
    const choices = randomIntegers(1000, 8, 3);
    let taken = 0;
    const round = () => {
      open[taken++ % 8] = api.clone(map);
      for (let i = 0; i < 1000; i++) {
        write(map);
        sum.n += read(open[choices[i] % open.length]);
      }
      return 1000;
    };
    return round;
  },
);

const anyVersion = sustained(
  "versions",
  "a get in any of 2,000 versions, one write apart",
  (map, { api, sum, read, write }) => {
    const versions = Array.from({ length: 2000 }, () => (write(map), api.clone(map)));
    const choices = randomIntegers(1000, 2000, 3);
    let shift = 0;
    return () => {
      shift++;
      for (const choice of choices) sum.n += read(versions[(choice + shift) % 2000]);
      return choices.length;
    };
  },
);

/** @type {Record<string, Row>} */
export const CLONES = {
  history: history("clone, five writes; old states kept and unread", false),
  previous: history("the same, and the previous state is read", true),
  branch: pattern("clone, write to the clone, drop it, read the original", 1, (map, { api, write, read }) => {
    write(api.clone(map));
    return read(map);
  }),
  ...Object.fromEntries([10, 100, 1000, 10_000].map((writes) => [`snapshot-${writes}`, snapshot(writes)])),
  ...Object.fromEntries([...rewriting, ...forking, ...eight, ...anyVersion]),
};
