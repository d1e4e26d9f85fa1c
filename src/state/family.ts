// Which list a version is read from, and when a family of versions makes a copy. Work is counted in changes replayed.
//
// 1. The family's list goes to whichever version is used. That work is the family's debt, and each write pays off a little.
// 2. Once the debt has come to the cost of a copy, the version that is being read gets a list of its own, a `Reader`.
//    A version that is being written leaves the family with one instead.
// 3. A version that has cost a part of what fetching the least recently used reader would, takes that one.
// 4. After a quarter as many writes as there are entries, the writer leaves with a copy. That bounds the way to any version,
//    and what a forgotten clone keeps alive.
//
// Only the maps that use a reader hold it, so no map keeps an older version alive.

import { copy } from "../memory/copy.js";
import type { List } from "../memory/list.js";
import { lend, weakly, type Weak } from "./loans.js";
import { apply, pathOf, reroot, type Route, routeBetween, Version } from "./versions.js";

/** How many readers there may be, in all families together. */
export const MOST_READERS = 8;
/** How much debt a write pays off: enough for a snapshot to follow the writer, or for a dropped clone to be undone. */
const PAID_BY_A_WRITE = 4;

/** Going back and forth costs more at each step, so a reader is fetched from this many times the debt away. */
const FETCHED_AHEAD = 16;

function costOfCopy(size: number): number {
  return (size >> 4) + 32;
}

/** How many writes are recorded before the writer takes a copy. */
export function allowance(size: number): number {
  return (size >> 2) + 64;
}

export class Family {
  /** How many shares belong to it. One that is collected never leaves, and the finalizer frees the list. */
  shares = 1;
  debt = 0;
  /** The ids of the share that has the list, and of the one that wrote last. */
  holder = 0;
  writer = 0;
  /** See loans.ts. */
  home: Weak<Version> | undefined = undefined;

  /** `credit` is how many more writes, to any of its versions, it takes to pay for a copy. */
  constructor(
    readonly list: List,
    public credit: number,
  ) {}
}

const counter = { shares: 0, uses: 0 };

/** The maps that are clones of one another, and have not been written since. */
export class Share {
  readonly id = ++counter.shares;
  owners = 1;
  /** The work done for it since it last got a reader. */
  debt = 0;
  reader: Reader | undefined = undefined;

  /** `credit` is how many more writes may follow those that have led to its version. */
  constructor(
    public family: Family,
    public version: Version,
    public size: number,
    public credit: number,
  ) {}
}

/** The only share of a new family. */
export function foundFamily(list: List, share?: Share): Share {
  const { size } = list;
  const family = new Family(list, allowance(size));
  const version = new Version();
  share ??= new Share(family, version, size, 0);
  share.family = family;
  share.version = version;
  share.credit = family.credit;
  family.holder = family.writer = share.id;
  return share;
}

interface Reader {
  /** Missing while it is not in use. `list` has the entries of `version` at all times. */
  use: { readonly family: Family; readonly list: List; version: Version } | undefined;
  /** Missing once that share has moved on or was disposed. The next snapshot may still find the list near. */
  share: Share | undefined;
  usedAt: number;
}

const readers: Weak<Reader>[] = [];

/** Iterators that stand in the reader's list must find their place again. */
export function detachReader(share: Share): void {
  const { reader } = share;
  if (reader === undefined) return;
  reader.use!.list.changes++;
  share.reader = reader.share = undefined;
}

/** Empties a reader, and returns its list. */
function vacate(reader: Reader): List | undefined {
  const list = reader.use?.list;
  if (reader.share !== undefined) detachReader(reader.share);
  reader.use = undefined;
  reader.usedAt = 0;
  return list;
}

/** Those of one family, or all. */
function liveReaders(family?: Family): Reader[] {
  const live: Reader[] = [];
  for (const reference of readers) {
    const reader = reference.deref();
    if (reader !== undefined && (family === undefined || reader.use?.family === family)) live.push(reader);
  }
  return live;
}

function leastRecent(candidates: Reader[]): Reader | undefined {
  let oldest: Reader | undefined;
  for (const reader of candidates)
    if (!reader.use?.list.pins && reader.usedAt < (oldest?.usedAt ?? Infinity)) oldest = reader;
  return oldest;
}

/** An empty reader: a new one while there is room, and else the least recently used. */
function spareReader(): Reader {
  const gone = readers.findIndex((reference) => reference.deref() === undefined);
  const oldest = leastRecent(liveReaders());
  if (oldest !== undefined && (oldest.use === undefined || (gone < 0 && readers.length >= MOST_READERS))) {
    vacate(oldest)?.release();
    return oldest;
  }
  const reader = { use: undefined, share: undefined, usedAt: 0 };
  readers[gone < 0 ? readers.length : gone] = weakly(reader);
  return reader;
}

function replay(use: NonNullable<Reader["use"]>, { made, undone }: Route): void {
  const { list } = use;
  for (let i = 0; i < made.length; i++) {
    apply(list, list.positionAt(made[i].index), made[i], true);
    use.version = made[i].next!;
  }
  for (let i = undone.length - 1; i >= 0; i--) {
    apply(list, list.positionAt(undone[i].index), undone[i], false);
    use.version = undone[i];
  }
}

function attach(reader: Reader, share: Share, route: Route): List {
  const use = reader.use!;
  if (reader.share !== undefined) detachReader(reader.share);
  replay(use, route);
  reader.share = share;
  reader.usedAt = ++counter.uses;
  share.reader = reader;
  share.debt = 0;
  return use.list;
}

function newReader(share: Share): List {
  const { family, version } = share;
  const undone = pathOf(version);
  const reader = spareReader();
  reader.use = { family, list: copy(family.list), version: undone.at(-1)?.next ?? version };
  family.debt = 0;
  return attach(reader, share, { made: [], undone });
}

/** Rules 2 and 3, for `work` that a reader would spare a version which lies `distance` from the root. */
export function charge(share: Share, work: number, distance: number): List | undefined {
  const { family } = share;
  const price = costOfCopy(share.size) + distance;
  // Looking for a reader is work too, so it is done only when the debt has doubled.
  const hasDoubled = Math.clz32(share.debt) !== Math.clz32((share.debt += work));
  family.debt += work;
  if (!hasDoubled && share.debt <= price) return undefined;
  const ours = liveReaders(family);
  if (family.debt > price && ours.length < MOST_READERS) return newReader(share);
  return (
    fetchReader(share, ours, Math.min(FETCHED_AHEAD * share.debt, price)) ??
    (share.debt > price ? newReader(share) : undefined)
  );
}

/** Takes the least recently used of some readers, if it lies at most so many changes away. */
function fetchReader(share: Share, candidates: Reader[], most: number): List | undefined {
  const oldest = leastRecent(candidates);
  const route = oldest && routeBetween(oldest.use!.version, share.version, most);
  if (route === undefined) return undefined;
  share.family.debt += route.made.length + route.undone.length;
  return attach(oldest!, share, route);
}

function takeList(share: Share, path: Version[]): List {
  const { family } = share;
  if (family.writer !== share.id) lend(share, family.holder === family.writer ? path.at(-1)!.next : undefined);
  reroot(family.list, path);
  family.holder = share.id;
  return family.list;
}

/** For a share that has a reader, or whose version is not the root. */
export function listToRead(share: Share): List {
  const { family, reader } = share;
  if (reader !== undefined) {
    reader.usedAt = ++counter.uses;
    return reader.use!.list;
  }
  if (family.list.pins > 0) return newReader(share);
  const path = pathOf(share.version);
  // The way back is charged here too, so the writer can always have its list again.
  const own = family.writer === share.id ? undefined : charge(share, 2 * path.length, path.length);
  return own ?? takeList(share, path);
}

/** A list with a share's entries, that is no one else's. */
export function listToKeep(share: Share): List {
  if (share.reader === undefined) fetchReader(share, liveReaders(share.family), costOfCopy(share.size));
  if (share.reader === undefined && share.version.next !== undefined) newReader(share);
  const { reader } = share;
  if (reader === undefined) return copy(share.family.list);
  return reader.use!.list.pins > 0 ? copy(reader.use!.list) : vacate(reader)!;
}

/** Readies the family's list for some writes to a share's version. False if the share should leave with a copy instead. */
export function claimList(share: Share, writes: number): boolean {
  const { family, version, owners, size } = share;
  // A copy that is nearly due is made while it can still serve all the clones of this version.
  const due = writes + (owners > 1 ? size >> 4 : 0);
  if (family.list.pins > 0 || (share.credit < due && family.credit < due)) return false;
  if (version.next === undefined) return true;
  const path = pathOf(version);
  if (family.writer !== share.id) family.debt += path.length;
  if (family.writer !== share.id && family.debt > (share.reader ? 0 : costOfCopy(size) + path.length)) {
    family.debt = 0;
    return false;
  }
  takeList(share, path);
  return true;
}

/** Counts a write that has been recorded. */
export function countWrite(share: Share): void {
  const { family } = share;
  family.holder = family.writer = share.id;
  family.credit--;
  share.credit--;
  family.debt = Math.max(family.debt - PAID_BY_A_WRITE, -costOfCopy(share.size));
}

export function releaseReaders(family: Family): void {
  for (const reader of liveReaders(family)) vacate(reader)?.release();
}

/** One share has left. */
export function leaveFamily(family: Family): void {
  family.list.changes++;
  if (--family.shares > 0) return;
  releaseReaders(family);
  family.list.release();
}
