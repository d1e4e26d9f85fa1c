// What is exported stays.

import { expect, test } from "vitest";
import * as entry from "qmap-wasm";

test("the entry exports the classes and nothing else", () => {
  expect(Object.keys(entry).sort()).toEqual([
    "ConstStlIterator",
    "QMap",
    "QMapIterator",
    "QMultiMap",
    "QMutableMapIterator",
    "SortedSet",
    "SortedTable",
    "StlIterator",
  ]);
});
