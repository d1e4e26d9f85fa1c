// Texts: sequences of bytes, ordered as their keys are, by which the core sorts strings, byte arrays and tuples.

import { byOperator, type Key } from "./order.js";

/** A text as the core holds it, in words of four bytes: its length, and then its bytes. */
export type Text = Key & number[];
/** A string stands for the text that its order makes of it. */
export type TextKey = Text | (Key & string);

/** Writes 0 and 1 as two bytes each, which leaves 0 free to end a field of a tuple. */
export function writeEscaped(bytes: Uint8Array, at: number, byte: number): number {
  if (byte < 2) bytes[at++] = 1;
  bytes[at] = byte < 2 ? byte + 1 : byte;
  return at + 1;
}

/** One byte for an ASCII unit, two below 0x4000 and three from there on, in a code that keeps the units' order. */
export function writeString(bytes: Uint8Array, at: number, text: string): number {
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit > 1 && unit < 0x80) {
      bytes[at++] = unit;
    } else if (unit < 0x80) {
      at = writeEscaped(bytes, at, unit);
    } else {
      if (unit >= 0x4000) bytes[at++] = 0xc0;
      bytes[at++] = unit >= 0x4000 ? unit >> 8 : 0x80 | (unit >> 8);
      bytes[at++] = unit;
    }
  }
  return at;
}

/** How many bytes `writeString` writes. */
export function lengthOfString(text: string): number {
  let length = text.length;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 2 || unit >= 0x80) length += unit < 0x4000 ? 1 : 2;
  }
  return length;
}

/** The text of this length whose bytes start at an index. */
export function toText(words: Int32Array, from: number, length: number): Text {
  const text = new Array<number>(((length + 3) >>> 2) + 1);
  text[0] = length;
  for (let i = 1; i < text.length; i++) text[i] = words[from++];
  return text as Text;
}

export function byteOf(text: Text, index: number): number {
  return (text[(index >> 2) + 1] >>> ((index & 3) << 3)) & 0xff;
}

/** The first `length` bytes of a text, and then one more. */
export function endedWith(text: Text, length: number, byte: number): Text {
  const ended = text.slice(0, (length >> 2) + 2);
  const [word, shift] = [(length >> 2) + 1, (length & 3) << 3];
  ended[0] = length + 1;
  ended[word] = (ended[word] & ((1 << shift) - 1)) | (byte << shift);
  return ended as Text;
}

export function compareTexts(a: Text, b: Text): number {
  for (let i = 0; i < a[0] && i < b[0]; i++) if (byteOf(a, i) !== byteOf(b, i)) return byteOf(a, i) - byteOf(b, i);
  return byOperator(a[0], b[0]);
}
