// Writing texts where the core can read them, and reading its own.

import { KEY, LONGEST, TEXT_START } from "../../../assembly/layout.js";
import type { Ordering } from "../../keys/order.js";
import { spellsAsField } from "../../keys/spelled.js";
import { CLOSE, STRING } from "../../keys/spelling.js";
import { byteOf, lengthOfString, type Text, type TextKey, toText, writeString } from "../../keys/text.js";
import type { Descending } from "../../types.js";
import { highWordAt } from "../memory/blocks.js";
import type { Address } from "../memory/exports.js";
import type { Heap } from "../memory/heap.js";
import type { Position } from "../terms.js";
import type { StoredList } from "./stored.js";

/** No less than `writeText` takes. */
export function mostBytes(key: TextKey): number {
  return typeof key === "string" ? TEXT_START + 2 + key.length * 3 : key.length * 4;
}

/** As `mostBytes`, but it reads a string to waste nothing on it. */
export function countedBytes(key: TextKey): number {
  return typeof key === "string" ? TEXT_START + 2 + lengthOfString(key) : mostBytes(key);
}

function writeAsField(bytes: Uint8Array, start: number, key: string, descending: Descending): number {
  const end = writeString(bytes, start + 1, key) + 1;
  bytes[start] = STRING;
  bytes[end - 1] = CLOSE;
  if (descending) for (let at = start; at < end; at++) bytes[at] ^= 0xff;
  return end;
}

/** Returns where the text ends. */
export function writeText({ u8, i32 }: Heap, address: Address, order: Ordering, key: TextKey): number {
  const start = (address >>> 0) + TEXT_START;
  const first = address >>> 2;
  if (typeof key !== "string") for (let i = 0; i < key.length; i++) i32[first + i] = key[i];
  else if (spellsAsField(order)) i32[first] = writeAsField(u8, start, key, order.descending) - start;
  else i32[first] = writeString(u8, start, key) - start;
  return start + i32[first];
}

function writeProbe(heap: Heap, order: Ordering, key: TextKey): void {
  const probe = heap.roomIn(heap.probe, mostBytes(key));
  writeText(heap, probe, order, key);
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

export function setTextToFind(heap: Heap, order: Ordering, key: TextKey): void {
  writeProbe(heap, order, key.length <= SHORT ? key : shortened(heap, key));
}

export function setTextToInsert(heap: Heap, order: Ordering, key: TextKey): void {
  writeProbe(heap, order, key);
  heap.makeRoomForText(heap.i32[heap.probe.address >>> 2]);
}

export function textLengthAt({ heap }: StoredList, position: Position): number {
  return heap.i32[highWordAt(heap, position) >>> 2];
}

export function textAt({ heap }: StoredList, position: Position): Text {
  const first = highWordAt(heap, position) >>> 2;
  return toText(heap.i32, first + 1, heap.i32[first]);
}

/** The byte of an entry's text at an index, if it is that long. */
export function textByteAt(list: StoredList, position: Position, index: number): number | undefined {
  const start = (highWordAt(list.heap, position) >>> 0) + TEXT_START;
  return index < textLengthAt(list, position) ? list.heap.u8[start + index] : undefined;
}

/** Whether an entry's text starts with the first `length` bytes of another. */
export function textStartsWith(list: StoredList, position: Position, text: Text, length: number): boolean {
  const { heap } = list;
  const start = (highWordAt(heap, position) >>> 0) + TEXT_START;
  if (textLengthAt(list, position) < length) return false;
  for (let i = 0; i < length; i++) if (heap.u8[start + i] !== byteOf(text, i)) return false;
  return true;
}
