// Clones, as versions of one list.
//
// The versions of a family form a tree. The root holds the list and writes in place. Every other version holds the one
// change that leads from it toward the root. So the collector takes a dropped version, and the values that only it has.
// To use another version, the changes on the way are undone in the list, and turned round so that it becomes the root.
//
// Changes go by index, so no comparator runs. Each is applied whole or not at all, so running out of memory on the way
// leaves a valid tree. A copy is made only once it has been paid for:
// - when the changes since the last copy have cost as much as one, the writer goes on with a copy;
// - when going back and forth has taken as long as one, the family gets a second list. That one follows the readers,
//   and changes nothing in the tree, while the first stays with the writer.

import { ALONE, LIKE_NEXT, LIKE_PREVIOUS } from "../../assembly/layout.js";
import type { Key } from "../keys/kind.js";
import { copy } from "../memory/copy.js";
import type { Position } from "../memory/core.js";
import type { List } from "../memory/list.js";
import { isInUse } from "./locks.js";

/** The value of an entry that is not there. No user has it. */
export const ABSENT: unique symbol = Symbol();

/** What the root knows of its tree. */
interface Family {
  /** The changes applied on behalf of readers since the last copy. */
  replayed: number;
  /** The version that holds the second list. */
  reader: Version | undefined;
}

export class Version {
  /** Toward the root. */
  next: Version | undefined = undefined;
  family: Family | undefined = undefined;
  /** How many shares and versions point here. One that is collected never lets go, and the finalizer frees the list. */
  holders = 1;
  // The change that turns this version into the next.
  index = 0;
  key: Key | undefined = undefined;
  before: unknown = undefined;
  after: unknown = undefined;
  stamp = 0;
  /** Which neighbour has the same key, while the entry is there. */
  like = ALONE;

  /** `credit` is how many more writes may be recorded from here before they have paid for a copy. */
  constructor(
    public list: List | undefined,
    readonly credit: number,
  ) {}
}

/** The maps that are clones of one another, and have not been written since. */
export class Share {
  owners = 1;
  /** The look-ups that `witness` has answered since the version last had a list. */
  asked = 0;

  constructor(
    public version: Version,
    public size: number,
  ) {}
}

/** How many changes are worth a copy of this many entries. */
export function allowance(size: number): number {
  return (size >> 1) + 64;
}

export function letGo(version: Version): void {
  for (let at: Version | undefined = version; at !== undefined && --at.holders === 0; at = at.next) {
    at.list?.release();
    at.list = undefined;
  }
}

/** Makes `next` the root in place of `root`. */
function handOver(root: Version, next: Version): void {
  root.next = next;
  next.holders++;
  next.list = root.list;
  next.family = root.family;
  root.list = root.family = undefined;
}

/** Notes a write to the root's list, at an entry that is there just now. Returns the new root, with one holder to spare. */
export function record(root: Version, position: Position, before: unknown, after: unknown, repeats: boolean): Version {
  const list = root.list!;
  root.index = list.indexOf(position);
  root.key = list.keyAt(position);
  root.before = before;
  root.after = after;
  root.stamp = list.stampAt(position);
  root.like = ALONE;
  if (repeats && list.sameKey(position, list.next(position))) root.like = LIKE_NEXT;
  else if (repeats && list.sameKey(list.previous(position), position)) root.like = LIKE_PREVIOUS;
  const next = new Version(undefined, root.credit - 1);
  handOver(root, next);
  list.touch();
  return next;
}

function apply(list: List, { index, key, like, stamp }: Version, from: unknown, to: unknown): void {
  const position = list.positionAt(index);
  if (from === ABSENT) {
    list.stage(key!);
    list.insert(position, like, key!, to, stamp);
  } else if (to === ABSENT) {
    list.remove(position, 1);
  } else {
    list.setValue(position, to);
  }
}

function clearChange(version: Version): void {
  version.next = version.key = version.before = version.after = undefined;
}

/** Makes a neighbour of the root the root. */
function turn(version: Version): void {
  const root = version.next!;
  apply(root.list!, version, version.after, version.before);
  root.index = version.index;
  root.key = version.key;
  root.before = version.after;
  root.after = version.before;
  root.stamp = version.stamp;
  root.like = version.like;
  clearChange(version);
  handOver(root, version);
  letGo(root);
}

/** From a version up to its root, both included. */
function pathOf(version: Version): Version[] {
  const path = [version];
  for (let at = version.next; at !== undefined; at = at.next) path.push(at);
  return path;
}

/** Leaves of two paths the versions whose changes lie between their starts. False if they are not of one family. */
function trimShared(first: Version[], second: Version[]): boolean {
  if (first.at(-1) !== second.at(-1)) return false;
  while (first.length > 0 && first.at(-1) === second.at(-1)) {
    first.pop();
    second.pop();
  }
  return true;
}

/** The changes that lie between two versions, in no order. Missing if they are not of one family. */
export function changesBetween(from: Version, to: Version): Version[] | undefined {
  const [first, second] = [pathOf(from), pathOf(to)];
  return trimShared(first, second) ? first.concat(second) : undefined;
}

/** Makes the holder of the second list the root of a family of its own, with all the versions that lead to it. */
export function cutLoose(reader: Version): void {
  const next = reader.next!;
  pathOf(next).pop()!.family!.reader = undefined;
  clearChange(reader);
  letGo(next);
}

/** A look-up passes at most this many changes, and this many look-ups take about as long as applying them would. */
const FURTHEST = 128;
const MOST_ASKED = 32;

/**
 * Spares a look-up in a recent version the replay. Gives the nearest version that has a list, or whose change is to this
 * key and so has its value as `before`. For keys that `===` tells apart, in a version that repeats none.
 */
export function witness(share: Share, key: Key): Version | undefined {
  let at = share.version;
  if (at.list === undefined && ++share.asked <= MOST_ASKED) {
    for (let left = FURTHEST; left > 0 && at.list === undefined; left--, at = at.next!) {
      if (at.key === key) return at.like === ALONE ? at : undefined;
    }
    if (at.list !== undefined) return at;
  }
  share.asked = 0;
  return at.list && at;
}

function familyOf(root: Version): Family {
  return (root.family ??= { replayed: 0, reader: undefined });
}

/** Gets a list for a version that has none. */
export function bring(version: Version): List {
  const undone = pathOf(version);
  const steps = undone.length;
  const root = undone[steps - 1];
  const family = familyOf(root);
  const reader = family.reader?.list && family.reader;
  const source = reader ?? root;
  const redone = pathOf(source);
  trimShared(redone, undone);
  let list = source.list!;
  // A step along the tree takes a small part of the time of a change to the list.
  family.replayed += redone.length + undone.length + (steps >> 4);
  // A third list is not as sure to help as the second.
  const copies = isInUse(source) || family.replayed > allowance(list.size) * (reader ? 8 : 1);
  if (!copies && !reader) {
    for (let i = undone.length - 1; i >= 0; i--) turn(undone[i]);
  } else {
    if (copies) list = copy(list);
    else source.list = family.reader = undefined;
    try {
      for (const change of redone) apply(list, change, change.before, change.after);
      for (const change of undone.reverse()) apply(list, change, change.after, change.before);
    } catch (error) {
      list.release();
      throw error;
    }
    version.list = list;
    if (copies) family.replayed = 0;
    if (copies && reader) cutLoose(reader);
    (copies ? familyOf(pathOf(version).pop()!) : family).reader = version;
  }
  list.touch();
  return list;
}
