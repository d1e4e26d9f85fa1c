// QSettings keeps a variant in an INI file as `@Variant(…)`: the bytes of a stream, with the escapes of C.

import { QDataStreamError } from "./error.js";
import type { QVariant } from "./qvariant.js";
import { deviceOf, QDataStream, type QDataStreamOptions } from "./stream.js";
import { type AnyVariant, variant } from "./variant.js";

/** QSettings writes a lone date and time with a later version, which can store its zone. */
const VERSIONS: Record<string, number> = { Variant: QDataStream.Qt_4_0, DateTime: QDataStream.Qt_5_6 };
const LETTERS: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

function unescape(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  const escape = /\\(?:x([\da-fA-F]+)|([0-7]+)|([abtnvfr])|(["'?\\]))/y;
  let length = 0;
  for (let at = 0; at < text.length; length++) {
    const start = at;
    let byte = text.charCodeAt(at++);
    if (text[start] === "\\") {
      escape.lastIndex = start;
      const [whole = "\\ ", hex, octal, letter, itself] = escape.exec(text) ?? [];
      byte = hex ? parseInt(hex, 16) : octal ? parseInt(octal, 8) : (LETTERS[letter] ?? itself?.charCodeAt(0));
      at = start + whole.length;
    }
    if (!(byte <= 0xff)) {
      const shown = JSON.stringify(text.slice(start, Math.min(at, start + 20)));
      throw new QDataStreamError(`${shown} stands for no byte. Pass the text as it is in the file`, length);
    }
    bytes[length] = byte;
  }
  return bytes.subarray(0, length);
}

/** The value of a `@Variant(…)` or `@DateTime(…)` from a QSettings INI file, with or without its quotes. */
export function parseSettingsVariant(text: string, options: QDataStreamOptions & { variants: "exact" }): QVariant;
export function parseSettingsVariant(text: string, options?: QDataStreamOptions): AnyVariant;
export function parseSettingsVariant(text: string, options?: QDataStreamOptions): AnyVariant {
  if (typeof text !== "string") throw new TypeError("parseSettingsVariant takes a setting's text, as a string");
  const [, , form, body] = /^("?)@(Variant|DateTime)\((.*)\)\1$/s.exec(text.trim()) ?? [];
  if (!form)
    throw new QDataStreamError(`${JSON.stringify(text.slice(0, 40))} is not of the form @Variant(…), whole`, 0);
  const stream = new QDataStream(unescape(body), options);
  stream.version = options?.version ?? VERSIONS[form];
  const value = stream.read(variant);
  if (stream.atEnd()) return value;
  throw new QDataStreamError(
    `${deviceOf(stream).left} bytes follow the variant. The text is a list of several, or a type in \`types\` reads too little`,
    stream.position,
  );
}
