import fc from "fast-check";
import { describe, test } from "vitest";
import { KINDS, ORDERS } from "./support/kinds.js";
import * as library from "./support/library.js";
import { Machine } from "./support/machine/index.js";

const natural = fc.noBias(fc.nat(2 ** 20));
const steps = fc.array(fc.tuple(natural, natural, natural, natural), { maxLength: 1200, size: "max" });

const ALL = { ...KINDS, ...ORDERS };

describe.each(Object.keys(ALL))("%s keys", (name) => {
  test.each([
    { multi: false, numeric: false },
    { multi: false, numeric: true },
    { multi: true, numeric: false },
    { multi: true, numeric: true, oldest: true },
    { multi: true, numeric: false, oldest: true },
  ])("agree with the model, checked after every step (multi: $multi, numeric: $numeric, oldest: $oldest)", (shape) => {
    const property = fc.property(
      fc.constantFrom(12, 200, 3000),
      fc.noBias(fc.nat(500)),
      steps,
      (keySpace, mixedFrom, run) => {
        const machine = new Machine(library, { ...shape, kind: ALL[name], keySpace, mixedFrom });
        run.forEach((step, i) => library.check(machine.step(step).map, { summaries: i % 8 === 0 }));
        machine.verify();
      },
    );
    fc.assert(property, { seed: 20261221, endOnFailure: true, numRuns: name in KINDS ? 8 : 4 });
  });
});
