// The invariant checker, in debug builds only. A broken invariant aborts with its description.

import { FOR_TABLES } from "./build";
import { isSameKey, order } from "./cells";
import { Block, FULL, LEAST, NO_HINT_COLUMN, NONE, PADDING } from "./lanes/block";
import { spanBefore } from "./lanes/links";
import { blockBytes, List, STARVED } from "./lanes/list";
import { summarize } from "./lanes/summaries";
import { COMPARE_KEYS, MAX, MIN, SUM, TEXT_KEYS } from "./layout";
import { isSame } from "./search/by-summary";
import { Directory, LINK, LINK_LEAF, linksOf } from "./search/directory";
import { hintAt, hintOf } from "./text/hints";
import { bytesForText, lengthOf, sharedPrefix, textOf } from "./text/text";

export { failAfter } from "./memory/allocator";

function checkHints(block: Block): void {
  const shared = block.count ? sharedPrefix(textOf(block.key(0)), textOf(block.lastKey)) : block.prefix;
  assert(shared >= block.prefix, "all keys of a block have its prefix");
  for (let slot = 0; slot < FULL; slot++) {
    const hint = slot < block.count ? hintOf(textOf(block.key(slot)), block.prefix) : PADDING;
    assert(hintAt(block, slot) == hint, "hints match their keys");
  }
}

function checkPlaces(list: List, leaf: Block): void {
  let seen: u64 = 0;
  for (let slot = 0; slot < leaf.capacity; slot++) {
    const offset = leaf.handle(slot) - leaf.segment;
    assert(offset % list.width == 0 && offset / list.width < leaf.capacity, "an offset lies in the leaf's segment");
    seen |= (<u64>1) << (offset / list.width);
    if (list.kind != COMPARE_KEYS || slot >= leaf.count) continue;
    assert(<i32>leaf.key(slot) == leaf.handle(slot), "a compared key's cell has its handle");
  }
  assert(<i32>popcnt(seen) == leaf.capacity, "no two slots have one offset");
}

function checkBlock(list: List, block: Block, lane: i32): void {
  assert(block.lane == lane, "a block knows its lane");
  assert(!lane || !block.stamps, "only leaves have stamps");
  assert(block.count <= block.capacity, "a block holds no more than its capacity");
  assert(block.capacity == FULL || (block == list.root && !lane), "only a lone leaf is small");
  assert(block.count > 0 || (block == list.root && !lane), "no block is empty");
  assert(
    block.count >= LEAST || !block.previous || !block.next || (list.flags & STARVED) != 0,
    "inner blocks are a quarter full",
  );
  const end = block.address + blockBytes(list, lane, block.capacity);
  assert(block.prefix == NO_HINT_COLUMN || block.hintAddress(FULL) <= end, "hints lie within their block");
  if (block.hasHints) checkHints(block);
  assert(block.hasHandles == (!lane && list.width > 0), "just the leaves of a list with an item array have offsets");
  if (block.hasHandles) checkPlaces(list, block);
  for (let slot = block.count; slot < block.capacity; slot++) {
    assert(block.key(slot) == PADDING, "unused keys are padding");
  }
}

/** Returns the block that the next link must lead to. */
function checkLinks(list: List, block: Block, child: Block): Block {
  for (let slot = 0; slot < block.count; slot++, child = child.next) {
    assert(block.child(slot) == child, "links follow the lane below");
    assert(child.parent == block, "a child knows its parent");
    assert(block.key(slot) == child.lastKey, "a link holds the last key under it");
    assert(block.span(slot) == (child.lane ? spanBefore(child, child.count) : child.count), "a span counts entries");
    if (!FOR_TABLES && list.numeric && child.lane && child.stale << (64 - child.count)) {
      assert((block.stale >> slot) & 1, "the link above a stale one is stale");
    }
  }
  return child;
}

/** Returns the bytes of all blocks. */
export function checkLanes(list: List): u32 {
  assert(!list.root.parent && !list.root.previous && !list.root.next, "the root is alone");
  let bytes: u32 = 0;
  let head = list.root;
  for (let lane = head.lane; lane >= 0; lane--) {
    const below = lane ? head.child(0) : NONE;
    let child = below;
    let previous = NONE;
    for (let block = head; block; block = block.next) {
      assert(block.previous == previous, "a lane is linked both ways");
      checkBlock(list, block, lane);
      if (lane) child = checkLinks(list, block, child);
      bytes += blockBytes(list, lane, block.capacity) + (block.stamps ? block.capacity << 3 : 0);
      previous = block;
    }
    assert(!child, "every block has a link");
    assert(lane || (head == list.first && previous == list.last), "the list knows its end leaves");
    head = below;
  }
  return bytes;
}

/** Returns the bytes of all texts. The order of `compare` keys is the comparator's affair. */
function checkEntries(list: List): u32 {
  let bytes: u32 = 0;
  let size = 0;
  let key: i64 = 0;
  let stamp: f64 = 0;
  for (let leaf = list.first; leaf; leaf = leaf.next) {
    for (let slot = 0; slot < leaf.count; slot++, size++) {
      if (size && isSameKey(list.kind, leaf.key(slot), key)) {
        assert(leaf.stamp(slot) > stamp, "equal keys ascend by stamp");
      } else {
        assert(!size || list.kind == COMPARE_KEYS || order(list.kind, key, leaf.key(slot)) < 0, "keys ascend");
        if (list.kind == TEXT_KEYS) bytes += bytesForText(lengthOf(textOf(leaf.key(slot))));
      }
      key = leaf.key(slot);
      stamp = leaf.stamp(slot);
    }
  }
  assert(size == list.size, "the size counts the entries");
  return bytes;
}

/** A summary that is not marked stale must be what recomputing it gives. This leaves all of them fresh. */
function checkSummaries(list: List): void {
  summarize(list, 0, list.size);
  const sum = load<f64>(SUM);
  const low = load<f64>(MIN);
  const high = load<f64>(MAX);
  for (let head = list.first.parent; head; head = head.parent) {
    for (let block = head; block; block = block.next) block.stale = ~0;
  }
  summarize(list, 0, list.size);
  assert(isSame(low, load<f64>(MIN)) && isSame(high, load<f64>(MAX)), "cached extremes are current");
  // Blocks that were rearranged add up in another order, so only exact sums can be held to equality.
  assert(!isFinite(sum) || abs(sum - load<f64>(SUM)) <= 1e-9 * max(-low, high) * list.size, "cached sums are current");
}

/** Returns its bytes. */
function checkDirectory(list: List): u32 {
  const directory = changetype<Directory>(list.directory);
  if (!directory) return 0;
  const links = linksOf(directory);
  const end = list.directory + directory.bytes;
  for (let bucket = links - (directory.slots << 2); bucket < links; bucket += 4) {
    const at = load<usize>(bucket);
    assert(at >= links && at + (directory.half << 1) <= end && (at - links) % LINK == 0, "a bucket leads to links");
  }
  let leaf = list.first;
  for (let at = links; at < end; at += LINK) {
    while (leaf && leaf != load<Block>(at, LINK_LEAF)) leaf = leaf.next;
    assert(leaf, "the directory names leaves of its list, in order");
  }
  return directory.bytes;
}

/** Returns the size. */
export function check(list: List, summaries: bool): i32 {
  const bytes = checkLanes(list) + checkEntries(list) + checkDirectory(list);
  assert(bytes == list.bytes, "the list accounts for its memory");
  if (summaries && list.numeric && list.size) checkSummaries(list);
  return list.size;
}

export function lanesOf(list: List): i32 {
  return list.root.lane + 1;
}

export function descentsOf(list: List): i32 {
  return list.counter;
}
