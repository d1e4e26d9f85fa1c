// Which list a version is read from, and when a family of versions makes a copy. Work is counted in changes replayed.
// Every account is one family's own, so no family costs another anything.
//
// 1. The family's list goes to whichever version is used. That work counts as wasted, and each write excuses a little.
// 2. Once the waste has come to the cost of a copy, the version that is being read gets a list of its own, a `Reader`.
//    A version that is being written leaves the family with one instead.
// 3. A version that has cost a part of what fetching the least recently used reader would, takes that one.
//    Rules 2 and 3 serve only a version that is read again soon. For any other, a reader would be gone before the next read.
// 4. After a quarter as many writes as there are entries, the writer leaves with a copy. That bounds the way to any version,
//    and what a forgotten clone keeps alive.

import { copy, type List } from "../../core/index.js";
import { detachReader, type Reader, type Share } from "./family.js";
import { apply, pathOf, reroot, type Route, routeBetween, type Version } from "./versions.js";

/** How many readers one family may have. */
const MOST_READERS = 8;
/** How much waste a write excuses: enough for a snapshot to follow the writer, or for a dropped clone to be undone. */
const PAID_BY_A_WRITE = 4;

/** Going back and forth costs more at each step, so a reader is fetched from this many times the waste away. */
const FETCHED_AHEAD = 16;
/** A version is read again soon if fewer costly reads than this have come between. */
const SOON = 16;

function costOfCopy(size: number): number {
  return (size >> 4) + 32;
}

function leastRecent(readers: Reader[]): Reader | undefined {
  let oldest: Reader | undefined;
  for (const reader of readers)
    if (reader.list.pins === 0 && reader.usedAt < (oldest?.usedAt ?? Infinity)) oldest = reader;
  return oldest;
}

function replay(reader: Reader, { made, undone }: Route): void {
  const { list } = reader;
  for (let i = 0; i < made.length; i++) {
    apply(list, list.positionAt(made[i].index), made[i], true);
    reader.version = made[i].next!;
  }
  for (let i = undone.length - 1; i >= 0; i--) {
    apply(list, list.positionAt(undone[i].index), undone[i], false);
    reader.version = undone[i];
  }
}

function attach(reader: Reader, share: Share, route: Route): List {
  if (reader.share !== undefined) detachReader(reader.share);
  replay(reader, route);
  reader.share = share;
  reader.usedAt = ++share.family.uses;
  share.reader = reader;
  share.wasted = 0;
  return reader.list;
}

function newReader(share: Share): List {
  const { family, version } = share;
  const { readers } = family;
  const spare = readers.length >= MOST_READERS ? leastRecent(readers) : undefined;
  if (spare !== undefined) family.removeReader(spare).release();
  const undone = pathOf(version);
  const reader = { list: copy(family.list), version: undone.at(-1)?.next ?? version, share: undefined, usedAt: 0 };
  family.addReader(reader);
  family.wasted = 0;
  return attach(reader, share, { made: [], undone });
}

/** Rules 2 and 3, for `work` that a reader would spare a version which lies `distance` from the root. */
export function charge(share: Share, work: number, distance: number): List | undefined {
  const { family } = share;
  const price = costOfCopy(share.size) + distance;
  const isSoon = family.costlyReads - share.lastCostlyRead < SOON;
  const before = isSoon ? share.wasted : 0;
  share.lastCostlyRead = ++family.costlyReads;
  share.wasted = before + work;
  family.wasted += work;
  // Looking for a reader is work too, so it is done only when the waste has doubled.
  const hasDoubled = before > 0 && Math.clz32(before) !== Math.clz32(share.wasted);
  if (!hasDoubled && share.wasted <= price) return undefined;
  const { readers } = family;
  if (family.wasted > price && readers.length < MOST_READERS) return newReader(share);
  return (
    fetchReader(share, readers, Math.min(FETCHED_AHEAD * share.wasted, price)) ??
    (share.wasted > price ? newReader(share) : undefined)
  );
}

/** Takes the least recently used of some readers, if it lies at most so many changes away. */
function fetchReader(share: Share, readers: Reader[], most: number): List | undefined {
  const oldest = leastRecent(readers);
  const route = oldest && routeBetween(oldest.version, share.version, most);
  if (route === undefined) return undefined;
  share.family.wasted += route.made.length + route.undone.length;
  return attach(oldest!, share, route);
}

function takeList(share: Share, path: Version[]): List {
  const { family } = share;
  if (family.lastWriter !== share.id)
    family.lend(share, family.rootShare === family.lastWriter ? path.at(-1)!.next : undefined);
  reroot(family.list, path);
  family.rootShare = share.id;
  return family.list;
}

/** For a share that has a reader, or whose version is not the root. */
export function listToRead(share: Share): List {
  const { family, reader } = share;
  if (reader !== undefined) {
    reader.usedAt = ++family.uses;
    return reader.list;
  }
  if (family.list.pins > 0) return newReader(share);
  const path = pathOf(share.version);
  // The way back is charged here too, so the writer can always have its list again.
  const own = family.lastWriter === share.id ? undefined : charge(share, 2 * path.length, path.length);
  return own ?? takeList(share, path);
}

/** A list with a share's entries, that is no one else's. */
export function listToKeep(share: Share): List {
  const { family } = share;
  if (share.reader === undefined) fetchReader(share, family.readers, costOfCopy(share.size));
  if (share.reader === undefined && share.version.next !== undefined) newReader(share);
  const { reader } = share;
  if (reader === undefined) return copy(family.list);
  return reader.list.pins > 0 ? copy(reader.list) : family.removeReader(reader);
}

/** Readies the family's list for some writes to a share's version. False if the share should leave with a copy instead. */
export function claimList(share: Share, writes: number): boolean {
  const { family, version, owners, size } = share;
  // A copy that is nearly due is made while it can still serve all the clones of this version.
  const due = writes + (owners > 1 ? size >> 4 : 0);
  if (family.list.pins > 0 || (share.writesLeft < due && family.writesLeft < due)) return false;
  if (version.next === undefined) return true;
  const path = pathOf(version);
  if (family.lastWriter !== share.id) family.wasted += path.length;
  if (family.lastWriter !== share.id && family.wasted > (share.reader ? 0 : costOfCopy(size) + path.length)) {
    family.wasted = 0;
    return false;
  }
  takeList(share, path);
  return true;
}

/** Counts a write that has been recorded. */
export function countWrite(share: Share): void {
  const { family } = share;
  family.rootShare = share.id;
  family.lastWriter = share.id;
  family.writesLeft--;
  share.writesLeft--;
  family.wasted = Math.max(family.wasted - PAID_BY_A_WRITE, -costOfCopy(share.size));
}
