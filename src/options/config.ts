// A map's options, checked. A config never changes, so maps share them.

import { describe, requireFields, requireFunction, requireOneOf } from "../errors.js";
import { orderOf } from "../keys/choose.js";
import { isSameOrder, type Order } from "../keys/order.js";
import { KEY_TYPES } from "../keys/types.js";
import type { Compare, Descending, QMapOptions } from "../types.js";

export interface Config {
  readonly order: Order;
  /** The option `values: "number"`. */
  readonly onlyNumbers: boolean;
  readonly oldestFirst: boolean;
  readonly equals: (a: unknown, b: unknown) => boolean;
  /** For bigint keys, Arrow's number for the unit of the first Timestamp vector that was loaded. */
  readonly unit: number | undefined;
}

/** A structured clone has room for the directions of this many fields. */
export const MOST_DIRECTIONS = 32;

export function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

/** There are few configs that hold nothing of a user's, and a small map should not pay for one of its own. */
const plainConfigs: Config[] = [];

function configOf({ order, onlyNumbers, oldestFirst, equals, unit: noted }: Config): Config {
  const { type, compare, by, descending } = order;
  const unit = type === "bigint" && !by ? noted : undefined;
  if (compare || by || typeof descending !== "boolean" || equals !== sameValueZero || unit !== undefined)
    return { order, onlyNumbers, oldestFirst, equals, unit };
  const index = (KEY_TYPES.indexOf(type!) + 1) * 8 + +descending * 4 + +onlyNumbers * 2 + +oldestFirst;
  plainConfigs[index] ??= { order, onlyNumbers, oldestFirst, equals, unit };
  return plainConfigs[index];
}

export function amend(base: Config, changes: Partial<Config>): Config {
  const { order = base.order, onlyNumbers = base.onlyNumbers, oldestFirst = base.oldestFirst } = changes;
  const { equals = base.equals, unit = base.unit } = changes;
  return configOf({ order, onlyNumbers, oldestFirst, equals, unit });
}

export function withoutUnit(config: Config): Config {
  return config.unit === undefined ? config : configOf({ ...config, unit: undefined });
}

const NATURAL = orderOf({ type: undefined, compare: undefined, by: undefined, descending: false });
export const DEFAULT_CONFIG = configOf({
  order: NATURAL,
  onlyNumbers: false,
  oldestFirst: false,
  equals: sameValueZero,
  unit: undefined,
});

export function notANumber(value: unknown): TypeError {
  return new TypeError(`This map has values: "number", but the value is ${describe(value)}`);
}

export const ORDER_OPTIONS = ["keys", "compare", "by", "descending"];
export const OPTIONS = [...ORDER_OPTIONS, "values", "equals", "ties"];

/** A copy that ends with the last field which descends. */
function readDirections(descending: unknown): Descending {
  if (typeof descending === "boolean") return descending;
  const directions = Array.isArray(descending) && descending.length < 2 ** 16 ? Array.from(descending) : [descending];
  const wrong = directions.findIndex((direction) => typeof direction !== "boolean");
  if (wrong >= 0) {
    const found = describe(directions[wrong]);
    throw new TypeError(`The descending option must be a boolean, or an array of them for tuples, not ${found}`);
  }
  directions.length = directions.lastIndexOf(true) + 1;
  if (directions.length <= MOST_DIRECTIONS) return directions;
  throw new RangeError(`Only the first ${MOST_DIRECTIONS} fields of a tuple can descend: nest the others in an array`);
}

/** Any of `keys`, `compare` and `by` replaces all three. The direction stays unless it is given. */
function reorder(base: Order, { keys, compare, by, descending }: QMapOptions): Order {
  requireOneOf(keys, "keys", KEY_TYPES);
  if (compare !== undefined) requireFunction(compare, "The compare option");
  if (by !== undefined) requireFunction(by, "The by option");
  if (by !== undefined && (compare !== undefined || keys !== undefined)) {
    throw new TypeError("The by option cannot go with compare or keys: the sort key that it gives decides the order");
  }
  const stays = keys === undefined && compare === undefined && by === undefined;
  const isAsBefore = stays || (compare === base.compare && by === base.by);
  const next = {
    type: keys ?? (isAsBefore ? base.type : undefined),
    compare: stays ? base.compare : (compare as Compare | undefined),
    by: stays ? base.by : by,
    descending: descending === undefined ? base.descending : readDirections(descending),
  };
  if (typeof next.descending === "object" && (next.compare || (next.type ?? "tuple") !== "tuple")) {
    const found = next.compare ? "keys under a compare option" : `${next.type} keys`;
    throw new TypeError(`An array as the descending option is for tuple keys, not ${found}: pass true or false`);
  }
  return isSameOrder(next, base) ? base : orderOf(next);
}

/** `base` with the given options changed. */
export function configure(base: Config, options: unknown): Config {
  if (options === undefined) return base;
  requireFields(options, "the options", OPTIONS);
  const { values, equals, ties } = options as QMapOptions;
  requireOneOf(values, "values", ["number"]);
  requireOneOf(ties, "ties", ["newest", "oldest"]);
  if (equals !== undefined) requireFunction(equals, "The equals option");
  return configOf({
    order: reorder(base.order, options as QMapOptions),
    onlyNumbers: base.onlyNumbers || values === "number",
    oldestFirst: ties === undefined ? base.oldestFirst : ties === "oldest",
    equals: equals ?? base.equals,
    unit: base.unit,
  });
}
