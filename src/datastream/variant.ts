// QVariant: a type id, from Qt 4.2 on a null flag, and then the value.

import type { QMap } from "../index.js";
import { listOf, mapOf, type Pairs } from "./containers.js";
import { isDate, QDateTime } from "./date-time.js";
import { misfit, QDataStreamError } from "./error.js";
import * as numbers from "./numbers.js";
import { QDataStream, type QtType, toBytes } from "./stream.js";
import { QByteArray, QString } from "./text.js";

/** What a `QVariant` reads as. */
export type Variant =
  undefined | null | boolean | number | bigint | string | Uint8Array | Date | Variant[] | QMap<string, Variant>;

/** What can be written as a `QVariant`. */
export type VariantInput =
  | Variant
  | readonly VariantInput[]
  | QMap<string, VariantInput>
  | ReadonlyMap<string, VariantInput>
  | { readonly [key: string]: VariantInput };

// Qt's type ids.
const INVALID = 0;
const BOOL = 1;
const INT = 2;
const LONG_LONG = 4;
const UNSIGNED_LONG_LONG = 5;
const DOUBLE = 6;
const MAP = 8;
const LIST = 9;
const STRING = 10;
const BYTE_ARRAY = 12;
const DATE_TIME = 16;
const NULL_POINTER = 51;
/** Qt 4 gave the types from this id on ids that are higher by QT4_SHIFT. */
const FIRST_SHIFTED = 31;
const QT4_SHIFT = 97;
const USER_TYPES = [127, 1024, 65536];

function isQt4({ version }: QDataStream): boolean {
  return version < QDataStream.Qt_5_0;
}

function typeWithId(stream: QDataStream, id: number): QtType<Variant, never> | undefined {
  return PAYLOADS.get(
    isQt4(stream) && id >= FIRST_SHIFTED ? (id - QT4_SHIFT >= FIRST_SHIFTED ? id - QT4_SHIFT : -1) : id,
  );
}

function idFor(value: unknown): number {
  switch (typeof value) {
    case "undefined":
      return INVALID;
    case "boolean":
      return BOOL;
    case "number":
      return Object.is(value | 0, value) ? INT : DOUBLE;
    case "bigint":
      return value < 2n ** 63n ? LONG_LONG : UNSIGNED_LONG_LONG;
    case "string":
      return STRING;
  }
  if (value === null) return NULL_POINTER;
  if (Array.isArray(value)) return LIST;
  if (isDate(value)) return DATE_TIME;
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (toBytes(value) && /^(Uint8Array|ArrayBuffer)$/.test(tag)) return BYTE_ARRAY;
  if (/^(Q?Map|QMultiMap|QMap View)$/.test(tag) || isPlainObject(value)) return MAP;
  throw misfit(value, "QVariant", "a primitive, Uint8Array, Date, array, QMap, Map or plain object");
}

function isPlainObject(value: unknown): value is object {
  const prototype = typeof value === "object" && value !== null && Object.getPrototypeOf(value);
  return prototype === null || (prototype !== false && Object.getPrototypeOf(prototype) === null);
}

export const QVariant: QtType<Variant, VariantInput> = {
  read(stream) {
    const start = stream.position;
    const id = numbers.quint32.read(stream);
    const type = typeWithId(stream, id);
    if (!type) {
      let cause = "If the stream holds no such type, its version is probably wrong";
      if (USER_TYPES.includes(id)) cause = "That is a user-defined type";
      else if (typeWithId(stream, numbers.byteSwapped(id))) cause = numbers.otherByteOrder(stream);
      throw new QDataStreamError(`a QVariant has the unsupported type id ${id}. ${cause}`, start);
    }
    if (stream.version >= QDataStream.Qt_4_2) numbers.qint8.read(stream);
    return type.read(stream);
  },
  write(stream, value) {
    const id = idFor(value);
    numbers.quint32.write(stream, isQt4(stream) && id >= FIRST_SHIFTED ? id + QT4_SHIFT : id);
    if (stream.version >= QDataStream.Qt_4_2) numbers.bool.write(stream, value === undefined || value === null);
    PAYLOADS.get(id)!.write(stream, value as never);
  },
};

export const QStringList = listOf(QString);

const variantMap = mapOf(QString, QVariant);

export const QVariantMap: QtType<
  QMap<string, Variant>,
  Pairs<string, VariantInput> | { readonly [key: string]: VariantInput }
> = {
  read: variantMap.read,
  write: (stream, map) => variantMap.write(stream, isPlainObject(map) ? Object.entries(map) : map),
};

/** Qt 4 follows an invalid variant with a null string. */
const invalid: QtType<undefined> = {
  read: (stream) => void (isQt4(stream) && QString.read(stream)),
  write: (stream) => void (isQt4(stream) && numbers.qint32.write(stream, -1)),
};

const character: QtType<string> = {
  read: (stream) => String.fromCharCode(numbers.quint16.read(stream)),
  write: (stream, value) => numbers.quint16.write(stream, value.charCodeAt(0)),
};

const PAYLOADS = new Map<number, QtType<Variant, never>>([
  [INVALID, invalid],
  [BOOL, numbers.bool],
  [INT, numbers.qint32],
  [3, numbers.quint32],
  [LONG_LONG, numbers.qint64],
  [UNSIGNED_LONG_LONG, numbers.quint64],
  [DOUBLE, numbers.double],
  [7, character],
  [MAP, QVariantMap],
  [LIST, listOf(QVariant)],
  [STRING, QString],
  [11, QStringList],
  [BYTE_ARRAY, QByteArray],
  [DATE_TIME, QDateTime],
  [28, QVariantMap], // QVariantHash
  [32, numbers.qint64], // long
  [33, numbers.qint16],
  [34, numbers.qint8], // char
  [35, numbers.quint64], // unsigned long
  [36, numbers.quint16],
  [37, numbers.quint8],
  [38, numbers.float],
  [40, numbers.qint8], // signed char
  [NULL_POINTER, { read: () => null, write() {} }],
]);
