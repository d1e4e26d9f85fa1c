import { QMap } from "qmap-wasm";
import { QDataStream, qt } from "qmap-wasm/datastream";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { recordedLines } from "./recordings.js";
import { parseLine, READ_BACK, SAMPLES, ZONE } from "./samples.js";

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

function ourHex({ name, options }) {
  return Buffer.from(new QDataStream(null, options).write(SAMPLES[name].type, SAMPLES[name].value).toBytes()).toString(
    "hex",
  );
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

  test("wrote a QPoint variant, which we refuse by its id", () => {
    for (const { hex, options } of linesOf("written", major, "point")) {
      expect(() => new QDataStream(Buffer.from(hex, "hex"), options).read(qt.QVariant)).toThrow(/type id 25\b/);
    }
  });
});

test.each(Object.keys(SAMPLES).filter((name) => !SAMPLES[name].differs))("our %s has Qt 6's bytes", (name) => {
  for (const line of linesOf("written", 6, name)) expect(ourHex(line), line.settings).toBe(line.hex);
});

test("a Qt 5 QMap with repeated keys keeps them when read as a QMap", () => {
  const { hex, options } = linesOf("written", 5, "multi")[0];
  const map = new QDataStream(Buffer.from(hex, "hex"), options).read(qt.QMap(qt.qint32, qt.QString));
  expect(map.values(0)).toEqual(["6", "3", "0"]);
});
