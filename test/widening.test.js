// A map of numbers stays one, unless it stores another value. Only its speed shows that, so these tests ask the list.

import { describe, expect, test } from "vitest";
import { NUMBERS } from "../src/list/store.js";
import { check, listOf, QMap } from "./support/library.js";
import { upTo } from "./support/random.js";

const SIZE = 400;
const numbers = (options) => new QMap(null, options).insertMany(upTo(SIZE), upTo(SIZE));
const isOfNumbers = (map) => listOf(map).store === NUMBERS;

describe("squeeze() makes a map of numbers again", () => {
  describe.each([
    ["that a clone has widened", (map) => map.clone().set(5, "x").dispose()],
    ["whose other values have gone", (map) => map.set(-1, "x").delete(-1)],
  ])("of one %s", (_name, widen) => {
    function squeezed() {
      const map = numbers();
      widen(map);
      map.squeeze();
      check(map);
      return map;
    }

    test("in the core", () => expect(isOfNumbers(squeezed())).toBe(true));
    test("with its values", () => expect(squeezed().values()).toEqual(upTo(SIZE)));
  });

  test("but not of one that has another value", () => {
    const map = numbers().set(SIZE, "x");
    map.squeeze();
    expect(map.last()).toBe("x");
  });
});
