import type { QtType } from "./stream.js";

/** @internal What a variant that was read holds beyond its value. */
export interface Origin {
  /** How it was read, so that a stream without the option `types` can write it. */
  type: QtType<unknown, never>;
  /** Whether each empty string or byte array in it was null, the last first. */
  nulls: boolean[] | undefined;
  /** If it was flagged as null, the outline of its value. It stays null as long as that does not change. */
  nullOutline: string | undefined;
}

/** @internal */
export let originOf: (variant: QVariant) => Origin | undefined;
/** @internal */
export let withOrigin: (variant: QVariant, origin: Origin) => QVariant;

/** A value with its Qt type. It is written as that type, and is what `variants: "exact"` reads. */
export class QVariant<T = unknown> {
  #origin: Origin | undefined;

  static {
    originOf = (variant) => variant.#origin;
    withOrigin = (variant, origin) => {
      variant.#origin = origin;
      return variant;
    };
  }

  /** `type` is Qt's name, such as `"uint"` or `"QStringList"`, or a name in the stream's option `types`. */
  constructor(
    readonly type: string,
    public value: T,
  ) {
    if (typeof type !== "string" || !/^[ -~\x80-\xff]+$/.test(type))
      throw new TypeError('A QVariant takes the name of a Qt type and then a value, as in new QVariant("uint", 7)');
  }
}

/** @internal A text that changes when the value does. It leaves out variants within, so that nesting costs no more. */
export function outline(value: unknown): string {
  const flatten = (_key: string, part: unknown): unknown =>
    part instanceof QVariant ? part.type : typeof part === "bigint" ? String(part) : part;
  return JSON.stringify([value], flatten);
}
