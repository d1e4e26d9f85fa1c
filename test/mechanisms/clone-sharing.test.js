// How clones share a list, and when they copy it. api/model.test.js runs whole families of them.

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { KINDS } from "../support/kinds.js";
import { check, heapOf, listOf, QMap, QMapIterator, stateOf } from "../support/library.js";
import { counted, metered } from "../support/maps.js";
import { seeded, upTo } from "../support/random.js";

const SIZE = 4000;

describe.each(Object.keys(KINDS))("with %s keys", (name) => {
  const { key, options } = KINDS[name];
  const filled = () => QMap.fromArrays(upTo(SIZE).map(key), upTo(SIZE), options);

  test("a write after clone or QMapIterator copies nothing", () => {
    let map = filled();
    const list = listOf(map);
    const iterator = new QMapIterator(map);
    for (let i = 0; i < 500; i++) map = map.clone().set(key(i * 9), "new");
    expect([listOf(map) === list, iterator.findNext("new")]).toEqual([true, false]);
  });

  test("a long history stays true in any order, through copies and a second list", () => {
    const random = seeded(1);
    const states = [{ map: filled(), values: upTo(SIZE) }];
    const lists = new Set();
    for (let step = 0; step < 2500; step++) {
      const pick = () => states[step % 50 ? states.length - 1 : Math.floor(random() * states.length)];
      const { map, values } = pick();
      const next = { map: map.clone(), values: values.slice() };
      const index = Math.floor(random() * SIZE);
      if (step % 3) next.map.set(key(index), (next.values[index] = { step }));
      else next.values[index] = void next.map.delete(key(index));
      states.push(next);
      for (const state of [pick(), states[states.length >> 1]])
        expect(state.map.get(key(index))).toBe(state.values[index]);
      lists.add(listOf(next.map));
    }
    for (const { map, values } of states.filter((_, i) => i % 250 === 0)) {
      expect(map.getMany(upTo(SIZE).map(key))).toEqual(values);
      check(map);
    }
    expect(lists.size).toBeLessThan(40);
  });
});

test("a snapshot that is read between writes gets one list, which serves the later ones too", () => {
  const map = counted(40_000);
  const lists = new Set();
  for (let round = 0; round < 15; round++) {
    const snapshot = map.clone();
    for (let i = 0; i < 400; i++) {
      expect(map.set(i, round).get(i) - snapshot.get(i)).toBe(round ? 1 : -i + 0);
      lists.add(listOf(snapshot)).add(listOf(map));
    }
  }
  expect(lists.size).toBe(2);
});

test("a forgotten clone holds a bounded chain of changes, and then the writer is free of it", () => {
  const map = counted(SIZE);
  const clone = map.clone();
  for (let i = 0; i < SIZE; i++) map.set(i, -i);
  let length = 0;
  for (let at = stateOf(clone).share.version; at; at = at.next) length++;
  expect([stateOf(map).share, length < SIZE * 0.3, clone.get(7)]).toEqual([undefined, true, 7]);
});

test("however many writes lie behind a map, its dropped clones do not each pay for a copy", () => {
  const map = counted(400);
  const first = map.clone();
  const lists = new Set();
  for (let i = 0; i < 200; i++) {
    for (let attempt = 0; attempt < 5; attempt++) lists.add(listOf(map.clone().set(-1, attempt)));
    map.set(i, -1);
  }
  expect([lists.size < 20, first.get(5)]).toEqual([true, 5]);
});

test("disposing a whole family frees its memory at once, in any order", () => {
  const order = fc.shuffledSubarray(upTo(8), { minLength: 8 });
  const heap = heapOf(counted(1));
  const property = fc.property(order, order, (reads, disposals) => {
    const { used } = heap;
    const family = [counted(100)];
    for (let i = 1; i < 8; i++) family.push(family[i >> 1].clone().set(i + 0.5, i));
    for (let i = 0; i < 20; i++) for (const at of reads) family[at].get(1);
    for (const at of disposals) family[at].dispose();
    expect(heap.used).toBe(used);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test.each([
  ["it has been written since", (map) => (map.clone(), map.set(1, 1))],
  ["its clone has been written", (map) => map.clone().set(1, 1)],
  ["its clone has been disposed", (map) => map.clone().dispose()],
])("detach() copies nothing where %s", (_name, part) => {
  const map = counted(100);
  part(map);
  const list = listOf(map);
  map.detach();
  expect(listOf(map) === list).toBe(true);
});

test("a map whose clone has been disposed removes many entries with no copy", () => {
  const map = counted(1000);
  map.clone().dispose();
  const list = listOf(map);
  map.removeRange({ limit: 500 });
  expect(listOf(map) === list).toBe(true);
});

test("no comparator runs to switch between clones, and one may use a clone in mid-search", () => {
  const { map, cost } = metered(SIZE);
  const clone = map.clone();
  for (let i = 0; i < 100; i++) map.set(i + 0.5, 0).delete(i);
  expect(cost(() => [clone.first(), map.first(), clone.last()])).toBe(0);

  let relative;
  const meddling = counted(300, { compare: (a, b) => (relative?.set(a, "meddled"), a - b) });
  const other = meddling.clone().set(-1, -1);
  const compare = meddling.get.bind(meddling);
  relative = { set: (...entry) => ((relative = undefined), other.set(...entry)) };
  expect([compare(7), other.get(7), meddling.get(-1)]).toEqual([7, "meddled", undefined]);
});

test.each(["number", "string"])(
  "a few look-ups in a recent clone of %s keys leave the list with the writer",
  (name) => {
    const { key } = KINDS[name];
    const map = QMap.fromArrays(upTo(SIZE).map(key), upTo(SIZE));
    const before = map.clone();
    map.set(key(1), "changed").set(key(SIZE), "added").delete(key(2));
    map.insertMulti(key(3), "repeated");
    const list = listOf(map);
    const { changes } = list;
    expect([1, 2, SIZE, 4].map((i) => before.get(key(i)))).toEqual([1, 2, undefined, 4]);
    expect([before.has(key(SIZE)), list.changes, before.get(key(3))]).toEqual([false, changes, 3]);
  },
);

describe("the rules for copying", () => {
  const listsOf = (rounds, round) => new Set(upTo(rounds).flatMap(round)).size;

  test("snapshots that are read while their entries are written back share one list", () => {
    const map = counted(40_000);
    const round = (i) => {
      const snapshot = map.clone();
      for (const [key, value] of snapshot.range({ gte: i * 100, limit: 100 })) map.set(key, value + 1);
      return [listOf(snapshot), listOf(map)];
    };
    expect(listsOf(60, round)).toBe(2);
  });

  test("the map stays related to its earlier clones through such a loop", () => {
    const { map, cost } = metered(40_000);
    const base = map.clone();
    for (let i = 0; i < 10; i++) for (const [key] of map.clone().range({ limit: 100 })) map.set(key, i + 0.5);
    expect(cost(() => base.diff(map))).toBeLessThan(20_000);
  });

  test.each([0.18, 0.24, 0.5])("new clones do not each pay for a copy after %d n writes", (share) => {
    const map = counted(SIZE);
    map.clone();
    for (let i = 0; i < SIZE * share + 60; i++) map.set(i, -1);
    const round = () => listOf(upTo(10).reduce((fork, key) => fork.set(key, 0), map.clone()));
    expect(listsOf(200, round)).toBeLessThanOrEqual(2);
  });

  test("reading among many versions keeps at most eight more lists", () => {
    const map = counted(SIZE);
    const versions = upTo(40).map((i) =>
      upTo(15)
        .reduce((_, j) => map.set(i * 15 + j, -1), map)
        .clone(),
    );
    const lists = new Set(upTo(2000).map((i) => listOf(versions[(i * 7) % 40])));
    expect([...lists].filter(({ head }) => head !== 0).length).toBe(9);
  });

  test("two clones that are written in turn part", () => {
    const first = counted(40_000);
    const second = first.clone();
    for (let i = 0; i < 200; i++) for (const map of [first, second]) map.set(i, -1);
    expect(listOf(first) === listOf(second)).toBe(false);
  });

  test("an iterator that stood in a list for reading sees its map's next write", () => {
    const map = counted(SIZE);
    const old = map.clone();
    map.set(-1, 0);
    while (listOf(old) === listOf(map));
    // These pay off the debt, so that the next write takes the family's list.
    for (let i = 0; i < 3; i++) map.set(-1, i);
    const iterator = old.find(5);
    old.set(5, "changed");
    expect(iterator.value()).toBe("changed");
  });

  test("an iterator follows its map to the copy that a clone has paid for", () => {
    const map = counted(SIZE);
    map.clone();
    for (let i = 0; i < SIZE / 4; i++) map.set(i, -1);
    const iterator = map.find(5);
    map.clone().set(0, 0);
    map.set(5, "changed");
    expect(iterator.value()).toBe("changed");
  });

  test("a clone that a callback writes to leaves the list to the map that is running", () => {
    const map = counted(300);
    const clone = map.clone();
    expect(map.filter((_value, key) => clone.delete(key)).size).toBe(300);
  });

  test("a clone made in a comparator does not get the write that is under way", () => {
    let clone;
    const map = counted(1, { compare: (a, b) => ((clone ??= map.clone()), a - b) });
    map.set(5, 5);
    expect(clone.keys()).toEqual([0]);
  });
});

test("each of many families keeps a list for its snapshot", () => {
  const maps = upTo(12).map(() => counted(400));
  const snapshots = maps.map((map) => map.clone());
  const round = (key) => maps.flatMap((map, i) => [listOf(map.set(key, -1)), listOf(snapshots[i])]);
  expect(new Set(upTo(60).flatMap(round)).size).toBe(24);
});

test("equals on clones looks at what was written, and no more", () => {
  const { map, cost } = metered(SIZE);
  const next = map.clone().set(SIZE - 1, -1);
  expect(cost(() => expect(map.equals(next)).toBe(false))).toBeLessThan(20);
});

test("a snapshot that runs a callback keeps its list, though the callback reads many others", () => {
  const map = counted(400);
  const snapshots = upTo(12).map((i) =>
    upTo(8)
      .reduce((all, j) => all.set(8 * i + j, -1), map)
      .clone(),
  );
  const readAll = () => upTo(40).forEach(() => [map, ...snapshots.slice(1)].forEach((each) => each.last()));
  const [first] = snapshots;
  const expected = first.values();
  while (listOf(first) === listOf(map));
  expect(first.mapValues((value, key) => (key === 0 && readAll(), value)).values()).toEqual(expected);
});

test("a list does not go home from under a callback", () => {
  const map = counted(400);
  const [borrower, reading] = [map.clone(), map.clone()];
  // This ends its sharing, but leaves it at the borrower's version.
  reading.getOrInsert(0, 0);
  map.set(399, -1);
  borrower.last();
  expect(reading.mapValues((value, key) => (key === 0 && borrower.dispose(), value)).last()).toBe(399);
});

describe("among many versions", () => {
  function history() {
    const map = counted(4000);
    return upTo(200).map((i) => map.set(i, -1).clone());
  }
  const readersOf = (map) => stateOf(map).share.family.readers.length;

  test("one that is read only now and then gets no list of its own", () => {
    const versions = history();
    for (let round = 0; round < 20; round++) for (const version of versions) version.get(3000);
    expect(readersOf(versions[0])).toBe(0);
  });

  test("one that is read again and again gets one", () => {
    const [first] = history();
    for (let round = 0; round < 200; round++) first.get(3000);
    expect(readersOf(first)).toBe(1);
  });
});
