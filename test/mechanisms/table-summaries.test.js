// That a table answers from its summaries, shown without a clock: a cell is changed behind its back, and only a query that reads it can tell.

import { expect, test } from "vitest";
import { keyIndex, slotsOf } from "../../src/core/memory/blocks.js";
import { homeOf } from "../support/library.js";
import { upTo } from "../support/random.js";
import { tableOfCells } from "../support/table/samples.js";

const ROWS = 3000;
const MIDDLE = 1500;

/** Asks twice, and between the two overwrites the cell of the middle row. */
function afterMeddling(ask, cell) {
  const table = tableOfCells(upTo(ROWS));
  ask(table);
  const { heap, head } = homeOf(table);
  const position = heap.core.positionAt(head, MIDDLE);
  heap.f64[keyIndex(position) + slotsOf(heap, position)] = cell;
  return ask(table);
}

test("the meddling shows in a query that reads the row", () => {
  expect(afterMeddling((table) => table.at(MIDDLE).x, -1)).toBe(-1);
});

test("where passes over a stretch that its extremes rule out", () => {
  expect(afterMeddling((table) => table.count({ where: { x: { lt: 10 } } }), -1)).toBe(10);
});

test("where opens no stretch in which every row matches", () => {
  expect(afterMeddling((table) => table.count({ where: { x: { gte: 10 } } }), -1)).toBe(ROWS - 10);
});

test.each([
  ["sum", (ROWS * (ROWS - 1)) / 2],
  ["min", 0],
  ["argMin", 0],
  ["variance", (ROWS * (ROWS + 1)) / 12],
])("the %s reads no row in the middle of its range", (name, expected) => {
  expect(afterMeddling((table) => table.aggregate({ x: [name] }).x[name], -1e6)).toBeCloseTo(expected, 6);
});
