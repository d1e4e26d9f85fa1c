import { inspect } from "node:util";
import { makeVector } from "apache-arrow";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { KINDS, ORDERS } from "../support/kinds.js";
import { QMap, QMultiMap, SortedSet } from "../support/library.js";
import { same } from "../support/machine/same.js";

const caseless = { by: (name) => name.toLowerCase() };

describe.each(Object.entries({ ...KINDS, ...ORDERS }))("%s items", (_name, { key, order, options }) => {
  const items = fc.array(fc.nat(120).map(key), { maxLength: 100, size: "max" });
  const holds = (all) => (item) => all.some((each) => order(each, item) === 0);
  const distinct = (all) => all.filter((item, i) => !holds(all.slice(0, i))(item)).sort(order);
  const forAll = (check) => fc.assert(fc.property(items, items, check), { seed: 25, numRuns: 12, endOnFailure: true });

  test("are found, added and removed as in a sorted array", () =>
    forAll((first, probes) => {
      const set = new SortedSet(first, options);
      let model = distinct(first);
      probes.forEach((item, i) => {
        const [below, above] = [
          model.filter((each) => order(each, item) < 0),
          model.filter((each) => order(each, item) > 0),
        ];
        const equal = model.find((each) => order(each, item) === 0);
        same(
          [
            set.get(item),
            set.has(item),
            set.lower(item),
            set.floor(item),
            set.ceiling(item),
            set.higher(item),
            set.rank(item),
          ],
          [equal, equal !== undefined, below.at(-1), equal ?? below.at(-1), equal ?? above[0], above[0], below.length],
        );
        same([[...set.range({ gt: item })], set.countRange({ lt: item })], [above, below.length]);
        if (i % 3) set.add(item);
        else same(set.delete(item), equal !== undefined);
        model = [...below, ...(i % 3 ? [equal ?? item] : []), ...above];
        same([set.first(), set.last(), set.at(1), set.size], [model[0], model.at(-1), model[1], model.length]);
      });
    }));

  test.each([
    ["SortedSet", (all) => new SortedSet(all, options)],
    ["Set", (all) => new Set(all)],
  ])("combine with a %s", (_what, make) =>
    forAll((first, second) => {
      const [set, other] = [new SortedSet(first, options), make(second)];
      const [mine, theirs] = [distinct(first), distinct(second)];
      const [onlyMine, onlyTheirs] = [
        mine.filter((item) => !holds(theirs)(item)),
        theirs.filter((item) => !holds(mine)(item)),
      ];
      same(
        ["union", "intersection", "difference", "symmetricDifference"].map((member) => [...set[member](other)]),
        [distinct([...mine, ...theirs]), mine.filter(holds(theirs)), onlyMine, distinct([...onlyMine, ...onlyTheirs])],
      );
      same(
        [
          set.isSubsetOf(other),
          set.isSupersetOf(other),
          set.isDisjointFrom(other),
          set.union(other).isSupersetOf(other),
        ],
        [onlyMine.length === 0, onlyTheirs.length === 0, onlyMine.length === mine.length, true],
      );
    }),
  );
});

test("items of another kind are in no set", () => {
  const [set, mixed] = [new SortedSet([1, 2]), new Set([1, "2"])];
  expect([[...set.intersection(mixed)], [...set.difference(mixed)], set.isSupersetOf(mixed)]).toEqual([
    [1],
    [2],
    false,
  ]);
});

test("a result has this set's options", () => {
  expect(new SortedSet(null, caseless).symmetricDifference(new SortedSet(["a"], caseless)).has("A")).toBe(true);
});

test.each([[[1]], [null], [5]])("%j is no set to combine with", (other) => {
  expect(() => new SortedSet([1]).union(other)).toThrow(/Expected a SortedSet, a Set or the like/);
});

test("the options of a map's values are refused", () => {
  expect(() => new SortedSet(null, { ties: "oldest" })).toThrow(/Unknown field "ties"/);
});

test("iteration is live", () => {
  const set = new SortedSet([1, 2, 3]);
  const seen = [];
  for (const item of set) if (seen.push(item) === 1) set.add(4).delete(2);
  expect(seen).toEqual([1, 3, 4]);
});

test("entries and forEach give each item twice", () => {
  const set = new SortedSet(["a"]);
  const calls = [];
  set.forEach((...args) => calls.push(args));
  expect([...set.entries(), ...calls]).toEqual([
    ["a", "a"],
    ["a", "a", set],
  ]);
});

test("the ends are taken, and ranges removed, from a clone alone", () => {
  const set = new SortedSet([1, 2, 3, 4]);
  const clone = set.clone();
  expect([clone.takeFirst(), clone.takeLast(), clone.removeRange({ lt: 3 }), [...clone], set.size]).toEqual([
    1,
    4,
    1,
    [3],
    4,
  ]);
});

test("it prints as a Set does", () => {
  expect(inspect(new SortedSet(["b", "a"]))).toBe("SortedSet(2) { 'a', 'b' }");
});

test("it compares deeply by its items", () => {
  expect(new SortedSet([1, 2])).toEqual(new SortedSet([2, 1]));
  expect(new SortedSet([1, 2])).not.toEqual(new SortedSet([1, 3]));
});

test("it loads from its JSON", () => {
  expect([...new SortedSet(JSON.parse(JSON.stringify(new SortedSet([["b", null], ["a"]]))))]).toEqual([
    ["a"],
    ["b", null],
  ]);
});

test("it travels with its direction", () => {
  const clone = structuredClone(new SortedSet(["a", "B"], { ...caseless, descending: true }));
  expect([...SortedSet.revive(clone, caseless).add("C")]).toEqual(["C", "B", "a"]);
});

test("a set's clone is no map's", () => {
  expect(() => QMap.revive(structuredClone(new SortedSet([1])))).toThrow(/use SortedSet.revive/);
});

test("a disposed set throws", () => {
  const set = new SortedSet([1]);
  set[Symbol.dispose ?? Symbol.for("Symbol.dispose")]();
  expect(() => set.has(1)).toThrow(/disposed/);
});

describe("the methods of Set cost what the smaller side does", () => {
  const small = () => new SortedSet([1, 5, 9]);
  /** The odd numbers, which cannot be listed. */
  function odd(asked = []) {
    return { size: Infinity, has: (item) => (asked.push(item), item % 2 === 1), keys: () => expect.unreachable() };
  }

  test.each([
    ["isSubsetOf", true],
    ["isSupersetOf", false],
    ["isDisjointFrom", false],
    ["intersection", small()],
    ["difference", new SortedSet(null, { keys: "number" })],
  ])("%s asks a larger argument, and does not list it", (member, result) => {
    expect(small()[member](odd())).toEqual(result);
  });

  test.each([
    ["isSubsetOf", [2, 3]],
    ["isDisjointFrom", [1, 3]],
  ])("%s stops at the first item that decides", (member, items) => {
    const asked = [];
    new SortedSet(items)[member](odd(asked));
    expect(asked).toEqual([items[0]]);
  });

  test.each(["isSubsetOf", "isSupersetOf", "isDisjointFrom"])("%s compares little between two sets", (member) => {
    let calls = 0;
    const compare = (a, b) => (calls++, a - b);
    const items = Array.from({ length: 2000 }, (_, i) => i);
    const shift = member === "isDisjointFrom" ? 0 : 0.5;
    const [set, other] = [
      new SortedSet(items, { compare }),
      new SortedSet(
        items.map((i) => i + shift),
        { compare, descending: true },
      ),
    ];
    calls = 0;
    expect([set[member](other), calls < 50]).toEqual([false, true]);
  });

  test("under by, this set's order still says which items are equal", () => {
    expect(new SortedSet(["a"], caseless).isSubsetOf(new Set(["A", "B"]))).toBe(true);
  });

  test("a multimap's size does not count as that of its keys", () => {
    expect(new SortedSet([1]).isSupersetOf(QMultiMap.fromArrays([1, 1], [0, 0]))).toBe(true);
  });
});

test.each([[Int32Array.of(3, 1, 3)], [makeVector(Float64Array.of(3, 1))], [{ length: 2, at: (row) => [3, 1][row] }]])(
  "it takes a column (%#)",
  (column) =>
    expect([new SortedSet(column).toArray(), [...new SortedSet([2]).addMany(column)]]).toEqual([
      Float64Array.of(1, 3),
      [1, 2, 3],
    ]),
);

test("addMany skips missing items on request", () => {
  expect(
    new SortedSet().addMany([null, new Date(5), new Date(NaN)], { missing: "skip" }).toArray({ typed: true }),
  ).toEqual(Float64Array.of(5));
});

test("slice, removeIf and equals are as on the map", () => {
  const set = new SortedSet([1, 2, 3, 4]);
  const start = set.slice({ lt: 3 });
  expect([set.equals(start), set.removeIf((item) => item > 2), set.equals(start)]).toEqual([false, 2, true]);
});

test.each([
  [(set) => set.add("a"), /^This set has number keys/],
  [(set) => set.removeIf(() => set.clear()), /^A SortedSet cannot be changed/],
  [(set) => (set.dispose(), set.size), /^This SortedSet has been disposed/],
  [(set) => set.equals(new Set()), /Expected a SortedSet/],
])("its errors speak of a set (%#)", (call, message) => expect(() => call(new SortedSet([1]))).toThrow(message));

describe.each([
  ["by", caseless],
  ["compare", { compare: new Intl.Collator("en", { sensitivity: "base" }).compare }],
])("beside a caseless set with %s, this set's order decides", (_name, options) => {
  test.each([
    ["intersection", (set, other) => set.intersection(other).size, 0],
    ["difference", (set, other) => set.difference(other).size, 1],
    ["isSubsetOf", (set, other) => set.isSubsetOf(other), false],
    ["isDisjointFrom", (set, other) => set.isDisjointFrom(other), true],
  ])("in %s", (_member, ask, answer) => {
    expect(ask(new SortedSet(["A"]), new SortedSet(["a", "b", "c"], options))).toBe(answer);
  });
});
