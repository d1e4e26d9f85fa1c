// Entries by their indexes. Unlike positions, those mean the same in every list that has a map's entries.

/** The indexes from `from` up to, and without, `to`. */
export type Slice = [from: number, to: number];
/** Slices in order, one after the other: the index at which each starts, and the one at which it ends. */
export type Slices = number[];

/** Adds a slice that starts no earlier than the last one ends. */
export function addSlice(slices: Slices, from: number, to: number): void {
  if (slices.length > 0 && slices[slices.length - 1] === from) slices[slices.length - 1] = to;
  else slices.push(from, to);
}

export function countEntries(slices: Slices): number {
  let size = 0;
  for (let i = 0; i < slices.length; i += 2) size += slices[i + 1] - slices[i];
  return size;
}
