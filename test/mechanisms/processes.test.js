// Cases that need a process of their own, on the built package: a full stack, and the collector.

import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

const run = (node, ...args) => execFileSync(node, args, { encoding: "utf8", timeout: 100_000 }).trim();
const NODES = [process.execPath, ...(process.env.CURRENT_NODE ? [process.env.CURRENT_NODE] : [])];

test.each(NODES.flatMap((node, n) => ["number", "string", "compare"].map((kind) => [kind, n, node])))(
  "maps of %s keys and their clones are whole wherever the stack overflows (runtime %i)",
  (kind, _n, node) =>
    expect(run(node, "--stack-size=150", "test/mechanisms/processes/overflow.js", kind)).toBe("whole"),
);

test.each(NODES.map((node, n) => [n, node]))("a table is whole wherever the stack overflows (runtime %i)", (_n, node) =>
  expect(run(node, "--stack-size=150", "test/mechanisms/processes/table-overflow.js")).toBe("whole"),
);

const figureOf = (name) =>
  Number(run(process.execPath, "--expose-gc", "test/mechanisms/processes/collection.js", name));

test.each([
  "removed while a clone is iterated",
  "removed before a dropped clone was read",
  "removed before a disposed clone was read",
  "written to a dropped clone",
  "written to the dropped clones of many maps",
  "in a map that was cleared under a paused range",
])("values that were %s are collected", (name) => expect(figureOf(name)).toBe(0));

test.each([
  ["reads among 10,000 versions", 30],
  ...["iterators", "ranges"].map((name) => [`kept ${name} of a map whose clones are dropped`, 8]),
  ["a look-up of a long string", 1],
  ["a look-up of a long tuple", 1],
  ["a large batch that failed on its last row", 3],
  ["a function has combined many rows into few keys", 1],
  ["a look at a large map", 1],
  ["small maps dropped beside a kept one", 3],
  ...["dispose", "clear", "squeeze"].map((member) => [`large maps that ${member} beside small survivors`, 6]),
])("after %s, at most %i MB stay", (name, most) => expect(figureOf(name)).toBeLessThanOrEqual(most));

test("large maps share heaps once there are many", () => {
  expect(figureOf("instances for 60 large maps")).toBeLessThan(40);
});
