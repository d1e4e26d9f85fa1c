// QVariant: a type id, from Qt 4.2 on a null flag, the name of a user type, and then the value.

import type { QMap } from "../index.js";
import { QDate, QTime } from "./calendar.js";
import { type Color, QColor } from "./color.js";
import { listOf, mapOf, type Pairs } from "./containers.js";
import { isDate, QDateTime } from "./date-time.js";
import { misfit, QDataStreamError } from "./error.js";
import * as geometry from "./geometry.js";
import type { Point, Rect, Size } from "./geometry.js";
import { QUrl, QUuid } from "./identifiers.js";
import * as numbers from "./numbers.js";
import { originOf, outline, QVariant, withOrigin } from "./qvariant.js";
import { givenType, isExact, QDataStream, type QtType, toBytes, trailOf } from "./stream.js";
import { QByteArray, QString, readLatin1, writeLatin1 } from "./text.js";
import { BY_NAME, generationOf, GENERATIONS } from "./variant-ids.js";

/** What a `QVariant` of the basic types reads as. `AnyVariant` has the rest. */
export type Variant =
  undefined | null | boolean | number | bigint | string | Uint8Array | Date | Variant[] | QMap<string, Variant>;

/** What any `QVariant` reads as under either setting, leaving aside the option `types`. */
export type AnyVariant = Variant | Point | Size | Rect | Color | QVariant | AnyVariant[] | QMap<string, AnyVariant>;

/** What can be written as a `QVariant`. */
export type VariantInput =
  | AnyVariant
  | readonly VariantInput[]
  | QMap<string, VariantInput>
  | ReadonlyMap<string, VariantInput>
  | { readonly [key: string]: VariantInput };

function nameFor(value: unknown): string {
  switch (typeof value) {
    case "undefined":
      return "Invalid";
    case "boolean":
      return "bool";
    case "number":
      return Object.is(value | 0, value) ? "int" : "double";
    case "bigint":
      return value < 2n ** 63n ? "qlonglong" : "qulonglong";
    case "string":
      return "QString";
  }
  if (value === null) return "std::nullptr_t";
  if (Array.isArray(value)) return "QVariantList";
  if (isDate(value)) return "QDateTime";
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (toBytes(value) && /^(Uint8Array|ArrayBuffer)$/.test(tag)) return "QByteArray";
  if (/^(Q?Map|QMultiMap|QMap View)$/.test(tag) || isPlainObject(value)) return "QVariantMap";
  throw misfit(value, "QVariant", "a primitive, Uint8Array, Date, array, QMap, Map, plain object or QVariant");
}

function isPlainObject(value: unknown): value is object {
  const prototype = typeof value === "object" && value !== null && Object.getPrototypeOf(value);
  return prototype === null || (prototype !== false && Object.getPrototypeOf(prototype) === null);
}

function remedy(name: string): string {
  return `Say how it is stored with the option types: { ${JSON.stringify(name.slice(0, 200))}: … }`;
}

function unknownId(stream: QDataStream, id: number, offset: number): QDataStreamError {
  const other = GENERATIONS.find(({ names }) => names.has(id));
  let cause = "The version or the type is probably wrong";
  if (other)
    cause = `The version is probably wrong: under ${other.versions} it is ${other.names.get(id) || "a user type"}`;
  else if (generationOf(stream.version).names.has(numbers.byteSwapped(id))) cause = numbers.otherByteOrder(stream);
  return new QDataStreamError(
    `a QVariant${trailOf(stream).describe()} has the unknown type id ${id}. ${cause}`,
    offset,
  );
}

/** A user type's name, which ends in a zero byte. */
function readName(stream: QDataStream): string {
  const start = stream.position;
  const name = /^([ -~\x80-\xff]+).?$/s.exec(readLatin1(stream))?.[1];
  if (name) return name;
  throw new QDataStreamError("a QVariant's user type has no readable name. The version is probably wrong", start);
}

export const variant: QtType<Variant, VariantInput> = {
  read(stream) {
    const start = stream.position;
    const id = numbers.quint32.read(stream);
    const known = generationOf(stream.version).names.get(id);
    if (known === undefined) throw unknownId(stream, id, start);
    const isNull = stream.version >= QDataStream.Qt_4_2 && numbers.bool.read(stream);
    const name = known === BY_NAME ? readName(stream) : known;
    const builtIn = BUILT_IN.get(name);
    const type = givenType(stream, name) ?? builtIn;
    const trail = trailOf(stream);
    if (!type) {
      const what = `${known === BY_NAME ? "user" : "built-in"} type ${name.slice(0, 200)} (type id ${id})`;
      throw new QDataStreamError(`a QVariant${trail.describe()} has the ${what}. ${remedy(name)}`, start);
    }
    // A given type may hold variants of itself, so it counts toward the depth.
    const read = (): unknown => (type === builtIn ? type.read(stream) : stream.read(type));
    if (!isExact(stream)) return read() as Variant;
    const nulls: boolean[] = [];
    const value = trail.within(nulls, read);
    const nullOutline = isNull ? outline(value) : undefined;
    const origin = { type, nulls: nulls.includes(true) ? nulls.reverse() : undefined, nullOutline };
    return withOrigin(new QVariant(name, value), origin) as unknown as Variant;
  },
  write(stream, input) {
    const typed = input instanceof QVariant;
    const name = typed ? input.type : nameFor(input);
    const value: unknown = typed ? input.value : input;
    const origin = typed ? originOf(input) : undefined;
    const builtIn = BUILT_IN.get(name);
    const type = (typed ? givenType(stream, name) : undefined) ?? builtIn ?? origin?.type;
    if (!type) throw new TypeError(`A QVariant of type ${name} cannot be written. ${remedy(name)}`);
    const { ids } = generationOf(stream.version);
    numbers.quint32.write(stream, ids.get(name) ?? ids.get(BY_NAME)!);
    const isNull = origin
      ? origin.nullOutline !== undefined && origin.nullOutline === outline(value)
      : name === "Invalid" || name === "std::nullptr_t";
    if (stream.version >= QDataStream.Qt_4_2) numbers.bool.write(stream, isNull);
    if (!ids.has(name)) writeLatin1(stream, `${name}\0`);
    trailOf(stream).within(origin?.nulls?.slice(), () =>
      type === builtIn ? type.write(stream, value as never) : stream.write(type, value as never),
    );
  },
};

export const QStringList = listOf(QString);
export const QByteArrayList = listOf(QByteArray);

const variantMap = mapOf(QString, variant);

export const QVariantMap: QtType<
  QMap<string, Variant>,
  Pairs<string, VariantInput> | { readonly [key: string]: VariantInput }
> = {
  read: variantMap.read,
  write: (stream, map) => variantMap.write(stream, isPlainObject(map) ? Object.entries(map) : map),
};

/** Qt 4 follows an invalid variant with a null string. */
const invalid: QtType<undefined> = {
  read(stream): undefined {
    if (stream.version < QDataStream.Qt_5_0) QString.read(stream);
  },
  write(stream, value) {
    if (value !== undefined) throw misfit(value, "an invalid QVariant", "undefined");
    if (stream.version < QDataStream.Qt_5_0) numbers.quint32.write(stream, numbers.NULL_COUNT);
  },
};

const nullPointer: QtType<null> = {
  read: () => null,
  write(_stream, value) {
    if (value !== null) throw misfit(value, "std::nullptr_t", "null");
  },
};

const character: QtType<string> = {
  read: (stream) => String.fromCharCode(numbers.quint16.read(stream)),
  write(stream, value) {
    if (typeof value !== "string" || value.length !== 1) throw misfit(value, "QChar", "a string of length 1");
    numbers.quint16.write(stream, value.charCodeAt(0));
  },
};

const BUILT_IN = new Map<string, QtType<unknown, never>>(
  Object.entries({
    Invalid: invalid,
    "std::nullptr_t": nullPointer,
    bool: numbers.bool,
    char: numbers.qint8,
    "signed char": numbers.qint8,
    uchar: numbers.quint8,
    short: numbers.qint16,
    ushort: numbers.quint16,
    int: numbers.qint32,
    uint: numbers.quint32,
    long: numbers.qint64,
    ulong: numbers.quint64,
    qlonglong: numbers.qint64,
    qulonglong: numbers.quint64,
    float: numbers.float,
    double: numbers.double,
    QChar: character,
    QString,
    QStringList,
    QByteArray,
    QByteArrayList,
    QVariantList: listOf(variant),
    QVariantMap,
    QVariantHash: QVariantMap,
    QDate,
    QTime,
    QDateTime,
    QUrl,
    QUuid,
    QColor,
    QPoint: geometry.QPoint,
    QPointF: geometry.QPointF,
    QSize: geometry.QSize,
    QSizeF: geometry.QSizeF,
    QRect: geometry.QRect,
    QRectF: geometry.QRectF,
  }),
);
