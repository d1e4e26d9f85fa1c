import fc from "fast-check";
import { QMap } from "qmap-wasm";
import * as entry from "qmap-wasm/datastream";
import { describe, expect, test, vi } from "vitest";
import { SAMPLES, TYPES } from "../qt/samples.js";

const { QDataStream, QDataStreamError, qt } = entry;
const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const written = (type, value, options) => new QDataStream(null, options).write(type, value).toBytes();
const again = (type, value, options) => new QDataStream(written(type, value, options), options).read(type);

function failure(bytes, type, options) {
  const stream = new QDataStream(bytes, options);
  try {
    stream.read(type);
  } catch (error) {
    expect(error).toBeInstanceOf(QDataStreamError);
    expect(stream.position).toBe(0);
    return error;
  }
  return undefined;
}

test("the entry exports nothing else", () => {
  expect(Object.keys(entry).sort()).toEqual([
    "QDataStream",
    "QDataStreamError",
    "QVariant",
    "parseSettingsVariant",
    "qt",
  ]);
});

test("reads any view of a buffer, and never changes it", () => {
  const { buffer } = Uint8Array.of(9, 9, 0, 0, 0, 1, 5, 9);
  for (const view of [new Uint8Array(buffer, 2, 5), new DataView(buffer, 2, 5), buffer.slice(2, 7)]) {
    const stream = new QDataStream(view);
    stream.read(qt.QByteArray).fill(0);
    expect([stream.position, stream.atEnd()]).toEqual([5, true]);
    stream.position = 3;
    expect(stream.write(qt.quint32, 7).toBytes()).toEqual(Uint8Array.of(0, 0, 0, 0, 0, 0, 7));
  }
  expect([...new Uint8Array(buffer)]).toEqual([9, 9, 0, 0, 0, 1, 5, 9]);
});

test.each([
  [["text"], /ArrayBuffer/],
  [[{ version: 20 }], /options come second/],
  [[null, { version: 6 }], /Qt_4_0/],
  [[null, { version: "20" }], /version/],
  [[null, { byteOrder: "be" }], /"big" or "little"/],
  [[null, { precision: "single" }], /Unknown option/],
  [[null, 20], /object/],
])("refuses the arguments %j", (args, message) => {
  expect(() => new QDataStream(...args)).toThrow(message);
});

test("refuses what is no type, position or count", () => {
  const stream = new QDataStream();
  for (const use of [
    () => stream.read(qt.QList),
    () => stream.write(undefined, 1),
    () => qt.QMap(qt.QString),
    () => stream.writeRawData("a"),
  ])
    expect(use).toThrow(TypeError);
  for (const use of [() => (stream.position = 1), () => stream.readRawData(-1)]) expect(use).toThrow(RangeError);
});

test("users' types nest with Qt's, and may be keys", () => {
  const point = {
    read: (stream) => ({ x: stream.read(qt.qint32), y: stream.read(qt.qint32) }),
    write: (stream, { x, y }) => stream.write(qt.qint32, x).write(qt.qint32, y),
    compare: (a, b) => a.x - b.x || a.y - b.y,
  };
  const map = again(qt.QMap(point, qt.QList(point)), [
    [{ x: 2, y: 0 }, []],
    [{ x: 1, y: 5 }, [{ x: 7, y: 8 }]],
  ]);
  expect([map.firstKey(), map.get({ x: 1, y: 5 })]).toEqual([{ x: 1, y: 5 }, [{ x: 7, y: 8 }]]);
  expect(
    again(qt.QMap(qt.QStringList, qt.bool), [
      [["b"], true],
      [["a", "z"], true],
      [["a"], true],
    ]).keys(),
  ).toEqual([["a"], ["a", "z"], ["b"]]);
  expect(
    again(
      qt.QMap(qt.bool, qt.bool),
      new Map([
        [true, true],
        [false, true],
      ]),
    ).keys(),
  ).toEqual([false, true]);
});

test("a map is written in its key type's order, whatever its own", () => {
  const type = qt.QMap(qt.QString, qt.qint8);
  const pairs = [
    ["B", 1],
    ["a", 2],
  ];
  expect(written(type, new QMap(pairs, { compare: (a, b) => a.localeCompare(b) }))).toEqual(written(type, pairs));
});

test("variants come back as they went, under any version", () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      fc.constantFrom(undefined, null, true, -0, 2 ** 31),
      fc.double(),
      fc.integer(),
      fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n),
      fc.string({ unit: "binary" }),
      fc.uint8Array(),
      fc.date({ min: new Date("0001-01-01") }),
      fc.array(tie("value"), { maxLength: 3 }),
    ),
  }));
  fc.assert(
    fc.property(
      value,
      fc.integer({ min: 7, max: 24 }),
      (each, version) => void expect(again(qt.QVariant, each, { version })).toEqual(each),
    ),
    { seed: 5, numRuns: 500 },
  );
  expect([...again(qt.QVariant, { b: 1, a: new Map([["c", 2]]) }).get("a")]).toEqual([["c", 2]]);
});

test("local times read as Date reads them, around changes of the clocks and before standard time", () => {
  for (const zone of ["Europe/Berlin", "America/New_York"]) {
    vi.stubEnv("TZ", zone);
    for (const text of [
      "2021-03-28T02:30",
      "2021-03-28T12:00",
      "2021-10-31T02:30",
      "2021-11-07T01:30",
      "2021-03-14T02:30",
      "1850-01-01T00:00",
    ]) {
      const bytes = written(qt.QDateTime, new Date(`${text}Z`));
      bytes[12] = 0;
      expect(new QDataStream(bytes).read(qt.QDateTime), `${text} in ${zone}`).toEqual(new Date(text));
    }
  }
  vi.unstubAllEnvs();
});

test("Qt 6.7's extended sizes are read", () => {
  const bytes = hex("fffffffe 0000000000000002 0061");
  expect(new QDataStream(bytes, { version: QDataStream.Qt_6_7 }).read(qt.QString)).toBe("a");
  expect(failure(bytes, qt.QString, { version: QDataStream.Qt_6_6 }).message).toMatch(/claims a size of 4294967294/);
});

describe("writing", () => {
  const cyclic = [];
  cyclic.push(cyclic);
  test.each([
    ["qint32", 1.5],
    ["qint32", 2 ** 31],
    ["qint32", NaN],
    ["qint32", "1"],
    ["quint8", -1],
    ["qint64", 1],
    ["qint64", 2n ** 63n],
    ["quint64", -1n],
    ["float", 1e39],
    ["double", 1n],
    ["bool", 1],
    ["QString", null],
    ["QByteArray", "a"],
    ["QDateTime", 0],
    ["QStringList", "ab"],
    ["QStringList", ["a", 1]],
    ["QVariantMap", [[1, 1]]],
    ["QVariantMap", [1]],
    ["QVariantMap", 1],
    ["QVariant", new Set()],
    ["QVariant", new Float64Array(1)],
    ["QVariant", [2n ** 64n]],
    ["QVariant", cyclic],
  ])("refuses what does not fit %s, and leaves the stream as it was (%#)", (type, value) => {
    const stream = new QDataStream().writeRawData(Uint8Array.of(1, 2, 3, 4, 5, 6));
    stream.position = 1;
    expect(() => stream.write(qt[type], value)).toThrow(/does not fit|cannot be written|pairs|nested more than 256/);
    expect([stream.position, [...stream.toBytes()]]).toEqual([1, [1, 2, 3, 4, 5, 6]]);
  });

  test("refuses a double too large for single precision, a NaN key, and a date before Qt 4's", () => {
    expect(() => written(qt.double, 1e300, { floatingPointPrecision: "single" })).toThrow(RangeError);
    expect(() => written(qt.QMap(qt.double, qt.bool), [[NaN, true]])).toThrow(RangeError);
    expect(() => written(qt.QDateTime, new Date(-8e15), { version: QDataStream.Qt_4_8 })).toThrow(RangeError);
  });
});

describe("bad bytes", () => {
  test("every cut-off sample gives an error with an offset", () => {
    const options = { types: TYPES };
    for (const { type, value, input = value } of Object.values(SAMPLES)) {
      const bytes = written(type, input, options);
      for (let length = 0; length < bytes.length; length++)
        expect(failure(bytes.subarray(0, length), type, options).offset).toBeLessThanOrEqual(length);
    }
  });

  test("errors name the likely cause", () => {
    const little = { byteOrder: "little" };
    expect(failure(written(qt.QStringList, ["a"], little), qt.QStringList).message).toMatch(
      /At byte 0.*byteOrder: "little"/,
    );
    expect(failure(written(qt.QVariant, 1), qt.QVariant, little).message).toMatch(/byteOrder: "big"/);
    expect(failure(written(qt.QDateTime, new Date(0), { version: 12 }), qt.QDateTime).message).toMatch(/version/);
    expect(failure(hex("00000001 7fffff7f"), qt.QList(qt.QStringList))).toMatchObject({ offset: 4 });
    expect(failure(hex("00000400 00"), qt.QVariant).message).toMatch(/1024.*version.*Qt_5_15 it is a user type/);
    expect(failure(hex("00000009 00 00000001".repeat(100_000)), qt.QVariant).message).toMatch(
      /nested more than 256 deep/,
    );
    expect(failure(hex("00000001 7ff8000000000000 01"), qt.QMap(qt.double, qt.bool)).message).toMatch(/NaN/);
  });
});
