// A map as plain data, for the tools that see only enumerable properties: deep comparers and structured clones.
// This is a stored format, and must stay loadable for good.

import { describe } from "../errors.js";
import { everything, keysOf, valuesOf } from "../queries/arrays.js";
import type { QMapOptions } from "../state/config.js";
import type { Store } from "../state/store.js";

/** The one enumerable property of a map or a view. */
export const PROPERTY = "qmap";
const FORMAT = 1;

const KEY_SETTINGS = ["number", "bigint", "string", "date", "bytes", "tuple"] as const;
const SETTINGS = [...KEY_SETTINGS, "compare", "numberValues", "oldest", "repeats", "multi"] as const;
type Setting = (typeof SETTINGS)[number];
const DIVIDER = "not";

export interface PlainData {
  format: number;
  /**
   * Every setting is a property, and those that apply come before the divider. A clone keeps the order of properties,
   * and a comparer ignores it. So a clone has the options, and maps with equal entries are equal whatever theirs are.
   */
  settings: Record<string, 0>;
  /** In the map's order. */
  keys: unknown[];
  values: unknown[];
}

function arrange(applies: (setting: Setting) => boolean): string[] {
  return [...SETTINGS.filter(applies), DIVIDER, ...SETTINGS.filter((setting) => !applies(setting))];
}

export function toPlainData(store: Store, multi: boolean): PlainData {
  const span = everything(store);
  const { kind, numeric: numberValues, oldestFirst: oldest, repeats } = store.config;
  const flags: Partial<Record<Setting, unknown>> = { compare: kind?.compare, numberValues, oldest, repeats, multi };
  const names = arrange((setting) => setting === kind?.type || !!flags[setting]);
  return {
    format: FORMAT,
    settings: Object.fromEntries(names.map((name) => [name, 0])),
    keys: keysOf(store, span, false) as unknown[],
    values: valuesOf(store, span, false) as unknown[],
  };
}

/** Gives each instance that is passed to the result the property. One descriptor serves all, so they keep one shape. */
export function withPlainData<T>(read: (owner: T) => PlainData): (owner: T) => void {
  const descriptor = {
    enumerable: true,
    get(this: T) {
      return read(this);
    },
    // `Object.assign` from one map to another copies a subclass's fields, and must not fail on this one.
    set() {},
  };
  return (owner) => void Object.defineProperty(owner, PROPERTY, descriptor);
}

export function damaged(problem: string, cause?: unknown): TypeError {
  return new TypeError(`QMap.revive needs a map as structuredClone or postMessage gives it, but ${problem}`, { cause });
}

/** Checks the form, and says how to make the map. */
export function readPlainData(clone: unknown) {
  const data = (clone as Record<string, Partial<PlainData>> | null | undefined)?.[PROPERTY];
  if (typeof data !== "object" || data === null) throw damaged(`${describe(clone)} with no "${PROPERTY}" is not one`);
  const { format, settings, keys, values } = data;
  if (format !== FORMAT) {
    const isLater = Number.isInteger(format) && format! > FORMAT;
    throw damaged(
      isLater ? `its format, ${format}, is from a later release: upgrade qmap-wasm` : "its format is damaged",
    );
  }
  const names = Object.keys(settings ?? {});
  const has = (setting: Setting): boolean => names.indexOf(setting) < names.indexOf(DIVIDER);
  const kinds = KEY_SETTINGS.filter(has);
  if (names.join() !== arrange(has).join() || kinds.length > 1 || names.some((name) => settings![name] !== 0)) {
    throw damaged("its settings are damaged");
  }
  if (!Array.isArray(keys) || !Array.isArray(values) || keys.length !== values.length) {
    throw damaged("its keys and values are not two arrays of one length");
  }
  const options: QMapOptions = {
    keys: kinds[0],
    values: has("numberValues") ? "number" : undefined,
    ties: has("oldest") ? "oldest" : "newest",
  };
  return { keys, values, options, needsCompare: has("compare"), repeats: has("repeats"), multi: has("multi") };
}
