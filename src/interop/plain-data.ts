// A map as plain data, for the tools that see only enumerable properties: deep comparers and structured clones.
// This is a stored format, and must stay loadable for good. docs/development.md describes it.

import { REPEATS } from "../core/index.js";
import { stateOf } from "../holder.js";
import { isBytes, KEY_TYPES, timeOf } from "../keys/types.js";
import { MOST_DIRECTIONS } from "../options/config.js";
import { keyColumnOf, valueColumnOf } from "../queries/arrays.js";
import { contentsOf } from "../state/contents.js";
import { isDisposed } from "../state/empty.js";
import type { Owner } from "../state/state.js";
import { UNREADABLE, withProperty } from "./property.js";

/** The one enumerable property of a map, a view or a set. */
export const PROPERTY = "qmap";
export const FORMAT = 2;

export type Shape = "map" | "multi" | "set";

const FORMAT_1 = [...KEY_TYPES, "compare", "numberValues", "oldest", "repeats", "multi"];
export const DIRECTIONS = Array.from({ length: MOST_DIRECTIONS }, (_, field) => `d${field}`);
/** The names of the settings, by format. */
export const SETTINGS = [[], FORMAT_1, [...FORMAT_1, "set", "by", "descending", "fields", ...DIRECTIONS]];
export const DIVIDER = "not";

export interface PlainData {
  readonly format: number;
  /**
   * Every setting is a property, and those that apply come before the divider. A clone keeps the order of properties,
   * and a comparer ignores it. So a clone has the options, and maps with equal entries are equal whatever theirs are.
   */
  readonly settings: Record<string, 0>;
  /** In the map's order. A set has no values. */
  readonly keys: unknown;
  readonly values: unknown;
}

export function arrange(settings: string[], applies: (setting: string) => boolean): string[] {
  return [...settings.filter(applies), DIVIDER, ...settings.filter((setting) => !applies(setting))];
}

const arrangements = new Map<string, Record<string, 0>>();

function settingsOf(owner: Owner | undefined, shape: Shape): Record<string, 0> {
  const applying: unknown[] = [shape];
  if (owner !== undefined) {
    const { config, flags } = stateOf(owner);
    const { type, compare, by, descending } = config.order;
    applying.push(
      type,
      compare && "compare",
      by && "by",
      config.onlyNumbers && "numberValues",
      config.oldestFirst && "oldest",
    );
    applying.push(flags & REPEATS && "repeats", descending === true && "descending");
    if (typeof descending === "object") applying.push("fields", ...DIRECTIONS.filter((_, field) => descending[field]));
  }
  const name = applying.join();
  if (!arrangements.has(name)) {
    const names = arrange(SETTINGS[FORMAT], (setting) => applying.includes(setting));
    arrangements.set(name, Object.freeze(Object.fromEntries(names.map((setting) => [setting, 0] as const))));
  }
  return arrangements.get(name)!;
}

/**
 * The form depends on the items alone, so that maps with equal entries are equal. Comparers disagree about NaN in a typed
 * array, so that stays in a plain one.
 */
function packed(column: ArrayLike<unknown>): ArrayLike<unknown> {
  const isTyped = column instanceof Float64Array;
  const fits = isTyped
    ? !column.includes(NaN)
    : (column as unknown[]).every((item) => typeof item === "number" && item === item);
  if (fits && column.length > 0) return isTyped ? column : new Float64Array(column as number[]);
  return Array.isArray(column) ? column : Array.from(column);
}

/** Keys that a map holds by value come as new objects each time. */
function isSameItem(a: unknown, b: unknown, byValue: boolean): boolean {
  if (Object.is(a, b)) return true;
  if (!byValue || typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (!Array.isArray(a) && !isBytes(a)) return timeOf(a) === timeOf(b);
  return a.constructor === b.constructor && isSameColumn(a, b as unknown[], true);
}

function isSameColumn(a: ArrayLike<unknown>, b: ArrayLike<unknown>, byValue: boolean): boolean {
  let same = 0;
  while (same < a.length && isSameItem(a[same], b[same], byValue)) same++;
  return same === a.length && same === b.length;
}

/** A WeakRef keeps its target until the running job ends, so a job makes them for only this many items. */
const MOST_REMEMBERED = 2 ** 21;
let remembered = 0;

function forgetCount(): void {
  remembered = 0;
}

/** Reads a column anew, but gives the last one again while someone still holds that and it is right. */
function reusingLast(read: () => ArrayLike<unknown>, isByValue: () => boolean): () => ArrayLike<unknown> {
  let last: WeakRef<ArrayLike<unknown>> | undefined;
  return () => {
    const column = packed(read());
    const earlier = last?.deref();
    if (earlier !== undefined && isSameColumn(column, earlier, isByValue())) return earlier;
    if (typeof WeakRef !== "function" || remembered + column.length > MOST_REMEMBERED) return column;
    if (remembered === 0) void Promise.resolve().then(forgetCount);
    remembered += column.length + 16;
    last = new WeakRef(column);
    return column;
  };
}

/** It is frozen, so that tools which freeze or watch a state stop here, and it reads the entries only when asked. */
function plainDataOf(owner: Owner | undefined, shape: Shape): PlainData {
  const readable = (): Owner | undefined => (owner && !isDisposed(owner) ? owner : undefined);
  const keys = reusingLast(
    () => keyColumnOf(contentsOf(owner!)),
    () => !stateOf(owner!).config.order.keepsUserKeys,
  );
  const values = reusingLast(
    () => valueColumnOf(contentsOf(owner!)),
    () => false,
  );
  return Object.freeze({
    format: FORMAT,
    get settings() {
      return settingsOf(readable(), shape);
    },
    get keys() {
      return readable() ? keys() : UNREADABLE;
    },
    get values() {
      return shape === "set" ? undefined : readable() ? values() : UNREADABLE;
    },
  });
}

/** Gives each instance that is passed to the result the property. `find` gives nothing for what is not one, such as a Proxy of one. */
export function withPlainData(find: (instance: object) => [Owner, Shape] | undefined): (instance: object) => void {
  return withProperty(PROPERTY, (instance) => {
    const [owner, shape = "map"] = find(instance) ?? [];
    return plainDataOf(owner, shape);
  });
}
