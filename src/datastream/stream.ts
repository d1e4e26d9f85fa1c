import { Device } from "./device.js";
import { misfit, QDataStreamError } from "./error.js";
import { Trail } from "./trail.js";
import { Versions } from "./versions.js";

/** How one C++ type is read and written. Those of Qt are in `qt`; write your own in terms of them. */
export interface QtType<T, Input = T> {
  read(stream: QDataStream): T;
  write(stream: QDataStream, value: Input): void;
  /** The order of the type as a map's key. Needless for numbers, 64-bit bigints and strings. */
  compare?(a: T, b: T): number;
}

export interface QDataStreamOptions {
  /** Qt's version number, such as `QDataStream.Qt_5_15`. Default: `Qt_6_0`. */
  version?: number | undefined;
  /** Default: `"big"`. */
  byteOrder?: "big" | "little" | undefined;
  /** The width of both `float` and `double`, from `Qt_4_6` on. Default: `"double"`. */
  floatingPointPrecision?: "double" | "single" | undefined;
  /** How to read and write a variant of a user type, or of a built-in one that `qt` lacks, by Qt's name for it. */
  types?: VariantTypes | undefined;
  /** With `"exact"` a variant reads as a `QVariant`, which writes back as what it was. Default: `"plain"`. */
  variants?: "plain" | "exact" | undefined;
}

export type VariantTypes = { readonly [name: string]: QtType<unknown, never> };

/** How deep values may lie within one another. It keeps hostile bytes and cyclic values off the end of the stack. */
const DEEPEST = 256;
const TOO_DEEP = `values are nested more than ${DEEPEST} deep`;

/** @internal */
export let deviceOf: (stream: QDataStream) => Device;
/** @internal */
export let trailOf: (stream: QDataStream) => Trail;
/** @internal */
export let givenType: (stream: QDataStream, name: string) => QtType<unknown, never> | undefined;
/** @internal */
export let isExact: (stream: QDataStream) => boolean;

export function toBytes(source: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  // By its tag, since a buffer may come from another realm.
  return /ArrayBuffer]$/.test(Object.prototype.toString.call(source))
    ? new Uint8Array(source as ArrayBuffer)
    : undefined;
}

export function requireType(type: unknown, purpose = ""): void {
  const { read, write } = (type ?? {}) as Partial<QtType<unknown>>;
  if (typeof read === "function" && typeof write === "function") return;
  throw new TypeError(
    `Expected a type${purpose}, such as qt.qint32 or qt.QList(qt.QString): an object with read and write`,
  );
}

function oneOf<T extends string>(name: string, value: T, first: T, second: T): T {
  if (value === first || value === second) return value;
  throw new TypeError(`${name} must be "${first}" or "${second}", not ${String(value)}`);
}

function readTypes(types: VariantTypes): Map<string, QtType<unknown, never>> {
  if (Object.prototype.toString.call(types) !== "[object Object]" || typeof types.read === "function")
    throw new TypeError("types must be an object with a type for each name, such as { Badge: qt.qint32 }");
  for (const [name, type] of Object.entries(types)) requireType(type, ` for ${JSON.stringify(name)}`);
  return new Map(Object.entries(types));
}

/** Reads and writes the bytes of Qt's `QDataStream`. A read or write that fails leaves the stream as it was. */
export class QDataStream extends Versions {
  readonly #device: Device;
  readonly #trail = new Trail();
  readonly #types: Map<string, QtType<unknown, never>>;
  readonly #exact: boolean;
  #version: number = Versions.Qt_6_0;
  #byteOrder: "big" | "little" = "big";
  #precision: "double" | "single" = "double";
  #depth = 0;

  static {
    deviceOf = (stream) => stream.#device;
    trailOf = (stream) => stream.#trail;
    givenType = (stream, name) => stream.#types.get(name);
    isExact = (stream) => stream.#exact;
  }

  /** A stream at the start of `bytes`, which it never changes. */
  constructor(bytes?: ArrayBufferLike | ArrayBufferView | null, options: QDataStreamOptions = {}) {
    super();
    const view = toBytes(bytes ?? new Uint8Array(0));
    if (!view) throw new TypeError("The bytes must be an ArrayBuffer or a view of one; options come second");
    this.#device = new Device(view);
    if (typeof options !== "object" || options === null) throw new TypeError("The options must be an object");
    const {
      version = this.version,
      byteOrder = "big",
      floatingPointPrecision = "double",
      types = {},
      variants = "plain",
      ...rest
    } = options;
    const [unknown] = Object.keys(rest);
    if (unknown)
      throw new TypeError(
        `Unknown option "${unknown}"; use version, byteOrder, floatingPointPrecision, types, variants`,
      );
    this.#types = readTypes(types);
    this.#exact = oneOf("variants", variants, "plain", "exact") === "exact";
    Object.assign(this, { version, byteOrder, floatingPointPrecision });
  }

  /** The three settings may change between values, as when a file's header gives its version. */
  get version(): number {
    return this.#version;
  }

  set version(version: number) {
    if (!Number.isInteger(version) || version < Versions.Qt_4_0 || version > Versions.Qt_6_12) {
      throw new RangeError(`version must be from QDataStream.Qt_4_0 (7) to Qt_6_12 (24), not ${String(version)}`);
    }
    this.#version = version;
  }

  get byteOrder(): "big" | "little" {
    return this.#byteOrder;
  }

  set byteOrder(order: "big" | "little") {
    this.#byteOrder = oneOf("byteOrder", order, "big", "little");
  }

  get floatingPointPrecision(): "double" | "single" {
    return this.#precision;
  }

  set floatingPointPrecision(precision: "double" | "single") {
    this.#precision = oneOf("floatingPointPrecision", precision, "double", "single");
  }

  /** Where the next read or write happens, in bytes from the start. */
  get position(): number {
    return this.#device.position;
  }

  set position(position: number) {
    const { length } = this.#device;
    if (!Number.isInteger(position) || position < 0 || position > length) {
      throw new RangeError(`position must be an integer from 0 to ${length}, not ${String(position)}`);
    }
    this.#device.position = position;
  }

  atEnd(): boolean {
    return this.#device.left === 0;
  }

  /** Qt's `>>`. Throws a `QDataStreamError` if the bytes are no such value. */
  read<T>(type: QtType<T, never>): T {
    requireType(type);
    if (this.#depth >= DEEPEST) throw new QDataStreamError(TOO_DEEP, this.position);
    return this.#nested(() => type.read(this));
  }

  /** Qt's `<<`. Throws a `TypeError` or `RangeError` if the value does not fit the type. Returns the stream. */
  write<Input>(type: QtType<unknown, Input>, value: NoInfer<Input>): this {
    requireType(type);
    if (this.#depth >= DEEPEST) throw new RangeError(`The ${TOO_DEEP}, or one contains itself`);
    this.#nested(() => type.write(this, value));
    return this;
  }

  /** A copy of the next `count` bytes. */
  readRawData(count: number): Uint8Array {
    if (!Number.isInteger(count) || count < 0) throw new RangeError(`${String(count)} is not a count of bytes`);
    const offset = this.#device.consume(count, "raw data");
    return this.#device.bytes.slice(offset, offset + count);
  }

  /** Writes bytes with no length before them. Returns the stream. */
  writeRawData(data: ArrayBufferLike | ArrayBufferView): this {
    const bytes = toBytes(data);
    if (!bytes) throw misfit(data, "raw data", "an ArrayBuffer or a view of one");
    const offset = this.#nested(() => this.#device.produce(bytes.length));
    this.#device.bytes.set(bytes, offset);
    return this;
  }

  /** A copy of all the stream's bytes. */
  toBytes(): Uint8Array<ArrayBuffer> {
    return this.#device.bytes.slice(0, this.#device.length);
  }

  #nested<T>(action: () => T): T {
    try {
      return this.#device.atomically(action, this.#depth++ === 0);
    } finally {
      this.#depth--;
    }
  }
}
