// Making sure that items which a vector keeps apart do not become one key.

import { joined, type Rows } from "../rows/chunks.js";
import { integerReader, joinPieces, type Piece, type Type, wordsOf } from "./arrow-layout.js";

/** Calls `visit` for each row whose key an earlier one has, with such an earlier row. NaN is no key. */
function forEachRepeat(keys: Float64Array, visit: (earlier: number, row: number) => void): void {
  // In order, equal keys are neighbours, which spares most time series the hash table.
  if (keys.every((key, row) => row === 0 || keys[row - 1] <= key)) {
    for (let row = 1; row < keys.length; row++) if (keys[row - 1] === keys[row]) visit(row - 1, row);
    return;
  }
  // A Map would refuse more than 2^24 keys. Each slot has a row plus one, or 0.
  const shift = Math.clz32(keys.length * 1.5);
  const slots = new Int32Array(2 ** (32 - shift));
  const words = new Int32Array(keys.buffer, keys.byteOffset, 2 * keys.length);
  for (let row = 0; row < keys.length; row++) {
    if (keys[row] !== keys[row]) continue;
    const mixed = Math.imul(words[2 * row], 0x85ebca6b) ^ Math.imul(words[2 * row + 1], 0xc2b2ae35);
    let slot = Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> shift;
    while (slots[slot] !== 0 && keys[slots[slot] - 1] !== keys[row]) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] === 0) slots[slot] = row + 1;
    else visit(slots[slot] - 1, row);
  }
}

/** `keys` are numbers, dates or nulls, one for each stored row. `refusal` gives the error for two stored integers. */
export function requireDistinct(
  pieces: Piece[],
  type: Type,
  keys: Rows,
  refusal: (first: bigint, second: bigint, row: number) => Error,
): void {
  const items = joined(keys);
  const numbers = new Float64Array(items.length);
  // The addition turns -0 into 0.
  for (let row = 0; row < numbers.length; row++) numbers[row] = Number(items[row] ?? NaN) + 0;
  const whole = joinPieces(pieces);
  const words = wordsOf(whole);
  const count = words.length / whole.length;
  forEachRepeat(numbers, (earlier, row) => {
    let same = 0;
    while (same < count && words[earlier * count + same] === words[row * count + same]) same++;
    if (same === count) return;
    const read = integerReader(whole, type);
    throw refusal(read(earlier), read(row), row);
  });
}
