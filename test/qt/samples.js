// The samples of streams.cpp, as JavaScript reads them. Those that `differ` hold something that a plain
// value cannot say, such as a null string or a time zone, so writing them again gives other bytes.

import { QMap, QMultiMap } from "qmap-wasm";
import { qt } from "qmap-wasm/datastream";

/** The zone in which the local times were recorded. */
export const ZONE = "Europe/Berlin";

const utc = new Date("2021-07-04T13:14:15.016Z");
const bytes = (...values) => Uint8Array.from(values);
const map = (object) => new QMap(Object.entries(object));
const sample = (type, value, more = {}) => ({ type, value, ...more });
const list = (type, ...values) => sample(qt.QList(type), values);
const differ = { differs: true };

export const SAMPLES = {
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
];

export function parseLine(line) {
  const [name, version, byteOrder, floatingPointPrecision, hex] = line.split(" ");
  return {
    name,
    hex,
    settings: line.slice(0, line.lastIndexOf(" ")),
    options: { version: Number(version), byteOrder, floatingPointPrecision },
  };
}
