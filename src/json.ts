import { columnsToInsert } from "./storage/spans.js";
import type { Store } from "./storage/store.js";

/** JSON would write an infinite key as null, which cannot be loaded. `1e999` parses back to Infinity. */
function spellInfinity(key: number): unknown {
  const { rawJSON } = JSON as { rawJSON?: (text: string) => unknown };
  if (rawJSON) return rawJSON(key > 0 ? "1e999" : "-1e999");
  throw new RangeError(
    `The key ${key} needs JSON.rawJSON, which this runtime lacks: stringify map.toJSON() with a replacer instead`,
  );
}

/** The stored form of a map: its pairs by key, oldest first under each. It must stay loadable for good. */
export function toPairs(store: Store, stringifying: boolean): [unknown, unknown][] {
  const { keys, values } = columnsToInsert(store);
  return Array.from(keys, (key, i) => {
    const infinite = stringifying && (key === Infinity || key === -Infinity);
    return [infinite ? spellInfinity(key) : key, values[i]];
  });
}
