// A map's options, checked. A config never changes, so maps share them.

import { describe, requireFields, requireFunction } from "../errors.js";
import { ComparedKeys } from "../keys/compared.js";
import { type Compare, type KeyKind, type KeyType, wrongType } from "../keys/kind.js";
import { bigintKeys, numberKeys } from "../keys/scalar.js";
import { stringKeys } from "../keys/string.js";

export interface QMapOptions<K = unknown, V = unknown> {
  /** The kind of key. Without it or `compare`, the first key inserted decides. */
  keys?: KeyType | undefined;
  /** Orders keys of any type. Keys that compare as 0 are one key, and the first one stored stays. */
  compare?: ((a: K, b: K) => number) | undefined;
  /** Keeps values in the core as f64: less memory, and `aggregate` in O(log n). */
  values?: "number" | undefined;
  /** When two values count as equal, for look-ups by value and `equals`. Default: SameValueZero. */
  equals?: ((a: V, b: V) => boolean) | undefined;
}

export interface Config {
  /** Missing until the first key decides. */
  readonly kind: KeyKind | undefined;
  readonly numeric: boolean;
  readonly equals: (a: unknown, b: unknown) => boolean;
}

export function sameValueZero(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

export const DEFAULT_CONFIG: Config = { kind: undefined, numeric: false, equals: sameValueZero };

function kindNamed(type: unknown): KeyKind | undefined {
  return type === "number" ? numberKeys : type === "string" ? stringKeys : type === "bigint" ? bigintKeys : undefined;
}

export function kindOf(key: unknown): KeyKind | undefined {
  return kindNamed(typeof key);
}

/** The kind that takes this key, or the error that says why none does. */
export function kindOrRefusal(kind: KeyKind | undefined, key: unknown): KeyKind | Error {
  kind ??= kindOf(key);
  if (kind === undefined) return wrongType(key, undefined);
  return kind.accepts(key) ? kind : kind.refusal(key);
}

const DEFAULTS_BY_KIND = [numberKeys, bigintKeys, stringKeys].map((kind) => ({ ...DEFAULT_CONFIG, kind }));

/** Maps made without options share one config for each kind. */
export function withKind(config: Config, kind: KeyKind): Config {
  return (config === DEFAULT_CONFIG && DEFAULTS_BY_KIND.find((known) => known.kind === kind)) || { ...config, kind };
}

export function notANumber(value: unknown): TypeError {
  return new TypeError(`This map has values: "number", but the value is ${describe(value)}`);
}

function show(value: unknown): string {
  return typeof value === "string" ? `"${value}"` : describe(value);
}

/** `base` with the given options changed. */
export function configure(base: Config, options: unknown): Config {
  if (options === undefined) return base;
  requireFields(options, "the options", ["keys", "compare", "values", "equals"]);
  const { keys, compare, values, equals } = options as QMapOptions;
  let { kind } = base;
  if (keys !== undefined) {
    kind = kindNamed(keys);
    if (!kind) throw new TypeError(`The keys option must be "number", "bigint" or "string", not ${show(keys)}`);
  }
  if (compare !== undefined) {
    requireFunction(compare, "The compare option");
    const unchanged = base.kind?.compare === compare && (keys === undefined || keys === base.kind.type);
    kind = unchanged ? base.kind : new ComparedKeys(compare as Compare, keys);
  }
  if (values !== undefined && values !== "number") {
    throw new TypeError(`The values option must be "number" or left out, not ${show(values)}`);
  }
  if (equals !== undefined) requireFunction(equals, "The equals option");
  return { kind, numeric: base.numeric || values === "number", equals: equals ?? base.equals };
}
