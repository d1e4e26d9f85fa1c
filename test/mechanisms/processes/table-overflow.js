// Makes the stack overflow at every point of a table's writes, and then checks that it is whole.

import assert from "node:assert/strict";
import { SortedTable } from "qmap-wasm";
import { atEveryDepth, overflows } from "./every-depth.js";

const LEAVES = 2000;
const rowsOf = (key) => ({ key, twice: key.map((each) => 2 * each), parity: key.map((each) => Math.floor(each) % 2) });

for (let padding = 0; padding < 24; padding++) {
  // Every leaf is full, so each write at the edge of the stack must split one, and each removal merges some.
  const table = SortedTable.from(rowsOf(Float64Array.from({ length: 64 * LEAVES }, (_, i) => i)), { key: "key" });
  let step = 0;
  const inNextLeaf = () => 64 * ((++step * 7) % LEAVES) + 20.5;
  const write = [
    (key = inNextLeaf()) => table.insert({ key, twice: 2 * key }),
    (key = inNextLeaf()) => table.insertMany(rowsOf(Float64Array.of(key + 64, key))),
    (key = inNextLeaf()) => table.remove({ gte: key, limit: 150 }),
    (key = inNextLeaf()) => table.remove({ gte: key, lt: key + 150, where: { parity: step % 2 } }),
  ][padding % 4];
  // Once it is compiled, it needs less stack.
  for (let i = 0; i < 20; i++) write();
  atEveryDepth(write, padding);
  const { key, twice } = table.select();
  assert.equal(key.length, table.size);
  assert.ok(
    key.every((each, row) => twice[row] === 2 * each && table.rank(each) === key.indexOf(each, Math.max(0, row - 9))),
  );
  assert.equal(
    table.aggregate({ twice: ["sum"] }).twice.sum,
    twice.reduce((sum, each) => sum + each),
  );
}
assert.ok(overflows > 100);
console.log("whole");
