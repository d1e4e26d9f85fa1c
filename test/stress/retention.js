// Cases in which memory must follow what is live. Each measures what stays after the collector has run.

import assert from "node:assert/strict";
import { QMap } from "qmap-wasm";
import { QDataStream, qt } from "qmap-wasm/datastream";
import { upTo } from "../support/random.js";
import { settledBytes } from "../support/settled-bytes.js";

const MB = 2 ** 20;

/** What `make` returns may keep at most `kept` megabytes alive. */
const keeps = (kept, megabytes, make) => ({
  megabytes,
  async run() {
    const before = await settledBytes();
    globalThis.alive = make();
    const stayed = ((await settledBytes()) - before) / MB;
    assert.ok(stayed < kept, `${stayed} MB stay`);
    return `${stayed.toFixed(1)} MB stay`;
  },
});

const idOf = (i) => `customer-${String(i).padStart(8, "0")}`;

/** Uses a map with keys that are slices of large texts, as those of a parser are. */
const withSlices = (use) =>
  keeps(8, 300, () => {
    const map = new QMap(upTo(1000).map((i) => [idOf(i), i]));
    for (let pass = 0; pass < 2; pass++) for (const key of map.keys()) map.get(key);
    for (let i = 0; i < 1000; i++) use(map, `${idOf(i)}${"x".repeat(500_000)}`.slice(0, idOf(i).length));
    return map;
  });

export const RETENTION = {
  "keys sliced from large texts, looked up": withSlices((map, key) => assert.ok(map.get(key) >= 0)),
  "keys sliced from large texts, whose values are replaced": withSlices((map, key) => map.set(key, 0)),
  "100 maps grown in turn to 160k entries, then disposed": keeps(40, 1200, () => {
    const maps = upTo(100).map(() => new QMap());
    for (let i = 0; i < 160_000; i++) for (const map of maps) map.set(i, i);
    for (const map of maps) map.dispose();
    return maps;
  }),
  "a window of 500 string keys whose length drifts from 8 to 2,000": keeps(24, 300, () => {
    const map = new QMap();
    const key = (i) => String(i).padEnd(8 + Math.floor(i / 250), "x");
    for (let i = 0; i < 498_000; i++) map.set(key(i), i).delete(key(i - 500));
    assert.equal(map.size, 500);
    return map;
  }),
  "2M entries removed down to 10, then 1,000 clones that are each written": keeps(8, 800, () => {
    const map = new QMap(upTo(2e6).map((i) => [i, { i }]));
    for (let i = 10; i < 2e6; i++) map.delete(i);
    return upTo(1000).map((i) => map.clone().set(i, i));
  }),
  "100,000 states of a map of 100k entries, the last 20 kept": keeps(40, 400, () => {
    const states = [QMap.fromArrays(upTo(1e5), upTo(1e5))];
    for (let i = 1; i <= 1e5; i++) states[i % 20] = states[(i - 1) % 20].clone().set((i * 7919) % 1e5, { i });
    return states;
  }),
  "a forgotten clone, and 2M writes to the original": keeps(8, 300, () => {
    const map = QMap.fromArrays(upTo(1e4), upTo(1e4));
    const forgotten = map.clone();
    for (let i = 0; i < 2e6; i++) map.set(i % 1e4, { i });
    return [map, forgotten];
  }),
  "a stream of 300,000 three-field maps, under a 256 MB heap": {
    megabytes: 500,
    flags: ["--max-old-space-size=256"],
    run() {
      const output = new QDataStream().write(qt.quint32, 300_000);
      for (let id = 0; id < 300_000; id++) output.write(qt.QVariantMap, { id, name: `row ${id}`, size: id + 0.5 });
      const rows = new QDataStream(output.toBytes()).read(qt.QList(qt.QVariantMap));
      assert.ok(rows.length === 300_000 && rows.every((row, id) => row.get("name") === `row ${id}`));
    },
  },
};
