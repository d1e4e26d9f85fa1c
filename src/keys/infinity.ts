// Infinite numbers in keys, on their way through JSON.

import type { Order } from "./order.js";

const isInfinite = (key: unknown): key is number => key === Infinity || key === -Infinity;

/** JSON would write an infinite number as null, which cannot be loaded. `1e999` parses back to Infinity. */
export function spellInfinity(key: unknown, what = "key"): unknown {
  if (!isInfinite(key)) return key;
  const { rawJSON } = JSON as { rawJSON?: (text: string) => unknown };
  if (rawJSON) return rawJSON(key > 0 ? "1e999" : "-1e999");
  throw new RangeError(
    `The ${what} ${key} needs JSON.rawJSON, which this runtime lacks: stringify the result of toJSON() with a replacer instead`,
  );
}

/** An object with any other field, or of a class, is a user's own key. */
export function parseInfinity(key: unknown): unknown {
  const text = (key as { rawJSON?: unknown } | null | undefined)?.rawJSON;
  if (text !== "1e999" && text !== "-1e999") return key;
  const prototype = Object.getPrototypeOf(key);
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
  return isPlain && Reflect.ownKeys(key as object).length === 1 ? Number(text) : key;
}

/** Applies `change` to a key or, in a tuple, to each field. What cannot be a tuple is left for the order to refuse. */
function mapFields(key: unknown, { compare, by }: Order, change: (field: unknown) => unknown): unknown {
  let budget = 2 ** 22;
  const visit = (field: unknown, depth: number): unknown => {
    if (!Array.isArray(field)) return change(field);
    budget -= field.length;
    if (compare || by || depth > 32 || budget < 0) return field;
    return field.some((item) => typeof item === "object" || isInfinite(item))
      ? field.map((item) => visit(item, depth + 1))
      : field;
  };
  return visit(key, 0);
}

/** Writers that do not know `JSON.rawJSON`, such as json5, write an infinite key as `{ "rawJSON": "1e999" }`. */
export function readInfinity(key: unknown, order: Order): unknown {
  return mapFields(key, order, parseInfinity);
}

export function writeInfinity(key: unknown, order: Order): unknown {
  return mapFields(key, order, spellInfinity);
}
