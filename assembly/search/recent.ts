// Programs often read a key and then write it. So `get` notes the entry that it has found, and `put` looks there first.
//
// The note only guesses, and is checked against the key. Its one invariant is that it lies in a leaf under the root that it
// names: freeing a block drops it.

import { Block, NONE } from "../lanes/block";

let notedRoot: Block = NONE;
let noted: usize = 0;

export function noteRecent(root: Block, position: usize): void {
  notedRoot = root;
  noted = position;
}

export function dropRecent(): void {
  notedRoot = NONE;
}

/** A slot of a leaf under this root, which may be empty by now, or 0. It is given only once. */
export function takeRecent(root: Block): usize {
  if (notedRoot != root) return 0;
  notedRoot = NONE;
  return noted;
}
