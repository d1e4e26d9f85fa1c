// Texts: the runs of bytes, ordered as their keys are, by which the core sorts strings, byte arrays and tuples.

import { KEY, LONGEST, TEXT_KEYS, TEXT_START } from "../../assembly/layout.js";
import type { Address, Position } from "../memory/core.js";
import { type Heap, keyIndex } from "../memory/heap.js";
import { byOperator, type Key, type KeysToMerge, type Stored } from "./order.js";

/** A text as the core holds it, in words of four bytes: its length, and then its bytes. */
export type Text = Key & number[];
/** A string stands for the text that `writeString` makes of it. */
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

export function compareTexts(a: Text, b: Text): number {
  for (let i = 0; i < a[0] && i < b[0]; i++) if (byteOf(a, i) !== byteOf(b, i)) return byteOf(a, i) - byteOf(b, i);
  return byOperator(a[0], b[0]);
}

function mostBytes(key: TextKey): number {
  return typeof key === "string" ? TEXT_START + key.length * 3 : key.length * 4;
}

/** Returns where the text ends. */
function writeText({ u8, i32 }: Heap, address: Address, key: TextKey): number {
  const start = (address >>> 0) + TEXT_START;
  const first = address >>> 2;
  if (typeof key === "string") i32[first] = writeString(u8, start, key) - start;
  else for (let i = 0; i < key.length; i++) i32[first + i] = key[i];
  return start + i32[first];
}

function writeProbe(heap: Heap, key: TextKey): void {
  const probe = heap.probeFor(mostBytes(key));
  writeText(heap, probe, key);
  heap.i32[(KEY >> 2) + 1] = probe;
}

/** A key with at most this many characters or words is searched for as it is. */
const SHORT = 500;

/** What lies beyond the heap's longest text decides no search. Leaving it out spares memory, which never shrinks. */
function shortened({ i32 }: Heap, key: TextKey): TextKey {
  const enough = Math.max(i32[LONGEST >> 2] + 1, SHORT);
  if (typeof key === "string") return key.slice(0, enough) as TextKey;
  return key[0] <= enough ? key : (Object.assign(key.slice(0, (enough >> 2) + 2), [enough]) as Text);
}

/** What all orders of texts have in common. */
export const TEXTS = {
  cell: TEXT_KEYS,
  order: compareTexts,
  sortKeyAt({ heap: { i32 } }: Stored, position: Position): Key {
    const first = i32[2 * keyIndex(position) + 1] >>> 2;
    return toText(i32, first + 1, i32[first]);
  },
  aim({ heap }: Stored, key: TextKey): void {
    writeProbe(heap, key.length <= SHORT ? key : shortened(heap, key));
  },
  stage(heap: Heap, key: TextKey): void {
    writeProbe(heap, key);
    heap.makeRoomForText(heap.i32[heap.i32[(KEY >> 2) + 1] >>> 2]);
  },
  textBytes(keys: ArrayLike<TextKey>): number {
    let bytes = 0;
    for (let i = 0; i < keys.length; i++) bytes += TEXT_START + mostBytes(keys[i]);
    return bytes;
  },
  load(heap: Heap, { own, batch }: KeysToMerge, cells: Address, texts: Address): Address {
    let word = (cells >>> 2) + 1;
    for (const keys of [own, batch]) {
      for (let i = 0; i < keys.length; i++, word += 2) {
        heap.i32[word] = texts;
        texts = (writeText(heap, texts, keys[i] as TextKey) + 3) & ~3;
      }
    }
    return texts;
  },
};
