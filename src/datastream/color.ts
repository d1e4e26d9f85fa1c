// QColor: a colour model, and five 16-bit words: alpha, and then up to four channels.

import { misfit, outOfRange, QDataStreamError } from "./error.js";
import { qint8, quint16 } from "./numbers.js";
import type { QtType } from "./stream.js";

/**
 * A colour in the model that it was stored in. Channels run from 0 to 255, with fractions where Qt's 16 bits need
 * them; a hue is in degrees, or -1 for a grey; and in `"extendedRgb"` full strength is 1.
 */
export type Color = {
  alpha: number;
  /** The words that the model does not use. Present only if one is not zero. */
  unused?: number[];
} & (
  | { spec: "invalid" }
  | { spec: "rgb" | "extendedRgb"; red: number; green: number; blue: number }
  | { spec: "hsv"; hue: number; saturation: number; value: number }
  | { spec: "hsl"; hue: number; saturation: number; lightness: number }
  | { spec: "cmyk"; cyan: number; magenta: number; yellow: number; black: number }
);

const WORDS = 5;
const GREY = 0xffff;

/** In the order of Qt's `QColor::Spec`. */
const MODELS = [
  ["invalid", "alpha"],
  ["rgb", "alpha", "red", "green", "blue"],
  ["hsv", "alpha", "hue", "saturation", "value"],
  ["cmyk", "alpha", "cyan", "magenta", "yellow", "black"],
  ["hsl", "alpha", "hue", "saturation", "lightness"],
  ["extendedRgb", "alpha", "red", "green", "blue"],
];

function fromHalf(word: number): number {
  const [exponent, fraction] = [(word >> 10) & 31, word & 1023];
  const size =
    exponent === 31 ? (fraction ? NaN : Infinity) : (exponent ? 1024 + fraction : 2 * fraction) * 2 ** (exponent - 25);
  return word >> 15 ? -size : size;
}

/** The nearest half-precision float, or NaN if the number is too large for one. */
function toHalf(value: number): number {
  if (Number.isNaN(value)) return 0x7e00;
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  if (!Number.isFinite(value)) return sign | 0x7c00;
  const exponent = Math.max(-14, Math.floor(Math.log2(Math.abs(value))));
  const bits = (exponent + 14) * 1024 + Math.round(Math.abs(value) * 2 ** (10 - exponent));
  return bits < 0x7c00 ? sign | bits : NaN;
}

function fromWord(word: number, spec: string, channel: string): number {
  if (spec === "extendedRgb") return fromHalf(word);
  return channel === "hue" ? (word === GREY ? -1 : word / 100) : word / 257;
}

function toWord(value: number, spec: string, channel: string): number {
  if (spec === "extendedRgb") return toHalf(value);
  return channel === "hue" ? (value === -1 ? GREY : Math.round(value * 100)) : Math.round(value * 257);
}

export const QColor: QtType<Color> = {
  read(stream) {
    const start = stream.position;
    const model = MODELS[qint8.read(stream)];
    if (!model) throw new QDataStreamError("a QColor has an unknown colour model. The type is probably wrong", start);
    const [spec, ...channels] = model;
    const words = Array.from({ length: WORDS }, () => quint16.read(stream));
    const color: Record<string, unknown> = { spec };
    for (const [i, channel] of channels.entries()) color[channel] = fromWord(words[i], spec, channel);
    const unused = words.slice(channels.length);
    if (unused.some(Boolean)) color.unused = unused;
    return color as Color;
  },
  write(stream, color) {
    const index = MODELS.findIndex(([spec]) => spec === color?.spec);
    if (index < 0) throw misfit(color, "QColor", 'an object such as { spec: "rgb", red, green, blue, alpha }');
    const [spec, ...channels] = MODELS[index];
    qint8.write(stream, index);
    for (const channel of channels) {
      const value = (color as Record<string, unknown>)[channel];
      if (typeof value !== "number") throw misfit(value, `the ${channel} of a QColor`, "a number");
      const word = toWord(value, spec, channel);
      if (!(word >= 0 && word <= 0xffff)) throw outOfRange(value, `the ${channel} of a QColor`);
      quint16.write(stream, word);
    }
    for (let i = 0; i < WORDS - channels.length; i++) quint16.write(stream, color.unused?.[i] ?? 0);
  },
};
