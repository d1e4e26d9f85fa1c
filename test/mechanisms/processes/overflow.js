// Makes the stack overflow at every point of some calls, and then checks every map against its model.
// node test/mechanisms/processes/overflow.js KIND

import assert from "node:assert/strict";
import { QMap } from "qmap-wasm";
import { atEveryDepth, overflows } from "./every-depth.js";

const { key, options } = {
  number: { key: (i) => i },
  string: { key: (i) => `key ${String(i).padStart(6, "0")}` },
  compare: { key: (i) => i, options: { compare: (a, b) => a - b } },
}[process.argv[2]];

const SIZE = 4000;
const KEYS = Array.from({ length: SIZE }, (_, i) => key(i));
const scattered = (step) => (step * 7919) % SIZE;

/** Each value names its key, so an entry that a write left half made shows. */
function assertWhole(map) {
  const entries = [...map];
  assert.equal(entries.length, map.size);
  entries.forEach(([each, value], i) => {
    assert.equal(value.key, each);
    assert.equal(map.rank(each), i);
  });
  return entries;
}

for (let padding = 0; padding < 12; padding++) {
  const map = new QMap(
    KEYS.filter((_, i) => i % 2).map((each) => [each, { key: each }]),
    options,
  );
  const before = [...map];
  const saved = padding % 2 ? map.clone() : undefined;
  let step = 0;
  atEveryDepth(() => map.set(KEYS[++step % SIZE], { key: KEYS[step % SIZE] }), padding);
  atEveryDepth(() => (++step % 3 ? map.delete(KEYS[scattered(step)]) : map.takeFirst()), padding);
  atEveryDepth(() => map.removeRange({ gte: KEYS[scattered(++step)], limit: 2 }), padding);
  const batchAt = (start) => [0, 1, 700, 1401, 2102].map((offset) => KEYS[(start + offset) % SIZE]);
  const itemsOf = (keys) => keys.map((each) => ({ key: each }));
  atEveryDepth(() => map.insertMany(batchAt(scattered(++step)), itemsOf(batchAt(scattered(step)))), padding);
  const after = assertWhole(map);
  if (saved) {
    atEveryDepth(() => (++step % 2 ? saved : map).at(5), padding);
    assert.deepEqual([assertWhole(saved), [...map]], [before, after]);
  }
  assert.equal(map.set(KEYS[0], { key: KEYS[0] }).firstKey(), KEYS[0]);
}

// Sorted inserts fill every leaf, so that each write at the edge of the stack must split one and move its values.
const [LEAF, LEAVES] = [64, 400];
const FILLING = Array.from({ length: 2 * LEAF * LEAVES }, (_, i) => key(i));
for (let padding = 0; padding < 16; padding++) {
  const map = new QMap(null, options);
  for (let i = 0; i < FILLING.length; i += 2) map.set(FILLING[i], { key: FILLING[i] });
  let step = 0;
  const inNextLeaf = () => FILLING[2 * LEAF * (++step % LEAVES) + 41];
  const set = (each = inNextLeaf()) => map.set(each, { key: each });
  const insertMany = (each = inNextLeaf()) => map.insertMany([each], [{ key: each }]);
  const write = padding % 4 === 3 ? insertMany : set;
  // Once it is compiled, it needs less stack.
  for (let i = 0; i < 20; i++) write();
  atEveryDepth(write, padding);
  assertWhole(map);
}
assert.ok(overflows > 100);
console.log("whole");
