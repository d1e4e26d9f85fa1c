// Whole programs. Each makes its inputs, and returns the part that is timed, which starts from no map.

/** @import { Item, Row } from "../types.js" */

import { upTo } from "../../test/support/random.js";
import * as input from "../inputs.js";
import { BTREES, job, PEERS } from "../timing.js";

const { deleteAll, digest, filled, items, randomIntegers, randomKeys, reordered, sumOfFloors, sumOfGets } = input;

/**
 * Keys made from ascending times, and as-of look-ups among them.
 * @type {(title: string, kind: "date" | "bigint", count: number, keyAt: (time: number) => unknown) => Row}
 */
const asOf = (title, kind, count, keyAt) =>
  job(title, PEERS, (api) => {
    const times = input.timestamps(count);
    const [keys, values] = [times.map(keyAt), items(count)];
    const probes = Array.from(randomIntegers(2 * count, times[count - 1] - times[0], 1), (i) => keyAt(times[0] + i));
    return () => sumOfFloors(api, filled(api, kind, keys, values), probes);
  });

/** @type {Record<string, Row>} */
export const JOBS = {
  book: job("price levels come and go; the best price after each event, the top ten now and then", PEERS, (api) => {
    const ticks = randomIntegers(1e6, 600, 1);
    return () => {
      const levels = api.create("number");
      let sum = 0;
      for (let i = 0; i < ticks.length; i++) {
        const price = 100 + (ticks[i] + (i >> 13)) / 4;
        if (i % 5 < 2) api.delete(levels, price);
        else api.set(levels, price, { n: i & 1023 });
        sum += api.last(levels)?.n ?? 0;
        if (i % 50 === 0) sum += api.sumOfLast(levels, 10);
      }
      return sum;
    };
  }),

  timers: job("100k pending; take the earliest and set it again", PEERS, (api) => {
    const [due, timers, delays] = [randomKeys(1e5), items(1e5), randomKeys(6e5, 2)];
    return () => {
      const pending = filled(api, "number", due, timers);
      let sum = 0;
      for (let i = 0; i < delays.length; i++) {
        const earliest = api.takeFirst(pending);
        sum += earliest[1].n;
        api.set(pending, earliest[0] + delays[i], earliest[1]);
      }
      return sum;
    };
  }),

  window: job("readings nearly in order; remove the old at each step; as-of look-ups", PEERS, (api) => {
    const [late, ago] = [randomIntegers(6e5, 40, 1), randomIntegers(6e5, 2e5, 2)];
    return () => {
      const readings = api.create("number");
      let sum = 0;
      for (let i = 0; i < late.length; i++) {
        const now = 1.7e12 + i * 10;
        api.set(readings, now - late[i], { n: i });
        sum += api.removeBelow(readings, now - 2e5);
        if (i % 4 === 0) sum += api.floor(readings, now - ago[i])?.n ?? 0;
      }
      return sum;
    };
  }),

  index: job("500k records: build, read each twice, re-key a fifth, list all", [...PEERS, "Map"], (api) => {
    const [keys, records, fresh] = [randomKeys(5e5), items(5e5), randomKeys(1e5, 2)];
    const probes = reordered(keys);
    return () => {
      const map = filled(api, "number", keys, records);
      const sum = sumOfGets(api, map, probes) + sumOfGets(api, map, probes);
      for (let i = 0; i < fresh.length; i++) {
        api.delete(map, keys[i * 5]);
        api.set(map, fresh[i], records[i * 5]);
      }
      return sum + digest(api, map);
    };
  }),

  pages: job("load 300k pairs; scans of 1 to 40 entries from anywhere, one step in twenty an insert", PEERS, (api) => {
    const [pairs, starts, lengths] = [input.pairsOf(randomKeys(3e5)), randomKeys(3e5, 2), randomIntegers(3e5, 40, 3)];
    return () => {
      const map = api.load("number", pairs);
      let sum = 0;
      for (let i = 0; i < starts.length; i++) {
        if (i % 20 === 0) api.set(map, starts[i], { n: i });
        else sum += api.sumFrom(map, starts[i], lengths[i] + 1);
      }
      return sum;
    };
  }),

  tally: job("add to a count under one of 50k integer keys, 2M times", [...PEERS, "Map"], (api) => {
    const keys = randomIntegers(2e6, 5e4, 1);
    return () => {
      const counts = api.create("number");
      for (let i = 0; i < keys.length; i++) api.add(counts, keys[i] * 7, i & 7);
      return api.size(counts) + Number(api.get(counts, 7));
    };
  }),

  cursor: job("load 200k pairs; ten passes with an iterator", PEERS, (api) => {
    const pairs = input.pairsOf(randomKeys(2e5));
    return () => {
      const map = api.load("number", pairs);
      return upTo(10).reduce((sum) => sum + api.sumByCursor(map), 0);
    };
  }),

  small: job("100k live maps of about eight entries, filled in no order, then listed", [...PEERS, "Map"], (api) => {
    const [owners, keys, values] = [randomIntegers(8e5, 1e5, 1), randomKeys(8e5), items(8e5)];
    return () => {
      const maps = Array.from({ length: 1e5 }, () => api.create("number"));
      for (let i = 0; i < keys.length; i++) api.set(maps[owners[i]], keys[i], values[i]);
      return maps.reduce((sum, map) => sum + digest(api, map), 0);
    };
  }),

  snapshots: job("100k entries; clone, five writes, reads of a recent clone; twenty kept", BTREES, (api) => {
    const [keys, values] = [randomKeys(1e5), items(1e5)];
    const [picks, ages] = [randomIntegers(3e5, 1e5, 2), randomIntegers(2e4, 20, 3)];
    return () => {
      const map = filled(api, "number", keys, values);
      const kept = [];
      let sum = 0;
      for (let round = 0, next = 0; round < ages.length; round++) {
        kept[round % 20] = api.clone(map);
        for (let i = 0; i < 5; i++) api.set(map, keys[picks[next++]] + (i & 1), { n: round });
        const recent = kept[ages[round] % kept.length];
        for (let i = 0; i < 10; i++) sum += api.get(recent, keys[picks[next++]])?.n ?? 0;
      }
      return sum;
    };
  }),

  // sorted-btree has no rank.
  scores: job("100k keys [score, player]; move one, ask its rank", ["js-sdsl"], (api) => {
    const [scores, players] = [randomIntegers(1e5, 1e4, 1), items(1e5)];
    const [movers, gains] = [randomIntegers(2e5, 1e5, 2), randomIntegers(2e5, 100, 3)];
    return () => {
      const board = api.create("tuple", true);
      for (let i = 0; i < players.length; i++) api.set(board, [scores[i], i], players[i]);
      let sum = 0;
      for (let i = 0; i < movers.length; i++) {
        const player = movers[i];
        api.delete(board, [scores[player], player]);
        const key = [(scores[player] += gains[i]), player];
        api.set(board, key, players[player]);
        sum += api.rank(board, key);
      }
      return sum;
    };
  }),

  dates: asOf("200k Date keys, then as-of look-ups", "date", 2e5, (time) => new Date(time)),

  records: job("200k keys that only a comparator can order: build, read, delete half, list", PEERS, (api) => {
    const keys = Array.from(randomIntegers(2e5, 1e4, 1), (score, id) => ({ score, id }));
    const [values, probes] = [items(2e5), reordered(keys)];
    return () => {
      const map = filled(api, "record", keys, values);
      return sumOfGets(api, map, probes) + deleteAll(api, map, probes.slice(1e5)) + digest(api, map);
    };
  }),

  ids: job("200k string ids: write, read once, scan by prefix, delete", PEERS, (api) => {
    const words = randomIntegers(6e5, 2 ** 30, 1);
    const hex = (/** @type {number} */ word) => (word * 4).toString(16).padStart(8, "0");
    const keys = input.asParsed(upTo(2e5).map((i) => `order/${[0, 1, 2].map((j) => hex(words[i * 3 + j])).join("")}`));
    const [values, probes] = [items(2e5), input.asParsed(reordered(keys))];
    const prefixes = probes.slice(0, 4000).map((key) => key.slice(0, 9));
    return () => {
      const map = filled(api, "string", keys, values);
      const sum = sumOfGets(api, map, probes);
      return (
        prefixes.reduce((total, prefix) => total + api.sumByPrefix(map, prefix), sum) + deleteAll(api, map, probes)
      );
    };
  }),

  nanos: asOf("300k bigint timestamps, then as-of look-ups", "bigint", 3e5, (time) => BigInt(time) * 1_000_000n),

  secondary: job("200k rows under 200 keys; move 20k rows. A rival keeps a Set a key", [...PEERS, "Map"], (api) => {
    const [keys, movers, targets] = [
      randomIntegers(2e5, 200, 1),
      randomIntegers(2e4, 2e5, 2),
      randomIntegers(2e4, 200, 3),
    ];
    /** @type {Item[]} */
    const rows = items(2e5);
    return () => {
      const index = api.createMulti();
      for (let i = 0; i < rows.length; i++) api.insertRow(index, keys[i], rows[i]);
      let sum = 0;
      for (let i = 0; i < movers.length; i++) {
        const row = rows[movers[i]];
        if (api.removeRow(index, keys[row.n], row)) sum += row.n;
        api.insertRow(index, (keys[row.n] = targets[i]), row);
      }
      return sum;
    };
  }),

  scans: job("300k keys set in no order; 300k scans of 20 from anywhere", PEERS, (api) => {
    const [keys, values, starts] = [randomKeys(3e5), items(3e5), randomKeys(3e5, 2)];
    return () => {
      const map = filled(api, "number", keys, values);
      let sum = 0;
      for (let i = 0; i < starts.length; i++) sum += api.sumFrom(map, starts[i], 20);
      return sum;
    };
  }),

  levels: job("some thousand objects, highest price first, come and go; the best after each event", PEERS, (api) => {
    const ticks = randomIntegers(1e6, 5000, 1);
    return () => {
      const levels = api.create("level");
      let sum = 0;
      for (let i = 0; i < ticks.length; i++) {
        const level = { price: 100 + (ticks[i] + (i >> 12)) / 4, n: i & 1023 };
        if (i % 5 < 2) api.delete(levels, level);
        else api.set(levels, level, level);
        sum += api.first(levels)?.n ?? 0;
      }
      return sum;
    };
  }),

  rows: job("200k rows by city, by age downward with some null, and by id; changes, and pages of ten", PEERS, (api) => {
    const cities = input.asParsed(upTo(300).map((i) => `${["San ", "Port ", "New ", ""][i % 4]}${input.word(i)}`));
    const [places, ages, picks] = [
      randomIntegers(2e5, 300, 1),
      randomIntegers(3e5, 90, 2),
      randomIntegers(2e5, 2e5, 3),
    ];
    const rowOf = (/** @type {number} */ id, /** @type {number} */ age) => ({
      city: cities[places[id]],
      age: age < 9 ? null : age,
      id,
      n: id,
    });
    const rows = upTo(2e5).map((id) => rowOf(id, ages[id]));
    return () => {
      const map = filled(api, "row", rows, rows);
      let sum = 0;
      for (let i = 0; i < 1e5; i++) {
        const id = picks[2 * i];
        api.delete(map, rows[id]);
        api.set(map, (rows[id] = rowOf(id, ages[2e5 + i])), rows[id]);
        sum += api.sumOfPage(map, rows[picks[2 * i + 1]], 10);
      }
      return sum;
    };
  }),

  paths: job("200k keys [table, id, field] of strings; read records by prefix, keys included", PEERS, (api) => {
    const records = upTo(4e4).map((i) => [["users", "orders", "items", "events"][i % 4], input.word(i) + i]);
    const paths = records.flatMap((record) =>
      ["name", "owner", "state", "created", "notes"].map((field) => [...record, field]),
    );
    const [keys, values] = [input.asParsed(reordered(paths)), items(2e5)];
    const prefixes = input.asParsed(Array.from(randomIntegers(1e5, 4e4, 1), (i) => records[i]));
    return () => {
      const map = filled(api, "path", keys, values);
      let sum = 0;
      /** @type {(key: string[], item: Item) => void} */
      const read = (key, item) => void (sum += key[2].length + item.n);
      for (let i = 0; i < prefixes.length; i++) api.visitRecord(map, prefixes[i], read);
      return sum;
    };
  }),

  migrate: job(
    "100k string keys; read 200 entries of a snapshot and rewrite each in the live map; 300 times",
    BTREES,
    (api) => {
      const keys = input.asParsed(upTo(1e5).map((i) => `user/${input.word(i)}${i}`));
      const [values, starts] = [items(1e5), randomIntegers(300, 1e5, 1)];
      return () => {
        const map = filled(api, "string", keys, values);
        /** @type {(key: string, item: Item) => void} */
        const rewrite = (key, item) => api.set(map, key, { n: item.n + 1 });
        for (const start of starts) api.visitFrom(api.clone(map), keys[start], 200, rewrite);
        return digest(api, map);
      };
    },
  ),
};
