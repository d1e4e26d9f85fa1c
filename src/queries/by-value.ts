// Finding and removing entries by their values, with user callbacks that may not change the map.

import { afterRemoval, copy, END, findValues, type Position, scan } from "../core/index.js";
import { stateOf } from "../holder.js";
import { sameValueZero } from "../options/config.js";
import { addSlice, countEntries, type Slice, type Slices } from "../rows/slices.js";
import { listOf, removeByIndex, requireWritable } from "../state/access.js";
import { withContents } from "../state/contents.js";
import { reserveWrites } from "../state/sharing.js";
import type { Owner } from "../state/state.js";
import { adopt } from "../state/whole.js";

/** The indexes of the entries that hold a value. There may be more than the `most` that are wanted. */
export function indexesOfValue(owner: Owner, slice: Slice, value: unknown, most = Infinity): number[] {
  const { equals } = stateOf(owner).config;
  if (equals === sameValueZero) return findValues(listOf(owner), slice, value, most);
  const indexes: number[] = [];
  withContents(owner, ({ list }) =>
    scan(list, slice, (at, index) => {
      if (equals(list.valueAt(at), value)) indexes.push(index);
      return indexes.length >= most;
    }),
  );
  return indexes;
}

export function findValue(owner: Owner, slice: Slice, value: unknown): Position {
  const [index] = indexesOfValue(owner, slice, value, 1);
  return index === undefined ? END : listOf(owner).positionAt(index);
}

/** The entries for which `test` holds. */
export function slicesWhere(owner: Owner, test: (value: never, key: never) => unknown): Slices {
  const slices: Slices = [];
  withContents(owner, ({ list }) =>
    scan(list, [0, list.size], (at, index) => {
      if (test(list.valueAt(at) as never, list.keyAt(at) as never)) addSlice(slices, index, index + 1);
    }),
  );
  return slices;
}

/** Removes all these slices or, where memory runs out, none. Returns how many entries went. */
export function removeSlices(owner: Owner, slices: Slices): number {
  requireWritable(owner);
  const { size, config, flags } = stateOf(owner);
  const count = countEntries(slices);
  if (count === 0) return 0;
  if (slices.length > size / 8 + 16) {
    // With this many gaps to close, it is quicker to copy what lies between them.
    adopt(owner, copy(listOf(owner), [0, ...slices, size]), config, afterRemoval(flags));
  } else {
    reserveWrites(owner, count);
    for (let i = slices.length - 2; i >= 0; i -= 2) removeByIndex(owner, slices[i], slices[i + 1] - slices[i]);
  }
  return count;
}

export function removeValue(owner: Owner, slice: Slice, value: unknown): number {
  const slices: Slices = [];
  for (const index of indexesOfValue(owner, slice, value)) addSlice(slices, index, index + 1);
  return removeSlices(owner, slices);
}
