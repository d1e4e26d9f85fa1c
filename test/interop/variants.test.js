// Variants as real programs store them: user types, exact round trips, INI files, and damaged input.

import fc from "fast-check";
import { parseSettingsVariant, QDataStream, QDataStreamError, qt, QVariant } from "qmap-wasm/datastream";
import { describe, expect, test } from "vitest";
import { recordedLines } from "../qt/recordings.js";
import { parseLine, SAMPLES, TYPES } from "../qt/samples.js";

const version = QDataStream.Qt_5_15;
const read = (type, hex, options) => new QDataStream(Buffer.from(hex, "hex"), { version, ...options }).read(type);
const write = (type, value, options) =>
  Buffer.from(new QDataStream(null, { version, ...options }).write(type, value).toBytes()).toString("hex");

/** Maps with the one key "k". */
const BADGE = "0000000100000002006b0000040000000000064261646765000000002a";
const SIZE = "0000000100000002006b000000150000000280000001e0";
const STRINGS = "0000000100000002006b0000000b000000000200000006006600690067000000080070006c0075006d";

test("a user type is read through `types`; without it the error names the type, the keys and the option", () => {
  expect(read(qt.QVariantMap, BADGE, { types: { Badge: qt.qint32 } }).get("k")).toBe(42);
  expect(() => read(qt.QVariantMap, BADGE)).toThrow(/under \["k"\] has the user type Badge.*types: { "Badge"/);
  const types = { QFont: qt.QString };
  const nested = write(qt.QVariantMap, { a: [1, { b: new QVariant("QFont", "Sans") }] }, { types });
  expect(() => read(qt.QVariantMap, nested)).toThrow(/under \["a"\]\[1\]\["b"\] has the built-in type QFont/);
  expect(read(qt.QVariantMap, nested, { types }).get("a")[1].get("b")).toBe("Sans");
});

test("a size, and a date with a null time, read as in Qt", () => {
  expect(read(qt.QVariantMap, SIZE).get("k")).toEqual({ width: 640, height: 480 });
  expect(read(qt.QDateTime, "0000000000258712ffffffff01")).toEqual(new Date("2021-07-14T00:00Z"));
});

test("an exact map is written back as it was, and a changed value keeps its type", () => {
  const exact = { variants: "exact", types: { Badge: qt.qint32 } };
  for (const hex of [BADGE, SIZE, STRINGS]) expect(write(qt.QVariantMap, read(qt.QVariantMap, hex, exact))).toBe(hex);
  const map = read(qt.QVariantMap, STRINGS, exact);
  map.get("k").value.push("sloe");
  const back = read(qt.QVariantMap, write(qt.QVariantMap, map), exact).get("k");
  expect({ ...back }).toEqual({ type: "QStringList", value: ["fig", "plum", "sloe"] });
});

test("a null string stays null until it is given text", () => {
  const variant = read(qt.QVariant, "0000000a01ffffffff", { variants: "exact" });
  expect([variant.value, write(qt.QVariant, variant)]).toEqual(["", "0000000a01ffffffff"]);
  variant.value = "a";
  expect(write(qt.QVariant, variant)).toBe("0000000a00000000020061");
});

test.each([
  ["uint", -1, RangeError],
  ["QChar", "ab", TypeError],
  ["QDate", "2021-02-30", RangeError],
  ["QDate", new Date(0), TypeError],
  ["QTime", "24:00", RangeError],
  ["QUuid", "67c8770b", RangeError],
  ["QUrl", 1, TypeError],
  ["QSize", { x: 1, y: 2 }, TypeError],
  ["QPoint", { x: 0.5, y: 2 }, RangeError],
  ["QRect", { x: 2 ** 31 - 1, y: 0, width: 2, height: 1 }, RangeError],
  ["QColor", "#ff8000", TypeError],
  ["QColor", { spec: "rgb", red: 256, green: 0, blue: 0, alpha: 0 }, RangeError],
  ["Badge", 1, TypeError],
])("a variant of %s refuses %j", (type, value, kind) => {
  expect(() => write(qt.QVariant, new QVariant(type, value))).toThrow(kind);
});

test.each([
  ["a", "a"],
  ["5", "5"],
  ["", ""],
  ["@@home", "@home"],
  ['"a=b; c" ; note', "a=b; c"],
  [" x\u3000, \u00a0y\r", ["x\u3000", "\u00a0y"]],
  ["a, b ; note, k=v", ["a", "b"]],
  ["@Size(1 2) ; (note)", { width: 1, height: 2 }],
  ["@String(a;b)", "a;b"],
  ["@ByteArray(a);b)", Uint8Array.of(97, 41, 59, 98)],
  ["@ByteArray(a) ; a note (old)", Uint8Array.of(97)],
  ["@Size(1 2) ; a)", { width: 1, height: 2 }],
])("the setting %j is %j", (text, value) => expect(parseSettingsVariant(text)).toEqual(value));

test("bad options and bad settings are refused by name", () => {
  expect(() => new QDataStream(null, { variants: "same" })).toThrow(/"plain" or "exact"/);
  expect(() => new QDataStream(null, { types: { Badge: "int" } })).toThrow(/for "Badge"/);
  expect(() => new QVariant(7, "uint")).toThrow(/name of a Qt type/);
  expect(() => parseSettingsVariant(undefined)).toThrow(TypeError);
  expect(() => parseSettingsVariant("@Font(1 2)")).toThrow(/not of the form @Variant/);
  expect(() => parseSettingsVariant("@Size(1 2.5)")).toThrow(/32-bit integers width, height/);
  expect(() => parseSettingsVariant("size=@Size(1 2)")).toThrow(/whole key=value line/);
  expect(() => parseSettingsVariant(String.raw`@Variant(\x100)`)).toThrow(/stands for no byte/);
  expect(() => parseSettingsVariant(String.raw`@Variant(\0\0\0\x1\x1\0)`)).toThrow(/1 bytes follow/);
});

describe("any input gives a value or a QDataStreamError", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.constantFrom(0, 1, 0x7f, 0xff), fc.nat(255))), {
    minLength: 1,
    maxLength: 4,
    size: "max",
  });
  const variants = fc.constantFrom("plain", "exact");

  /** Runs `attempt` on each sample, and requires that both outcomes occur. */
  function fuzz(arbitraries, attempt) {
    const outcomes = new Set();
    const property = fc.property(...arbitraries, (...sample) => {
      try {
        attempt(...sample);
        outcomes.add("value");
      } catch (error) {
        if (!(error instanceof QDataStreamError)) throw error;
        outcomes.add("error");
      }
    });
    fc.assert(property, { seed: 18, numRuns: 10_000 });
    expect(outcomes.size).toBe(2);
  }

  test("random bytes, for every reader", () => {
    const types = Object.values(qt).filter((type) => type.read);
    const bytes = fc.array(fc.oneof(fc.constant(0), fc.constant(0), fc.nat(70), fc.nat(255)), { size: "+1" });
    fuzz([fc.constantFrom(...types), bytes, fc.integer({ min: 7, max: 24 }), variants], (type, list, number, mode) =>
      new QDataStream(Uint8Array.from(list), { version: number, variants: mode }).read(type),
    );
  });

  test("what Qt wrote, with a few bytes changed", () => {
    const lines = recordedLines("written", 6).map(parseLine);
    fuzz(
      [fc.nat(lines.length - 1), edits, variants, fc.option(fc.integer({ min: 7, max: 24 }), { freq: 2 })],
      (index, changes, mode, number) => {
        const { name, hex, options } = lines[index];
        const bytes = Buffer.from(hex, "hex");
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        new QDataStream(bytes, { ...options, version: number ?? options.version, variants: mode }).read(
          SAMPLES[name]?.type ?? qt.QVariantMap,
        );
      },
    );
  });

  test("what QSettings wrote, with a few characters changed", () => {
    const settings = recordedLines("settings", 6).flatMap((line) => line.split(/=(.*)/s, 2).slice(1));
    const letters = '\\x0179af")(@,\n中';
    fuzz([fc.constantFrom(...settings), edits, variants], (text, changes, mode) => {
      const units = [...text];
      for (const [at, pick] of changes) units[at % units.length] = letters[pick % letters.length];
      parseSettingsVariant(units.join(""), { types: TYPES, variants: mode });
    });
  });
});
