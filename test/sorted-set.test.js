import { inspect } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { KINDS, ORDERS } from "./support/kinds.js";
import { QMap, SortedSet } from "./support/library.js";
import { same } from "./support/machine/same.js";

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
