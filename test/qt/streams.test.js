import { QMap } from "qmap-wasm";
import { parseSettingsVariant, QDataStream, qt } from "qmap-wasm/datastream";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { recordedLines } from "./recordings.js";
import { EXACT, ourHex, parseLine, READ_BACK, rewritten, SAMPLES, TYPED, TYPES, ZONE } from "./samples.js";

beforeAll(() => void vi.stubEnv("TZ", ZONE));

function plain(value) {
  if (value instanceof QMap) return { [value[Symbol.toStringTag]]: plain([...value]) };
  return Array.isArray(value) ? value.map(plain) : value;
}

function linesOf(file, major, name) {
  const lines = recordedLines(file, major)
    .map(parseLine)
    .filter((line) => line.name === name);
  expect(lines.length).toBeGreaterThanOrEqual(20);
  return lines;
}

describe.each([5, 6])("Qt %i", (major) => {
  test.each(Object.keys(SAMPLES))("wrote %s, and we read it under every setting", (name) => {
    const { type, value, single = value } = SAMPLES[name];
    for (const { hex, options, settings } of linesOf("written", major, name)) {
      const stream = new QDataStream(Buffer.from(hex, "hex"), options);
      const narrowed = options.floatingPointPrecision === "single" && options.version >= QDataStream.Qt_4_6;
      expect(plain(stream.read(type)), settings).toStrictEqual(plain(narrowed ? single : value));
      expect(stream.atEnd(), settings).toBe(true);
    }
  });

  test.each(READ_BACK)("read back our %s as equal under every setting", (name) => {
    const ours = linesOf("written", major, name).map((line) => `${line.settings} ${ourHex(line)}`);
    expect(linesOf("accepted", major, name).map(({ settings, hex }) => `${settings} ${hex}`)).toEqual(ours);
  });

  test("wrote each built-in type, which we call by Qt's name and, if we read it, write back", () => {
    const refused = new Set();
    for (const line of recordedLines("types", major)) {
      const [, version, hex, name] = /^(\d+) (\w+) (.+)$/.exec(line);
      const stream = new QDataStream(Buffer.from(hex, "hex"), { version: +version, variants: "exact" });
      let variant;
      try {
        variant = stream.read(qt.QVariant);
      } catch (error) {
        expect(error.message, line).toContain(`types: { "${name}"`);
        refused.add(name);
        continue;
      }
      expect(variant.type).toBe(name);
      const bytes = new QDataStream(null, { version: +version }).write(qt.QVariant, variant).toBytes();
      expect(Buffer.from(bytes).toString("hex"), line).toBe(hex);
    }
    expect([...refused]).toEqual(expect.arrayContaining(["QFont", "QSizePolicy", "QKeySequence", "QJsonValue"]));
  });

  test("wrote an INI file, whose variants we read with or without their quotes", () => {
    const ini = Object.fromEntries(recordedLines("settings", major).map((line) => line.split(/=(.*)/s, 2)));
    expect([ini.typed[0], ini.unquoted[0]]).toEqual(['"', "@"]);
    for (const text of [ini.typed, ini.typed.slice(1, -1), ` ${ini.typed}\r`])
      expect(plain(parseSettingsVariant(text, { types: TYPES }))).toStrictEqual(plain(SAMPLES.typed.value));
    const exact = parseSettingsVariant(ini.typed, { types: TYPES, variants: "exact" });
    expect(TYPED.map(([key]) => exact.value.get(key).type)).toEqual(TYPED.map(([, type]) => type));
    expect([...parseSettingsVariant(ini.everyByte).get("k")]).toEqual(
      Array.from({ length: 256 }, (_, byte) => [byte, 0x37, 0x66]).flat(),
    );
    expect([...parseSettingsVariant(ini.unquoted)]).toEqual([["a", 1]]);
    expect(parseSettingsVariant(ini.color)).toEqual(SAMPLES.colors.value[0]);
    expect(parseSettingsVariant(ini.when)).toEqual(new Date("2021-07-04T13:14:15.016-04:00"));
  });

  const settingOf = (name) =>
    recordedLines("settings", major)
      .find((line) => line.startsWith(`${name}=`))
      .slice(name.length + 1);
  const rgb = (red, green, blue) => ({ spec: "rgb", alpha: 255, red, green, blue });

  test.each([
    ["colors", "QVariantList", [rgb(1, 2, 3), rgb(4, 5, 6)]],
    ["bytes", "QByteArray", Uint8Array.from({ length: 768 }, (_, i) => [i / 3, 0x37, 0x66][i % 3])],
    ["noBytes", "QByteArray", new Uint8Array(0)],
    ["withZero", "QString", "a\0é中, (b)"],
    ["rect", "QRect", { x: -1, y: 2, width: 30, height: 40 }],
    ["size", "QSize", { width: 640, height: 480 }],
    ["point", "QPoint", { x: 3, y: -4 }],
    ["invalid", "Invalid", undefined],
    [
      "mixed",
      "QVariantList",
      [{ width: 1, height: 2 }, "a, b", "@at", "", " c ", "7", new TextEncoder().encode("x),@y"), undefined],
    ],
    ["single", "QVariantList", [{ x: 1, y: 2 }]],
  ])("wrote the setting %s, a %s", (name, type, value) => {
    const text = settingOf(name);
    expect([parseSettingsVariant(text, { variants: "exact" }).type, parseSettingsVariant(text)]).toStrictEqual([
      type,
      value,
    ]);
  });

  test("wrote a time that no Date can hold, which is the cause that we name", () => {
    expect(() => parseSettingsVariant(settingOf("far"))).toThrow(/\+300000-01-01 lies beyond the range of Date/);
  });
});

test.each(Object.keys(SAMPLES).filter((name) => !SAMPLES[name].differs))("our %s has Qt 6's bytes", (name) => {
  for (const line of linesOf("written", 6, name)) expect(ourHex(line), line.settings).toBe(line.hex);
});

// A hash is in no order, so its bytes may differ.
test.each(["typed", "variants", ...EXACT.filter((name) => name !== "exactHash")])(
  "Qt 6's %s, read exactly, is written back byte for byte",
  (name) => {
    for (const { hex, options, settings } of linesOf("written", 6, name))
      expect(rewritten(hex, options), settings).toBe(hex);
  },
);

test("a Qt 5 QMap with repeated keys keeps them when read as a QMap", () => {
  const { hex, options } = linesOf("written", 5, "multi")[0];
  const map = new QDataStream(Buffer.from(hex, "hex"), options).read(qt.QMap(qt.qint32, qt.QString));
  expect(map.values(0)).toEqual(["6", "3", "0"]);
});
