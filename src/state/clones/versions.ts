// Clones, as versions of one list, by Baker's rerooting.
//
// Invariants:
// 1. The versions of a family form a tree, and the family's list has the entries of its root.
// 2. Every other version holds the one change that leads from it toward the root. Nothing points the other way, so the
//    collector takes a dropped version, and the values that only it has.
// 3. Changes go by index, so no comparator runs. They hold JavaScript values, so one widening of the list serves every version.
// 4. No call comes between a change to the list and the links that record it, so the tree is true after any throw.
//
// To give the list another version's entries, the changes on the way are undone and turned round, which makes that the root.

import { type List, type NewEntry, NO_TIE, type Position, type Tie, widenFor } from "../../core/index.js";
import type { Key } from "../../keys/order.js";
import { ABSENT } from "../state.js";

export class Version {
  /** Toward the root. */
  next: Version | undefined = undefined;
  // The change that turns this version into the next.
  key: Key | undefined = undefined;
  before: unknown = undefined;
  after: unknown = undefined;
  userKey: unknown = undefined;
  index = 0;
  stamp = 0;
  /** Which neighbour has the same key, while the entry is there. */
  tie: Tie = NO_TIE;
  /** For `routeBetween`. */
  mark = 0;
}

/** Makes a version's change, or undoes it, at the position of its index. Returns the position that the list's write gives. */
export function apply(list: List, position: Position, change: Version, forward: boolean): Position {
  const from = forward ? change.before : change.after;
  const to = forward ? change.after : change.before;
  if (to !== ABSENT) position = widenFor(list, to, position);
  if (from === ABSENT) return list.insert(position, change as NewEntry, to);
  if (to === ABSENT) return list.remove(undefined, position, 1);
  list.changes++;
  list.setValue(undefined, position, to);
  return position;
}

/** The versions from this one up to the root, without the root. */
export function pathOf(version: Version): Version[] {
  const path: Version[] = [];
  for (let at = version; at.next !== undefined; at = at.next) path.push(at);
  return path;
}

/** Makes the start of a path the root, in the list that has the entries of the present one. */
export function reroot(list: List, path: Version[]): void {
  for (let i = path.length - 1; i >= 0; i--) {
    const version = path[i];
    const root = version.next!;
    apply(list, list.positionAt(version.index), version, false);
    root.next = version;
    root.key = version.key;
    root.before = version.after;
    root.after = version.before;
    root.userKey = version.userKey;
    root.index = version.index;
    root.stamp = version.stamp;
    root.tie = version.tie;
    version.next = undefined;
    version.key = undefined;
    version.before = undefined;
    version.after = undefined;
    version.userKey = undefined;
  }
}

/** The changes to make from one version on, and then those to undo, the last first, to reach another. */
export interface Route {
  readonly made: Version[];
  readonly undone: Version[];
}

let lastMark = 0;

/** For two versions of one family. Missing if it is longer than `most`. It climbs from both ends in turn until they meet. */
export function routeBetween(from: Version, to: Version, most: number): Route | undefined {
  lastMark += 2;
  const mark = lastMark;
  const made: Version[] = [];
  const undone: Version[] = [];
  let a: Version | undefined = from;
  let b: Version | undefined = to;
  const met = (passed: Version[], meeting: Version): Route | undefined => {
    passed.length = passed.lastIndexOf(meeting);
    return made.length + undone.length <= most ? { made, undone } : undefined;
  };
  for (let steps = 0; steps <= most + 1; steps++) {
    if (a !== undefined) {
      if (a.mark === mark + 1) return met(undone, a);
      a.mark = mark;
      made.push(a);
      a = a.next;
    }
    if (b !== undefined) {
      if (b.mark === mark) return met(made, b);
      b.mark = mark + 1;
      undone.push(b);
      b = b.next;
    }
  }
  return undefined;
}
