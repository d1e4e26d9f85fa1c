// A map's options, checked. A config never changes, so maps share them.

import { describe, requireFields, requireFunction, requireOneOf } from "../errors.js";
import { comparedKeys, isSameKind } from "../keys/compared.js";
import { type Compare, type KeyKind, type KeyType, wrongType } from "../keys/kind.js";
import { kindOf, KINDS } from "../keys/tuple.js";
import { sameValueZero } from "../memory/passes.js";

export interface QMapOptions<K = unknown, V = unknown> {
  /** The kind of key. Without it or `compare`, the first key inserted decides. */
  keys?: KeyType | undefined;
  /** Orders keys of any type. Keys that compare as 0 are one key, and an entry keeps the one it was inserted with. */
  compare?: ((a: K, b: K) => number) | undefined;
  /** Keeps values in the core as f64: less memory, and `aggregate` in O(log n). */
  values?: "number" | undefined;
  /** When two values count as equal, for look-ups by value, `equals` and `diff`. Default: SameValueZero. */
  equals?: ((a: V, b: V) => boolean) | undefined;
  /** Which of the entries that share a key comes first. Default: `"newest"`, as in Qt. */
  ties?: "newest" | "oldest" | undefined;
}

export interface Config {
  /** Missing until the first key decides. */
  readonly kind: KeyKind | undefined;
  readonly numeric: boolean;
  readonly oldestFirst: boolean;
  /** The map has been given a key with leave to repeat it. Without this, no two entries share a key. */
  readonly repeats: boolean;
  readonly equals: (a: unknown, b: unknown) => boolean;
}

export const DEFAULT_CONFIG: Config = {
  kind: undefined,
  numeric: false,
  oldestFirst: false,
  repeats: false,
  equals: sameValueZero,
};

export const KEY_TYPES = KINDS.map((kind) => kind.type);

/** There are few configs that hold no function of a user's, and a small map should not pay for one of its own. */
const plainConfigs: Config[] = [];

export function amend(base: Config, changes: Partial<Config>): Config {
  const { kind = base.kind, numeric = base.numeric, equals = base.equals } = changes;
  const { oldestFirst = base.oldestFirst, repeats = base.repeats } = changes;
  const config = { kind, numeric, oldestFirst, repeats, equals };
  if (kind?.compare || equals !== sameValueZero) return config;
  return (plainConfigs[(KINDS.indexOf(kind!) + 1) * 8 + +numeric * 4 + +oldestFirst * 2 + +repeats] ??= config);
}

/** The map's kind or, while that is open, the one that this key would decide on. */
export function kindFor({ kind }: Config, key: unknown): KeyKind {
  kind ??= kindOf(key);
  if (kind === undefined) throw wrongType(key, undefined);
  return kind;
}

export function notANumber(value: unknown): TypeError {
  return new TypeError(`This map has values: "number", but the value is ${describe(value)}`);
}

export const OPTIONS = ["keys", "compare", "values", "equals", "ties"];

/** `base` with the given options changed. */
export function configure(base: Config, options: unknown): Config {
  if (options === undefined) return base;
  requireFields(options, "the options", OPTIONS);
  const { keys, compare, values, equals, ties } = options as QMapOptions;
  requireOneOf(keys, "keys", KEY_TYPES);
  requireOneOf(values, "values", ["number"]);
  requireOneOf(ties, "ties", ["newest", "oldest"]);
  if (equals !== undefined) requireFunction(equals, "The equals option");
  let kind: KeyKind | undefined = KINDS[KEY_TYPES.indexOf(keys)];
  if (compare !== undefined) {
    requireFunction(compare, "The compare option");
    kind = comparedKeys(compare as Compare, keys ?? (base.kind?.compare === compare ? base.kind.type : undefined));
  }
  return amend(base, {
    kind: isSameKind(kind, base.kind) ? base.kind : kind,
    numeric: base.numeric || values === "number",
    oldestFirst: ties === undefined ? base.oldestFirst : ties === "oldest",
    equals,
  });
}
