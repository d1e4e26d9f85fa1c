// Types of a fixed width, and the counts that stand before the others.

import { misfit, outOfRange, QDataStreamError } from "./error.js";
import { deviceOf, QDataStream, type QtType } from "./stream.js";

type Field =
  "Int8" | "Uint8" | "Int16" | "Uint16" | "Int32" | "Uint32" | "Float32" | "Float64" | "BigInt64" | "BigUint64";

/** Reads and writes a field with no checks on its value. */
function raw<T extends number | bigint>(name: string, field: Field, size: number): QtType<T> {
  const get = DataView.prototype[`get${field}`] as (offset: number, little: boolean) => T;
  const set = DataView.prototype[`set${field}`] as (offset: number, value: T, little: boolean) => void;
  return {
    read(stream) {
      const device = deviceOf(stream);
      return get.call(device.view, device.consume(size, name), stream.byteOrder === "little");
    },
    write(stream, value) {
      const device = deviceOf(stream);
      const offset = device.produce(size);
      set.call(device.view, offset, value, stream.byteOrder === "little");
    },
  };
}

function integer(name: string, field: Field, size: number): QtType<number> {
  const { read, write } = raw<number>(name, field, size);
  const lowest = field.startsWith("Int") ? -(2 ** (size * 8 - 1)) : 0;
  return {
    read,
    write(stream, value) {
      if (typeof value !== "number") throw misfit(value, name, "a number");
      if (!Number.isInteger(value) || value < lowest || value >= lowest + 2 ** (size * 8))
        throw outOfRange(value, name);
      write(stream, value);
    },
  };
}

function wide(name: string, field: Field, wrap: (bits: number, value: bigint) => bigint): QtType<bigint> {
  const { read, write } = raw<bigint>(name, field, 8);
  return {
    read,
    write(stream, value) {
      if (typeof value !== "bigint") throw misfit(value, name, "a bigint");
      if (wrap(64, value) !== value) throw outOfRange(value, name);
      write(stream, value);
    },
  };
}

function floating(name: "float" | "double"): QtType<number> {
  const single = raw<number>(name, "Float32", 4);
  const double = raw<number>(name, "Float64", 8);
  const stored = (stream: QDataStream): QtType<number> =>
    (stream.version < QDataStream.Qt_4_6 ? name === "float" : stream.floatingPointPrecision === "single")
      ? single
      : double;
  return {
    read: (stream) => (name === "float" ? Math.fround(stored(stream).read(stream)) : stored(stream).read(stream)),
    write(stream, value) {
      if (typeof value !== "number") throw misfit(value, name, "a number");
      const rounded = name === "float" || stored(stream) === single ? Math.fround(value) : value;
      if (Number.isFinite(value) && !Number.isFinite(rounded)) throw outOfRange(value, "single precision");
      stored(stream).write(stream, rounded);
    },
  };
}

export const qint8 = integer("qint8", "Int8", 1);
export const quint8 = integer("quint8", "Uint8", 1);
export const qint16 = integer("qint16", "Int16", 2);
export const quint16 = integer("quint16", "Uint16", 2);
export const qint32 = integer("qint32", "Int32", 4);
export const quint32 = integer("quint32", "Uint32", 4);
export const qint64 = wide("qint64", "BigInt64", BigInt.asIntN);
/** Its keys reach beyond the signed 64 bits of a map's bigint keys. */
export const quint64: QtType<bigint> = {
  ...wide("quint64", "BigUint64", BigInt.asUintN),
  compare: (a, b) => (a < b ? -1 : a > b ? 1 : 0),
};
export const float = floating("float");
export const double = floating("double");

export const bool: QtType<boolean> = {
  read: (stream) => qint8.read(stream) !== 0,
  write(stream, value) {
    if (typeof value !== "boolean") throw misfit(value, "bool", "a boolean");
    qint8.write(stream, +value);
  },
  compare: (a, b) => +a - +b,
};

export const NULL_COUNT = 0xffffffff;
/** From Qt 6.7 on, this says that the real count follows as a qint64. */
const EXTENDED_COUNT = 0xfffffffe;

export function byteSwapped(word: number): number {
  return ((word << 24) | ((word & 0xff00) << 8) | ((word >>> 8) & 0xff00) | (word >>> 24)) >>> 0;
}

export function otherByteOrder(stream: QDataStream): string {
  return `The byte order is probably wrong: try byteOrder: "${stream.byteOrder === "big" ? "little" : "big"}"`;
}

/** A count of things that take a byte or more each, checked before anything is allocated for them. */
export function readCount(stream: QDataStream, what: string, nullable = false): number {
  const offset = stream.position;
  let count = quint32.read(stream);
  if (nullable && count === NULL_COUNT) return 0;
  if (count === EXTENDED_COUNT && stream.version >= QDataStream.Qt_6_7) count = Number(quint64.read(stream));
  const { left } = deviceOf(stream);
  if (count <= left) return count;
  const cause =
    count < 2 ** 32 && byteSwapped(count) <= left
      ? otherByteOrder(stream)
      : "The stream is cut off, or was written with another version, byte order, precision or type";
  throw new QDataStreamError(`${what} claims a size of ${count}, and ${left} bytes are left. ${cause}`, offset);
}

export function writeCount(stream: QDataStream, count: number): void {
  if (count >= EXTENDED_COUNT) throw outOfRange(count, "a 32-bit size");
  quint32.write(stream, count);
}
