// Writing keys into the core's memory, and reading them back.

import { BIGINT_KEYS, COMPARE_KEYS, KEY, NUMBER_KEYS, TEXT_START } from "../../assembly/layout.js";
import type { Key, KeyKind, Spelling } from "../keys/kind.js";
import type { Address } from "./core.js";
import type { Heap } from "./heap.js";

const float = new Float64Array(1);
const words = new Int32Array(float.buffer);

/** Undoes the core's `toCell`, which inverts all but the sign of a negative number. */
function readNegative(heap: Heap, cell: Address): number {
  words[0] = ~heap.i32[cell >>> 2];
  words[1] = heap.i32[(cell >>> 2) + 1] ^ 0x7fffffff;
  return float[0];
}

export function readNumber(heap: Heap, cell: Address): number {
  // A negative key's cell reads as a negative number or NaN, never as -0.
  const key = heap.f64[cell >>> 3];
  // The plus tells the engine that a call which it has not inlined gives a number, or every key would be boxed.
  return key >= 0 ? key : +readNegative(heap, cell);
}

/** For a kind that keeps no handles. */
export function readSpelled(heap: Heap, spelling: Spelling, cell: Address): Key {
  const text = heap.i32[(cell >>> 2) + 1] >>> 0;
  return spelling.read!(heap.u8, text + TEXT_START, text + TEXT_START + heap.i32[text >>> 2]);
}

export function writeCell({ i32 }: Heap, cell: Address, low: number, high: number): void {
  i32[cell >>> 2] = low;
  i32[(cell >>> 2) + 1] = high;
}

/** Returns where the text ends. */
function writeText(heap: Heap, spelling: Spelling, text: Address, key: Key): number {
  const start = (text >>> 0) + TEXT_START;
  const end = spelling.write(heap.u8, start, key);
  heap.i32[text >>> 2] = end - start;
  return end;
}

function stageOther(heap: Heap, { code, spelling }: KeyKind, key: Key): void {
  if (code === BIGINT_KEYS) heap.i64[KEY >> 3] = key as unknown as bigint;
  if (spelling === undefined) return;
  const text = heap.probeFor(TEXT_START + spelling.mostBytes(key));
  writeText(heap, spelling, text, key);
  writeCell(heap, KEY, 0, text);
}

/** Makes a key the subject of the next search or insert. The core never sees a `compare` key. */
export function stageKey(heap: Heap, kind: KeyKind, key: Key): void {
  if (kind.code === NUMBER_KEYS) heap.f64[KEY >> 3] = key as unknown as number;
  else stageOther(heap, kind, key);
}

/** Turns the staged text into the least one above all that start with it. False if there is none. */
export function stagePastPrefix({ i32, u8 }: Heap): boolean {
  const text = i32[(KEY >> 2) + 1] >>> 0;
  let length = i32[text >>> 2];
  while (length > 0 && u8[text + TEXT_START + length - 1] === 0xff) length--;
  if (length === 0) return false;
  u8[text + TEXT_START + length - 1]++;
  i32[text >>> 2] = length;
  return true;
}

/** No less than `loadKeys` needs for these keys besides their cells. */
export function mostTextBytes({ spelling }: KeyKind, keys: ArrayLike<Key>): number {
  let bytes = 0;
  if (spelling) for (let i = 0; i < keys.length; i++) bytes += 2 * TEXT_START + spelling.mostBytes(keys[i]);
  return bytes;
}

/**
 * Writes keys as consecutive cells, for a bulk job. Low words count up from `index`, and texts go to `texts`.
 * Returns where those end. The cells of `compare` keys are left to `rankKeys`.
 */
export function loadKeys(
  heap: Heap,
  kind: KeyKind,
  keys: ArrayLike<Key>,
  cells: Address,
  index: number,
  texts: Address,
): Address {
  if (kind.spelling) {
    for (let i = 0; i < keys.length; i++) {
      writeCell(heap, cells + i * 8, index + i, texts);
      texts = (writeText(heap, kind.spelling, texts, keys[i]) + 3) & ~3;
    }
  } else if (kind.code !== COMPARE_KEYS && keys.length > 0) {
    // An empty typed array of the other kind has passed every check, and `set` would refuse it.
    (kind.code === NUMBER_KEYS ? heap.f64 : heap.i64).set(keys as ArrayLike<never>, cells >>> 3);
  }
  return texts;
}
