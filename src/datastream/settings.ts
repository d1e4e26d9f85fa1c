// The values of a QSettings INI file. Most types are `@Variant(…)`: the bytes of a stream, with the escapes of C.
// A few have a form of their own, and a list is its items joined by commas. An item that holds a comma is in quotes.

import { QDataStreamError } from "./error.js";
import { QVariant } from "./qvariant.js";
import { deviceOf, isExact, QDataStream, type QDataStreamOptions } from "./stream.js";
import { type AnyVariant, variant } from "./variant.js";

/** QSettings writes a lone date and time with a later version, which can store its zone. */
const VERSIONS: Record<string, number> = { Variant: QDataStream.Qt_4_0, DateTime: QDataStream.Qt_5_6 };
const LETTERS: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const FIELDS: Record<string, string[]> = {
  Point: ["x", "y"],
  Size: ["width", "height"],
  Rect: ["x", "y", "width", "height"],
};
const FORM = /^@(Variant|DateTime|ByteArray|String|Point|Size|Rect|Invalid)\((.*)\)$/s;

const quote = (text: string): string => JSON.stringify(text.slice(0, 40));

function unescape(text: string, unit: "byte" | "character"): number[] {
  const units: number[] = [];
  const escape = /\\(?:x([\da-fA-F]+)|([0-7]+)|([abtnvfr])|(["'?\\]))/y;
  for (let at = 0; at < text.length;) {
    const start = at;
    let code = text.charCodeAt(at++);
    if (text[start] === "\\") {
      escape.lastIndex = start;
      const [whole = "\\ ", hex, octal, letter, itself] = escape.exec(text) ?? [];
      code = hex ? parseInt(hex, 16) : octal ? parseInt(octal, 8) : (LETTERS[letter] ?? itself?.charCodeAt(0));
      at = start + whole.length;
    }
    if (!(code <= (unit === "byte" ? 0xff : 0xffff))) {
      const shown = quote(text.slice(start, at));
      throw new QDataStreamError(`${shown} stands for no ${unit}. Pass the text as it is in the file`, units.length);
    }
    units.push(code);
  }
  return units;
}

const toBytes = (text: string): Uint8Array => new Uint8Array(unescape(text, "byte"));
const toText = (text: string): string =>
  unescape(text, "character").reduce((all, unit) => all + String.fromCharCode(unit), "");

function readStream(form: string, body: string, options: QDataStreamOptions | undefined): AnyVariant {
  const stream = new QDataStream(toBytes(body), options);
  stream.version = options?.version ?? VERSIONS[form];
  const value = stream.read(variant);
  if (stream.atEnd()) return value;
  const problem = `${deviceOf(stream).left} bytes follow the variant. The text is damaged, or a type in \`types\` reads too little`;
  throw new QDataStreamError(problem, stream.position);
}

function readGeometry(form: string, body: string): AnyVariant {
  const fields = FIELDS[form];
  const numbers = body.split(" ").map((text) => (/^-?\d+$/.test(text) ? Number(text) : NaN));
  if (numbers.length !== fields.length || numbers.some((number) => (number | 0) !== number)) {
    throw new QDataStreamError(`@${form} needs the 32-bit integers ${fields.join(", ")}, not ${quote(body)}`, 0);
  }
  return Object.fromEntries(fields.map((field, i) => [field, numbers[i]])) as AnyVariant;
}

/** Text that is no form is a string, whose own at sign is doubled. */
function readItem(
  item: string,
  mayBePlain: boolean,
  options: QDataStreamOptions | undefined,
  typed: Typed,
): AnyVariant {
  const text = /^"(.*)"$/s.exec(item)?.[1] ?? item;
  const [, form, body] = FORM.exec(text) ?? [];
  if (form in VERSIONS) return readStream(form, body, options);
  if (form in FIELDS) return typed(`Q${form}`, readGeometry(form, body));
  if (form === "ByteArray") return typed("QByteArray", toBytes(body));
  if (form === "String") return typed("QString", toText(body));
  if (form === "Invalid" && body === "") return typed("Invalid", undefined);
  if (mayBePlain && !/^@[^@]/.test(text)) return typed("QString", toText(text.replace(/^@/, "")));
  throw new QDataStreamError(
    `${quote(item)} is not of the form @Variant(…), or another that QSettings writes, whole`,
    0,
  );
}

type Typed = (type: string, value: AnyVariant) => AnyVariant;

/** Qt writes other white space as it is, at either end too. */
function trim(text: string): string {
  const isSpace = (at: number) => " \t\n\v\f\r".includes(text[at]);
  let [start, end] = [0, text.length];
  while (start < end && isSpace(start)) start++;
  while (start < end && isSpace(end - 1)) end--;
  return text.slice(start, end);
}

/** At each separator that is outside quotes. */
function split(text: string, separator: string): string[] {
  const items: string[] = [];
  let [start, isQuoted] = [0, false];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === '"') isQuoted = !isQuoted;
    else if (text[at] === separator && !isQuoted) items.push(text.slice(start, (start = at + 1) - 1));
  }
  return [...items, text.slice(start)].map(trim);
}

/** Whether it closes a bracket that it has not opened. */
function closesBracket(text: string): boolean {
  let depth = 0;
  for (let at = 0; at < text.length && depth >= 0; at++) depth += text[at] === "(" ? 1 : text[at] === ")" ? -1 : 0;
  return depth < 0;
}

/** What `first` gives or, if the text is not of that kind and there is another, what `second` gives. */
function either(first: () => AnyVariant, second: false | (() => AnyVariant)): AnyVariant {
  try {
    return first();
  } catch (error) {
    if (!second || !(error instanceof QDataStreamError)) throw error;
    return second();
  }
}

/** The text has no comment. */
function readValue(text: string, options: QDataStreamOptions | undefined, typed: Typed): AnyVariant {
  if (/^[^@",=]+=/.test(text)) {
    throw new QDataStreamError(`${quote(text)} is a whole key=value line: pass only what follows the equals sign`, 0);
  }
  const items = split(text, ",");
  const isList = items.length > 1 && items.every((item) => !/^@\w+\(/.test(item) || item.endsWith(")"));
  const readList = () =>
    typed(
      "QVariantList",
      items.map((item) => readItem(item, true, options, typed)),
    );
  // A stream whose quotes were taken off can look like a list. It says itself where it ends.
  if (isList && !/^@(Variant|DateTime)/.test(text)) return readList();
  return either(() => readItem(text, items.length === 1, options, typed), isList && readList);
}

/**
 * The value of a setting from a QSettings INI file: plain text, one of its forms with an at sign, or a list.
 * A list gives an array, which with `variants: "exact"` is the value of a `QVariantList`.
 */
export function parseSettingsVariant(text: string, options: QDataStreamOptions & { variants: "exact" }): QVariant;
export function parseSettingsVariant(text: string, options?: QDataStreamOptions): AnyVariant;
export function parseSettingsVariant(text: string, options?: QDataStreamOptions): AnyVariant {
  if (typeof text !== "string") throw new TypeError("parseSettingsVariant takes a setting's text, as a string");
  const exact = isExact(new QDataStream(null, options));
  const typed: Typed = (type, value) => (exact ? new QVariant(type, value) : value);
  const [value, ...comments] = split(text, ";");
  const readUpToComment = () => readValue(value, options, typed);
  if (comments.length === 0 || !FORM.test(trim(text))) return readUpToComment();
  // In a form whose quotes were taken off, a semicolon is no comment.
  const readWhole = () => readValue(trim(text), options, typed);
  return closesBracket(comments.join(";")) ? either(readWhole, readUpToComment) : either(readUpToComment, readWhole);
}
