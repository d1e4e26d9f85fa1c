import fc from "fast-check";
import { describe, test } from "vitest";
import { SORTS } from "../support/kinds.js";
import * as library from "../support/library.js";
import { Machine } from "../support/machine/index.js";

const SEED = Number(process.env.SEED ?? 20261221);
const natural = fc.noBias(fc.nat(2 ** 20));
const four = fc.tuple(natural, natural, natural, natural);
const steps = fc.array(four, { maxLength: 1200, size: "max" });

describe.each(Object.keys(SORTS))("%s keys", (name) => {
  test.each([12, 200, 3000])("agree with the model, checked after every step, among %i keys", (keySpace) => {
    const property = fc.property(four, steps, (choices, run) => {
      const machine = new Machine(library, { orders: SORTS[name], keySpace, choices });
      run.forEach((step, i) => library.check(machine.step(step).map, { summaries: i % 8 === 0 }));
      machine.verify();
    });
    fc.assert(property, {
      seed: SEED + keySpace + name.length,
      endOnFailure: true,
      numRuns: name.includes("long") ? 4 : 8,
    });
  });
});
