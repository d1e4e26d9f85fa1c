// As memory.js, for tables.

import assert from "node:assert/strict";
import { SortedTable } from "qmap-wasm";
import { settledBytes } from "../support/settled-bytes.js";
import { peak, repeated } from "./memory.js";

const ascending = (count, Type = Float64Array) => new Type(count).map((_, row) => row);
const tableOf = (key) => SortedTable.from({ key, a: key, b: key, c: key }, { key: "key" });

function dropped(tables, keys, megabytes) {
  let key;
  return repeated(tables, megabytes, () => assert.equal(tableOf((key ??= keys())).size, key.length));
}

export const TABLES = {
  "1M tables of ten rows, dropped": dropped(1e6, () => ascending(10), 500),
  "10,000 tables of 10,000 rows, dropped": dropped(1e4, () => ascending(1e4), 500),
  "200 tables of 1M rows, dropped": dropped(200, () => ascending(1e6), 500),
  "60 tables of 1M rows in no order, dropped": dropped(60, () => ascending(1e6).map((i) => (i * 611_953) % 1e6), 600),
  "100,000 live tables of ten rows": {
    megabytes: 400,
    async run() {
      const [key, before] = [ascending(10), await settledBytes()];
      const tables = Array.from({ length: 1e5 }, () => tableOf(key));
      const bytes = ((await settledBytes()) - before) / tables.length;
      assert.ok(tables.every((table) => table.at(-1).c === 9));
      return `${bytes.toFixed(0)} B a table`;
    },
  },
  "a table of the last 100,000 rows, over 50M": {
    megabytes: 200,
    run() {
      const table = tableOf(ascending(0));
      const key = ascending(1000).map((row) => row - (row % 3) * 200);
      for (let now = 0; now < 5e7; now += 1000) {
        table.insertMany({ key, a: key, b: key, c: key }).remove({ lt: now - 1e5 });
        for (let row = 0; row < key.length; row++) key[row] += 1000;
      }
      assert.ok(Math.abs(table.size - 1e5) < 2000);
    },
  },
  "a table of 70M rows, in a heap past 2 GiB": {
    megabytes: 3000,
    run() {
      const key = ascending(7e7, Int32Array);
      const before = process.memoryUsage.rss();
      const table = tableOf(key);
      const { c } = table.aggregate({ c: ["mean", "argMax", "median"] }, { gte: 6e7 });
      const bytes = (peak() * 2 ** 20 - before) / 7e7 / 4;
      assert.deepEqual(c, { mean: 6.5e7 - 0.5, argMax: 7e7 - 1, median: 6.5e7 - 0.5 });
      assert.deepEqual([table.at(-1).b, table.find(6.9e7).a, table.join([6.9e7]).c[0]], [7e7 - 1, 6.9e7, 6.9e7]);
      assert.ok(bytes < 10, `${bytes} bytes a cell`);
      return `${bytes.toFixed(1)} B a cell`;
    },
  },
};
