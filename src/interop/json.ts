// The stored JSON form of a map: its pairs by key, oldest first under each. It must stay loadable for good.

import { columnsToInsert } from "../queries/arrays.js";
import type { Store } from "../state/store.js";

const isInfinite = (key: unknown): key is number => key === Infinity || key === -Infinity;

/** JSON would write an infinite number as null, which cannot be loaded. `1e999` parses back to Infinity. */
function spellInfinity(key: unknown): unknown {
  if (!isInfinite(key)) return key;
  const { rawJSON } = JSON as { rawJSON?: (text: string) => unknown };
  if (rawJSON) return rawJSON(key > 0 ? "1e999" : "-1e999");
  throw new RangeError(
    `The key ${key} needs JSON.rawJSON, which this runtime lacks: stringify map.toJSON() with a replacer instead`,
  );
}

function unspell(key: unknown): unknown {
  const text = (key as { rawJSON?: unknown } | null | undefined)?.rawJSON;
  return text === "1e999" || text === "-1e999" ? Number(text) : key;
}

/** Writers that do not know `JSON.rawJSON`, such as json5, write an infinite key as `{ "rawJSON": "1e999" }`. */
export function readInfinity(key: unknown, hasTuples: boolean): unknown {
  if (!Array.isArray(key)) return unspell(key);
  return hasTuples && key.length < 2 ** 22 && key.some((field) => typeof field === "object") ? key.map(unspell) : key;
}

export function toPairs(store: Store, stringifying: boolean): [unknown, unknown][] {
  const { keys, values } = columnsToInsert(store);
  const hasTuples = store.config.kind?.type === "tuple" && !store.config.kind.compare;
  const spell = hasTuples ? (key: unknown) => (key as unknown[]).map(spellInfinity) : spellInfinity;
  return Array.from(keys, (key, i) => [stringifying ? spell(key) : key, values[i]]);
}
