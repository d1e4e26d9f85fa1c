// The samples of streams.cpp, as JavaScript reads them. Those that `differ` hold something that a plain
// value cannot say, such as a null string or a time zone, so writing them again gives other bytes.

import { QMap, QMultiMap } from "qmap-wasm";
import { QDataStream, qt, QVariant } from "qmap-wasm/datastream";

/** The zone in which the local times were recorded. */
export const ZONE = "Europe/Berlin";

const utc = new Date("2021-07-04T13:14:15.016Z");
const bytes = (...values) => Uint8Array.from(values);
const map = (object) => new QMap(Object.entries(object));
const sample = (type, value, more = {}) => ({ type, value, ...more });
const list = (type, ...values) => sample(qt.QList(type), values);
const differ = { differs: true };

const UUID = "67c8770b-44f1-410a-ab9a-f9b5446f13ee";
const orange = { spec: "rgb", red: 255, green: 128, blue: 0, alpha: 64 };
const opaque = (spec, channels) => ({ spec, ...channels, alpha: 255 });

const isWide = (stream) => stream.version >= QDataStream.Qt_6_0;

export const TYPES = {
  Badge: qt.qint32,
  "QMap<int,int>": qt.QMap(qt.qint32, qt.qint32),
  QBitArray: {
    read(stream) {
      const count = Number(stream.read(isWide(stream) ? qt.quint64 : qt.quint32));
      return { count, bits: stream.readRawData(Math.ceil(count / 8)) };
    },
    write: (stream, { count, bits }) =>
      (isWide(stream) ? stream.write(qt.quint64, BigInt(count)) : stream.write(qt.quint32, count)).writeRawData(bits),
  },
};

/** Key, Qt's type and value. */
export const TYPED = [
  ["badge", "Badge", 42],
  ["pairs", "QMap<int,int>", new QMap([[1, 2]])],
  ["bits", "QBitArray", { count: 3, bits: bytes(7) }],
  ["uint", "uint", 4e9],
  ["double", "double", 2],
  ["float", "float", 1.5],
  ["short", "short", -3],
  ["char", "QChar", "q"],
  ["strings", "QStringList", ["fig", "plum"]],
  ["hash", "QVariantHash", map({ k: 1 })],
  ["chunks", "QByteArrayList", [bytes(97), bytes()]],
  ["url", "QUrl", "https://example.com/a%20b?q=1,2;3"],
  ["uuid", "QUuid", UUID],
  ["date", "QDate", "2021-07-14"],
  ["time", "QTime", "09:30:15.250"],
  ["point", "QPoint", { x: 1, y: -2 }],
  ["pointF", "QPointF", { x: 0.5, y: -2 }],
  ["size", "QSize", { width: 640, height: 480 }],
  ["sizeF", "QSizeF", { width: 0.5, height: 2 }],
  ["rect", "QRect", { x: 1, y: 2, width: 30, height: 40 }],
  ["rectF", "QRectF", { x: 0.5, y: 2, width: 30, height: 40 }],
  ["color", "QColor", orange],
];

const VALUE_TYPES = {
  urls: list(qt.QUrl, "https://example.com/caf%C3%A9%201?q=a#b", "file:///tmp/x", ""),
  uuids: list(qt.QUuid, UUID, "00000000-0000-0000-0000-000000000000"),
  dates: list(qt.QDate, "2021-07-14", "2000-02-29", "0001-01-01", "0000-12-31", "+012345-06-07", null),
  farDates: list(qt.QDate, "-1999999999-01-01", "+2000000000-12-31"),
  times: list(qt.QTime, "09:30:15.250", "00:00:00.000", "23:59:59.999", null),
  byDay: sample(
    qt.QMap(qt.QDate, qt.qint8),
    QMap.fromArrays([null, "2021-07-14", "+012345-06-07"], [3, 2, 1], { compare: qt.QDate.compare }),
  ),
  points: list(qt.QPoint, { x: 1, y: -2 }),
  pointsF: list(qt.QPointF, { x: 0.5, y: -2 }),
  sizes: list(qt.QSize, { width: 640, height: 480 }, { width: -1, height: -1 }),
  sizesF: list(qt.QSizeF, { width: 0.5, height: 2 }),
  rects: list(qt.QRect, { x: 1, y: -2, width: 30, height: 40 }, { x: 0, y: 0, width: 0, height: 0 }),
  rectsF: list(qt.QRectF, { x: 0.5, y: -2, width: 30, height: 40 }),
  colors: list(
    qt.QColor,
    orange,
    opaque("rgb", { red: 1 / 257, green: 2 / 257, blue: 3 / 257 }),
    opaque("hsv", { hue: 120, saturation: 255, value: 10 }),
    opaque("hsv", { hue: -1, saturation: 0, value: 10 }),
    opaque("hsl", { hue: 359, saturation: 1, lightness: 2 }),
    opaque("cmyk", { cyan: 1, magenta: 2, yellow: 3, black: 4 }),
    { spec: "extendedRgb", red: 1.5, green: -0.25, blue: 0, alpha: 1 },
    opaque("invalid"),
  ),
  chunks: sample(qt.QByteArrayList, [bytes(97, 98), bytes()]),
  typed: sample(qt.QVariantMap, new QMap(TYPED.map(([key, , value]) => [key, value])), {
    input: TYPED.map(([key, type, value]) => [key, new QVariant(type, value)]),
  }),
};

/** Variant maps that we read from Qt's bytes with `variants: "exact"`, and write back. */
export const EXACT = ["exactNulls", "exactClocks", "exactNumbers", "exactHash"];

export const SAMPLES = {
  ...VALUE_TYPES,
  bool: list(qt.bool, true, false),
  qint8: list(qt.qint8, -128, 1, 127),
  quint8: list(qt.quint8, 0, 1, 255),
  qint16: list(qt.qint16, -32768, 1, 32767),
  quint16: list(qt.quint16, 0, 1, 65535),
  qint32: list(qt.qint32, -(2 ** 31), 1, 2 ** 31 - 1),
  quint32: list(qt.quint32, 0, 1, 2 ** 32 - 1),
  qint64: list(qt.qint64, -(2n ** 63n), 1n, 2n ** 63n - 1n),
  quint64: list(qt.quint64, 0n, 1n, 2n ** 64n - 1n),
  float: list(qt.float, Math.fround(0.1), -2.5, Infinity),
  double: { ...list(qt.double, 0.1, -0, -Infinity), single: [Math.fround(0.1), -0, -Infinity] },
  strings: sample(qt.QStringList, ["", "hé 😀", "\ud800", "\0"]),
  nullString: sample(qt.QString, "", differ),
  bytes: list(qt.QByteArray, bytes(), bytes(0, 255)),
  nullBytes: sample(qt.QByteArray, bytes(), differ),
  utc: list(qt.QDateTime, utc, new Date("1969-12-31T13:14:15.016Z"), new Date(NaN)),
  local: {
    ...list(qt.QDateTime, new Date("2021-07-04T13:14:15.016+02:00"), new Date("2021-01-04T13:14:15.016+01:00")),
    ...differ,
  },
  offset: sample(qt.QDateTime, new Date("2021-07-04T13:14:15.016-05:30"), differ),
  zones: {
    ...list(qt.QDateTime, new Date("2021-07-04T13:14:15.016-04:00"), new Date("2021-07-04T13:14:15.016+01:30")),
    ...differ,
  },
  scores: sample(qt.QMap(qt.QString, qt.qint32), map({ bo: -2, al: 1, Cy: 3, "": 0 })),
  huge: sample(
    qt.QMap(qt.quint64, qt.bool),
    new QMap(
      [
        [1n, true],
        [2n ** 63n, true],
        [2n ** 64n - 1n, false],
      ],
      { compare: (a, b) => Number(a - b) },
    ),
  ),
  nested: sample(
    qt.QMap(qt.double, qt.QMap(qt.qint64, qt.QStringList)),
    new QMap([
      [
        2.5,
        new QMap([
          [-1n, ["x", "y"]],
          [7n, []],
        ]),
      ],
      [-1, new QMap()],
    ]),
  ),
  byBytes: sample(
    qt.QMap(qt.QByteArray, qt.qint8),
    new QMap(
      [
        [bytes(255), 1],
        [bytes(97), 2],
        [bytes(97, 98), 3],
      ],
      { compare: Buffer.compare },
    ),
  ),
  byDate: sample(
    qt.QMap(qt.QDateTime, qt.qint8),
    new QMap(
      [
        [utc, 1],
        [new Date(utc - 86_400_000), 2],
      ],
      { compare: (a, b) => a - b },
    ),
  ),
  multi: sample(
    qt.QMultiMap(qt.qint32, qt.QString),
    new QMultiMap([0, 1, 2, 3, 4, 5, 6].map((i) => [i % 3, String(i)])),
  ),
  invalid: sample(qt.QVariant, undefined),
  variants: sample(
    qt.QVariantMap,
    map({
      bool: true,
      int: -7,
      long: -(2n ** 40n),
      huge: 2n ** 64n - 1n,
      double: 2.5,
      text: "hi",
      bytes: bytes(97, 98),
      date: utc,
      none: undefined,
      list: [1, "two", undefined, map({ deep: false })],
    }),
  ),
  narrowVariants: sample(qt.QList(qt.QVariant), [4e9, 1.5, -3, 200, "q", ["a"], map({ k: 1 }), ""], differ),
  nullPointer: sample(qt.QVariant, null),
};

/** The samples whose bytes, as we write them, are given to Qt to read. */
export const READ_BACK = [
  "variants",
  "invalid",
  "nullPointer",
  "multi",
  "scores",
  "utc",
  "local",
  "zones",
  "nullString",
  ...Object.keys(VALUE_TYPES),
  ...EXACT,
];

export function rewritten(hex, options) {
  const read = new QDataStream(Buffer.from(hex, "hex"), { ...options, variants: "exact" }).read(qt.QVariantMap);
  return Buffer.from(new QDataStream(null, options).write(qt.QVariantMap, read).toBytes()).toString("hex");
}

/** Our bytes for a line that Qt wrote. */
export function ourHex({ name, hex, options }) {
  if (EXACT.includes(name)) return rewritten(hex, options);
  const { type, value, input = value } = SAMPLES[name];
  return Buffer.from(new QDataStream(null, options).write(type, input).toBytes()).toString("hex");
}

export function parseLine(line) {
  const [name, version, byteOrder, floatingPointPrecision, hex] = line.split(" ");
  return {
    name,
    hex,
    settings: line.slice(0, line.lastIndexOf(" ")),
    options: { version: Number(version), byteOrder, floatingPointPrecision, types: TYPES },
  };
}
