// The core's invariant checker notices each kind of damage.

import { describe, expect, test } from "vitest";
import { KEYS, PARENT, PREVIOUS } from "../../assembly/layout.ts";
import { keyIndex, numberIndex, stampIndex } from "../../src/core/memory/blocks.js";
import { check, heapOf, listOf, QMultiMap } from "../support/library.js";
import { upTo } from "../support/random.js";

describe("the checker can fail", () => {
  const parentOf = (heap, leaf) => heap.i32[(leaf + PARENT) >>> 2];
  const rootAbove = (heap, block) => (parentOf(heap, block) ? rootAbove(heap, parentOf(heap, block)) : block);
  test.each([
    ["keys ascend", (_heap, leaf) => leaf + KEYS + 4],
    ["unused keys are padding", (heap, leaf) => 8 * keyIndex(rootAbove(heap, leaf) + 7)],
    ["linked both ways", (_heap, leaf) => leaf + PREVIOUS],
    ["a link holds the last key", (heap, leaf) => parentOf(heap, leaf) + KEYS],
    ["a span counts entries", (heap, leaf) => 8 * numberIndex(heap, parentOf(heap, leaf)) + 4],
    ["equal keys ascend by stamp", (heap, leaf) => 8 * stampIndex(heap, leaf + 1) + 4],
    ["cached sums are current", (heap, leaf) => 8 * numberIndex(heap, leaf + 1) + 4],
  ])("%s", (message, addressIn) => {
    const map = QMultiMap.fromArrays(
      upTo(200).map((i) => 10 + (i >> 1)),
      Float64Array.from(upTo(200), (i) => (i % 4 === 0 ? 50 : (i % 4) * 40 - 40)),
    );
    check(map);
    const heap = heapOf(map);
    const word = addressIn(heap, listOf(map).positionAt(84)) >>> 2;
    const original = heap.i32[word];
    heap.i32[word] -= Math.abs(original) > 2 ** 29 ? 2 ** 19 * Math.sign(original) : 1;
    expect(() => check(map)).toThrow(message);
    heap.i32[word] = original;
  });
});
