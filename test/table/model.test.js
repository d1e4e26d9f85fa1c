import fc from "fast-check";
import { describe, test } from "vitest";
import * as library from "../support/library.js";
import { TableMachine } from "../support/table/machine.js";

const SEED = Number(process.env.SEED ?? 20261225);
const steps = fc.array(fc.noBias(fc.nat(2 ** 30)), { maxLength: 250, size: "max" });
const { fullLeaf } = library.homeOf(new library.SortedTable({ key: "key", columns: [] })).heap;

describe.each(["number", "bigint"])(
  "a table with %s keys agrees with the model, checked after every step",
  (keyType) => {
    describe.each([false, true])("unique: %s", (unique) => {
      test.each([
        { width: 0, spread: 2, leaves: 12, runs: 2 },
        { width: 1, spread: 1, leaves: 1, runs: 4 },
        { width: 6, spread: 1, leaves: 12, runs: 3 },
        { width: 6, spread: 40, leaves: 12, runs: 3 },
        { width: 64, spread: 5, leaves: 5, runs: 1 },
      ])("$width columns, keys up to $spread apart, batches of up to $leaves leaves", ({ leaves, runs, ...shape }) => {
        const property = fc.property(steps, (run) => {
          const machine = new TableMachine(library, { ...shape, keyType, unique, scale: leaves * fullLeaf });
          for (const seed of run) machine.step(seed);
          machine.verify();
        });
        const seed = SEED + shape.width + shape.spread + keyType.length + 100 * unique;
        fc.assert(property, { seed, endOnFailure: true, numRuns: fullLeaf > 8 ? 1 : 2 * runs });
      });
    });
  },
);
