// A shortcut past the express lanes, for reading a large list of scalar keys. Arithmetic on the key picks a
// bucket, and the bucket picks a few links of a flat copy of the lowest express lane, which are bisected.
//
// It only guesses. Writes do not update it, and a search believes it only if the leaf that it names has keys
// on both sides. So its one invariant is that it names leaves of this list: freeing a block drops it.

import { FOR_TABLES } from "../build";
import { flipNegative } from "../cells";
import { Block } from "../lanes/block";
import { claim, dropDirectory, List } from "../lanes/list";
import { NUMBER_KEYS } from "../layout";
import { requireStack, SHALLOW } from "../memory/stack";

/** A link is the last cell of a leaf, and then the leaf's address. */
export const LINK: u32 = 12;
export const LINK_LEAF = 8;
/** The buckets follow the header, and the links follow the buckets. */
const BUCKETS: u32 = 32;
/** Adding it to a small f64 leaves the nearest integer in the low bits. */
const ROUNDER: f64 = 4503599627370496;

@unmanaged
export class Directory {
  bytes: u32;
  /** How many buckets there are, and links with their padding. A power of two. */
  slots: u32;
  /** Half the bytes of the links that any bucket leads to. Keys that cluster make this larger, and nothing else. */
  half: u32;
  lowest: f64;
  scale: f64;
}

export function linksOf(directory: Directory): usize {
  return changetype<usize>(directory) + BUCKETS + (directory.slots << 2);
}

/** Where a cell lies on the number line. */
export function numberOf(list: List, cell: i64): f64 {
  return list.kind == NUMBER_KEYS ? reinterpret<f64>(inline.always(flipNegative(cell))) : <f64>cell;
}

/** At least `slots` for a number outside the directory's range. */
function bucketOf(directory: Directory, number: f64): u64 {
  return reinterpret<u64>((number - directory.lowest) * directory.scale + ROUNDER) - reinterpret<u64>(ROUNDER);
}

/** The address of the leaf that held the first entry at or above a key when the directory was made, or 0. */
export function guessLeaf(list: List, key: i64, number: f64): usize {
  const directory = changetype<Directory>(list.directory);
  if (!directory) return 0;
  const bucket = inline.always(bucketOf(directory, number));
  if (bucket >= directory.slots) return 0;
  let at = load<usize>(changetype<usize>(directory) + ((<usize>bucket) << 2), BUCKETS);
  for (let half = directory.half; half > LINK << 1; half >>= 1) {
    at = select<usize>(at + half, at, load<i64>(at + half - LINK) < key);
  }
  at = select<usize>(at + 2 * LINK, at, load<i64>(at, LINK) < key);
  return load<usize>(select<usize>(at + LINK, at, load<i64>(at) < key), LINK_LEAF);
}

/** Copies the links to all leaves, repeats the last one up to `end`, and returns where the repeats start. */
function copyLinks(list: List, at: usize, end: usize): usize {
  for (let block = list.first.parent; block; block = block.next) {
    for (let slot = 0; slot < block.count; slot++, at += LINK) {
      store<i64>(at, block.key(slot));
      store<Block>(at, block.child(slot), LINK_LEAF);
    }
  }
  for (let rest = at; rest < end; rest += LINK) {
    store<i64>(rest, i64.MAX_VALUE);
    store<Block>(rest, list.last, LINK_LEAF);
  }
  return at;
}

/** Points each bucket at the first link that its keys can need. Returns the most bytes from one to the next. */
function fillBuckets(list: List, directory: Directory, links: usize, linksEnd: usize): u32 {
  const buckets = changetype<usize>(directory) + BUCKETS;
  memory.fill(buckets, 0, directory.slots << 2);
  for (let at = links; at < linksEnd; at += LINK) {
    const bucket = <usize>min<u64>(bucketOf(directory, numberOf(list, load<i64>(at))), directory.slots - 1);
    store<u32>(buckets + (bucket << 2), load<u32>(buckets + (bucket << 2)) + LINK);
  }
  let most: u32 = 0;
  for (let bucket = buckets, at = links; bucket < links; bucket += 4) {
    const bytes = load<u32>(bucket);
    store<usize>(bucket, at);
    at += bytes;
    most = max(most, bytes);
  }
  return most;
}

/** Replaces the directory of a list that has two express lanes, in O(leaves). Without memory, there is none. */
function rebuild(list: List): void {
  requireStack(SHALLOW);
  dropDirectory(list);
  let leaves = 0;
  for (let block = list.first.parent; block; block = block.next) leaves += block.count;
  if (leaves < 4) return;
  const slots: u32 = 1 << (32 - clz(leaves - 1));
  const bytes = BUCKETS + slots * (4 + LINK);
  const address = claim(list, bytes);
  if (!address) return;
  const directory = changetype<Directory>(address);
  directory.bytes = bytes;
  directory.slots = slots;
  const links = linksOf(directory);
  const end = address + bytes;
  // The end leaves stay out of the range, so that an outlier such as Infinity does not segment it.
  const inner = copyLinks(list, links, end) - LINK;
  directory.lowest = numberOf(list, load<i64>(links));
  directory.scale = <f64>(slots - 1) / (numberOf(list, load<i64>(inner - LINK)) - directory.lowest);
  const most = fillBuckets(list, directory, links, inner);
  let half: u32 = 2 * LINK;
  while (half << 1 <= most) half <<= 1;
  directory.half = half;
  for (let bucket = links - 4; bucket >= address + BUCKETS && load<usize>(bucket) > end - (half << 1); bucket -= 4) {
    store<usize>(bucket, end - (half << 1));
  }
  list.directory = address;
}

/** Counts reads that it could not serve. They pay for the next one, which costs a few nanoseconds for each. */
export function countDescents(list: List, count: i32): void {
  // A table is asked for many keys at once, and those share the cost of the lanes.
  if (FOR_TABLES || list.root.lane < 2) return;
  list.counter += count;
  if (list.counter > list.size >> 4) rebuild(list);
}
