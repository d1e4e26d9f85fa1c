// A deterministic skip list with wide nodes. Each lane is a doubly linked run of blocks; the bottom
// lane holds the entries, and each express lane holds one link for each block of the lane below.
//
// Invariants, all tested by check.ts:
// - Entries ascend by key. Equal keys have identical cells, and their stamps descend (newest first).
// - A link holds the key and stamp of the last entry under it, and how many entries it spans.
// - The top lane is one block, the root. No block is empty, except a root that is a leaf.
// - A block that is not at an end of its lane is at least a quarter full.
// - Only a root that is a leaf may have a capacity below FULL.
// - A directory names only leaves of its list.

import { allocate, release } from "./allocator";
import { Block, format, FULL, NONE } from "./block";
import { KEYS, STRING_KEYS } from "./layout";
import { textOf, textSize } from "./keys";

const SMALLEST = 4;
/** An express block of a list of numbers ends with three columns: sum, min and max. */
export const SUMMARY_BYTES = FULL * 24;

/** It fits 32 bytes, which tiny maps feel. */
@unmanaged
export class List {
  root: Block;
  first: Block;
  last: Block;
  size: i32;
  /** What its blocks, texts and directory take. */
  bytes: u32;
  /** See directory.ts; 0 for none. Its first word is its size in bytes. */
  directory: usize;
  /** The reads that took the lanes since the directory was last made or dropped. */
  descents: i32;
  kind: u8;
  /** Values are f64, not handles. */
  numeric: bool;
  stamped: bool;
}

/** Memory that counts toward the list's `bytes`. */
export function claim(list: List, size: u32): usize {
  const address = allocate(size);
  if (address) list.bytes += size;
  return address;
}

function blockBytes(lane: i32, capacity: i32, numeric: bool, stamped: bool, hinted: bool): u32 {
  const columns = capacity * ((lane || numeric ? 16 : 12) + (stamped ? 8 : 0) + (hinted ? 8 : 0));
  return (KEYS + columns + (lane && numeric ? SUMMARY_BYTES : 0) + 63) & ~63;
}

/**
 * The most that an entry takes in a list filled in order, without its text and the last block of each lane.
 * Filling leaves FULL - 1 links in an express block, so there is at most one for each FULL - 2 leaves.
 */
export function packedBytes(kind: i32, numeric: bool, stamped: bool): f64 {
  const hinted = kind == STRING_KEYS;
  const express = <f64>blockBytes(1, FULL, numeric, stamped, hinted) / (FULL - 2);
  return (express + blockBytes(0, FULL, numeric, stamped, hinted)) / FULL;
}

export function newBlock(list: List, lane: i32, capacity: i32): Block {
  const valueShift = lane || list.numeric ? 3 : 2;
  const hinted = list.kind == STRING_KEYS && capacity == FULL;
  const bytes = blockBytes(lane, capacity, list.numeric, list.stamped, hinted);
  const address = claim(list, bytes);
  return address ? format(address, bytes, lane, capacity, valueShift, list.stamped, hinted) : NONE;
}

function giveBack(list: List, address: usize, size: u32): void {
  list.bytes -= size;
  release(address, size);
}

export function dropDirectory(list: List): void {
  if (list.directory) giveBack(list, list.directory, load<u32>(list.directory));
  list.directory = 0;
  list.descents = 0;
}

export function freeBlock(list: List, block: Block): void {
  dropDirectory(list);
  giveBack(list, block.address, block.bytes);
}

export function freeText(list: List, text: usize): void {
  giveBack(list, text, textSize(text));
}

export function setOnlyLeaf(list: List, leaf: Block): void {
  list.root = list.first = list.last = leaf;
}

/** An empty list whose first leaf suits `expected` entries, or 0. */
export function newList(kind: i32, numeric: bool, stamped: bool, expected: i32): usize {
  const address = allocate(offsetof<List>());
  if (!address) return 0;
  const list = changetype<List>(address);
  list.size = list.bytes = list.descents = 0;
  list.directory = 0;
  list.kind = <u8>kind;
  list.numeric = numeric;
  list.stamped = stamped;
  let capacity = SMALLEST;
  while (capacity < expected && capacity < FULL) capacity <<= 1;
  setOnlyLeaf(list, newBlock(list, 0, capacity));
  if (list.root) return address;
  release(address, offsetof<List>());
  return 0;
}

function freeTexts(list: List): void {
  let previous: usize = 0;
  for (let leaf = list.first; leaf; leaf = leaf.next) {
    for (let slot = 0; slot < leaf.count; slot++) {
      const text = textOf(leaf.key(slot));
      if (text != previous) freeText(list, text);
      previous = text;
    }
  }
}

/** Frees all but the header, whose address a pending finalizer may still hold. Repeatable. */
export function emptyList(list: List): void {
  if (list.kind == STRING_KEYS) freeTexts(list);
  let head = list.first;
  while (head) {
    let block = head;
    head = head.parent;
    while (block) {
      const next = block.next;
      freeBlock(list, block);
      block = next;
    }
  }
  setOnlyLeaf(list, NONE);
  assert(list.bytes == 0, "all that was claimed is freed");
}

export function freeList(list: List): void {
  emptyList(list);
  release(changetype<usize>(list), offsetof<List>());
}
