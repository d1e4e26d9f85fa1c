// Cases that run the model machine on the debug cores.

import assert from "node:assert/strict";
import { SORTS } from "../support/kinds.js";
import { Machine } from "../support/machine/index.js";
import { TableMachine } from "../support/table/machine.js";
import { seeded } from "../support/random.js";

/** run.js sets this for `--full`. */
const IS_FULL = process.env.SOAK === "full";
const SEED = Number(process.env.SEED ?? (IS_FULL ? Date.now() % 2 ** 32 : 20261221));
const STEPS = IS_FULL ? 1e7 : 1e6;

const load = (core) => import(`../../build/library-${core}.js`);

/** Spreads the steps over every sort of key. Returns the largest size met. */
function soak(library, steps, keySpaces) {
  const random = seeded(SEED);
  const draw = () => Math.floor(random() * 2 ** 24);
  const shapes = Object.values(SORTS).flatMap((orders) =>
    [...keySpaces, ...keySpaces].map((keySpace) => ({ orders, keySpace, choices: [draw(), draw(), draw(), draw()] })),
  );
  if (IS_FULL) console.log(`SEED=${SEED}`);
  let largest = 0;
  for (const shape of shapes) {
    const machine = new Machine(library, shape);
    machine.rarity = Math.ceil(shape.keySpace / 500);
    for (let step = 0; step < steps / shapes.length; step++) {
      const { map } = machine.step([draw(), draw(), draw(), draw()]);
      largest = Math.max(largest, map.size);
      if (step % 500 === 0) library.check(map);
    }
    machine.verify();
  }
  return `maps of up to ${largest} entries`;
}

/** Spreads the steps over tables of many shapes. */
function soakTables(library, steps, scales) {
  const random = seeded(SEED);
  const pick = (items) => items[Math.floor(random() * items.length)];
  let largest = 0;
  for (let done = 0; done < steps; done += 200) {
    const [width, keyType, unique] = [pick([0, 1, 3, 6, 6, 20]), pick(["number", "bigint"]), pick([false, true])];
    const machine = new TableMachine(library, {
      width,
      keyType,
      unique,
      scale: pick(scales),
      spread: pick([1, 3, 50]),
    });
    for (let step = 0; step < 200; step++) {
      machine.step(Math.floor(random() * 2 ** 32));
      largest = Math.max(largest, machine.table.size);
    }
  }
  return `tables of up to ${largest} rows`;
}

const heapOfMaps = (library) => library.heapOf(new library.QMap([[0, 0]]));
const heapOfTables = (library) => library.homeOf(new library.SortedTable({ key: "key", columns: [] })).heap;

/** Takes up a heap's lower addresses without touching them, and refuses any other heap. */
function confine(heap, bytes) {
  for (let taken = 0; taken < bytes; taken += 2 ** 26) heap.allocate(2 ** 26);
  WebAssembly.Instance = function () {
    throw new RangeError("no instance");
  };
}

export const SOAK = {
  "the soak against the model, tiny blocks": {
    megabytes: 1000,
    run: async () => soak(await load("tiny"), STEPS, [30, 600, 8000]),
  },
  "the soak against the model, real blocks": {
    megabytes: 1000,
    run: async () => soak(await load("debug"), STEPS, [30, 1500, 30_000]),
  },
  "the model, with every address above 2 GiB": {
    megabytes: 1000,
    async run() {
      const library = await load("tiny");
      confine(heapOfMaps(library), 2 ** 31);
      return soak(library, 3e5, [30, 2000]);
    },
  },
  "tables against their model, tiny blocks": {
    megabytes: 1000,
    run: async () => soakTables(await load("tiny"), STEPS / 25, [10, 100, 500]),
  },
  "tables against their model, real blocks": {
    megabytes: 1000,
    run: async () => soakTables(await load("debug"), STEPS / 250, [100, 1000, 9000]),
  },
  "tables against their model, with every address above 2 GiB": {
    megabytes: 1000,
    async run() {
      const library = await load("tiny");
      confine(heapOfTables(library), 2 ** 31);
      return soakTables(library, 1e4, [10, 300]);
    },
  },
  "a heap of tables filled to its 4 GiB": {
    megabytes: 1000,
    async run() {
      const library = await load("debug");
      confine(heapOfTables(library), 2 ** 32 - 2 ** 26);
      const table = new library.SortedTable({ key: "key", columns: ["x"] });
      const append = () => {
        const key = new Float64Array(1000).map((_, row) => table.size + row);
        table.insertMany({ key, x: key });
      };
      assert.throws(() => {
        while (table.size < 1e7) append();
      }, /^RangeError: SortedTable is out of memory/);
      library.checkTable(table);
      const { size } = table;
      assert.equal(table.aggregate({ x: ["sum"] }).x.sum, (size * (size - 1)) / 2);
      table.remove({ gte: size / 2 });
      append();
      return `a RangeError after ${size} rows`;
    },
  },
  "a heap filled to its 4 GiB": {
    megabytes: 1000,
    async run() {
      const library = await load("debug");
      confine(heapOfMaps(library), 2 ** 32 - 2 ** 26);
      const map = new library.QMap();
      let count = 0;
      assert.throws(() => {
        for (; count < 1e7; count++) map.set(`key ${count}`, count);
      }, /^RangeError: QMap is out of memory/);
      library.check(map);
      assert.deepEqual([map.size, map.get(`key ${count - 1}`), map.has(`key ${count}`)], [count, count - 1, false]);
      map.removeRange({ lt: "key 2" });
      assert.equal(map.set("room again", 1).get("room again"), 1);
      return `a RangeError after ${count} entries`;
    },
  },
};
