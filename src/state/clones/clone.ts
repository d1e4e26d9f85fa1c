// The state of a map that has, or had, clones. versions.ts has the tree, family.ts its members, and copying.ts its rules.
//
// Invariants:
// 1. Only the root is written, in the family's list, and each write is recorded. `prepare` makes a version the root.
// 2. A position from `read` may be one in a reader's list. So a write keeps its index across `prepare`.
// 3. A list that is pinned changes for no one. A clone that needs it gets a copy.

import {
  afterRemoval,
  KEEP,
  type List,
  nextStamp,
  NO_TIE,
  type Position,
  type PutMode,
  REPEAT,
  REPEATS,
  RESIZED,
  STAMPING,
  type Tie,
  TIE_WITH_NEXT,
  TIE_WITH_PREVIOUS,
} from "../../core/index.js";
import { setState, stateOf } from "../../holder.js";
import type { Key } from "../../keys/order.js";
import type { Config } from "../../options/config.js";
import { ANYTHING, takes } from "../../rows/store.js";
import { putEncoded, setValueAt } from "../access.js";
import { ABSENT, type Owner, replaceState, type State } from "../state.js";
import { charge, claimList, countWrite, listToKeep, listToRead } from "./copying.js";
import { allowance, detachReader, foundFamily, leaveFamily, Share } from "./family.js";
import { apply, Version } from "./versions.js";

/** Passing this many changes takes about as long as replaying one. */
const PASSED_PER_REPLAY = 32;

export class Clone implements State {
  readonly store = ANYTHING;

  constructor(
    public config: Config,
    public flags: number,
    public share: Share,
  ) {}

  get size(): number {
    return this.share.size;
  }

  read(): List {
    const { share } = this;
    return share.version.next === undefined && share.reader === undefined ? share.family.list : listToRead(share);
  }

  has(owner: Owner, key: Key): boolean {
    return this.get(owner, key, ABSENT) !== ABSENT;
  }

  /** Where it can, it looks for the key among the changes on the way to the root, and leaves the list where it is. */
  get(owner: Owner, key: Key, fallback: unknown): unknown {
    const { share } = this;
    const mayPass = this.config.order.hasPlainKeys && (this.flags & REPEATS) === 0;
    if (!mayPass || share.reader !== undefined || share.family.lastWriter === share.id) {
      return this.read().get(owner, key, fallback);
    }
    let at = share.version;
    let passed = 0;
    for (; at.next !== undefined && at.key !== key; at = at.next) passed++;
    if (passed >= PASSED_PER_REPLAY) charge(share, (passed / PASSED_PER_REPLAY) | 0, passed);
    if (at.next === undefined) return share.family.list.get(owner, key, fallback);
    if (at.tie !== NO_TIE) return this.read().get(owner, key, fallback);
    return at.before === ABSENT ? fallback : at.before;
  }

  release(): void {
    const { share } = this;
    share.family.list.changes++;
    if (share.reader !== undefined) share.reader.list.changes++;
    if (--share.owners > 0) return;
    detachReader(share);
    if (share.family.shares > 1) share.family.sendHome(share.id);
    leaveFamily(share.family);
  }

  /** It may make the map a plain one, whose state is then the list. */
  prepare(owner: Owner, writes: number): List {
    const { share } = this;
    const { family } = share;
    // A map whose clones have all been disposed records no writes.
    const recorded = family.shares + share.owners > 2 ? writes : 0;
    if (!claimList(share, recorded) || recorded > allowance(share.size)) {
      const list = listToKeep(share);
      // A clone that is running a callback keeps the list that it has.
      const isInUse = family.list.pins > 0 || share.reader !== undefined;
      if (share.owners === 1 || isInUse || writes > allowance(share.size)) return this.becomePlain(owner, list);
      // All its clones go along. Otherwise each would pay for a copy at its first write.
      foundFamily(list, share).family.keepsStore = family.keepsStore;
      leaveFamily(family);
      return list;
    }
    if (family.shares > 1 || share.owners > 1) return family.list;
    family.end();
    family.list.config = this.config;
    family.list.flags = this.flags;
    setState<State>(owner, family.list);
    return family.list;
  }

  /** Whether it must leave its family to store a value. */
  private mustLeaveFor(value: unknown): boolean {
    const { keepsStore, list } = this.share.family;
    return keepsStore && !takes(list.store, value);
  }

  private becomePlain(owner: Owner, list: List): List {
    list.config = this.config;
    replaceState(owner, list, this.flags);
    return list;
  }

  /** Ends the sharing with its clones, though it stays at their version. From now on it reads the family's list. */
  unshare(): Share {
    const shared = this.share;
    if (shared.owners === 1) {
      detachReader(shared);
      return shared;
    }
    const { family, version } = shared;
    const share = new Share(family, version, shared.size, shared.writesLeft);
    if (shared.reader !== undefined) shared.reader.list.changes++;
    if (version.next === undefined) family.lend(share, version);
    family.shares++;
    shared.owners--;
    this.share = share;
    return share;
  }

  /** Makes the change that the root describes, and records it. */
  private write(list: List, position: Position, before: unknown, after: unknown): Position {
    const share = this.unshare();
    const root = share.version;
    const next = new Version();
    root.index = list.indexOf(position);
    root.before = before;
    root.after = after;
    countWrite(share);
    const result = apply(list, position, root, true);
    root.next = next;
    share.version = next;
    share.size += before === ABSENT ? 1 : after === ABSENT ? -1 : 0;
    this.flags |= list.flags & RESIZED;
    list.flags &= ~RESIZED;
    return result;
  }

  private describe(key: Key, userKey: unknown, stamp: number, tie: Tie): void {
    const root = this.share.version;
    root.key = key;
    root.userKey = this.config.order.keepsUserKeys ? userKey : undefined;
    root.stamp = stamp;
    root.tie = tie;
  }

  /** Replaces or removes an entry that is there. */
  private change(list: List, position: Position, after: unknown): Position {
    let tie: Tie = NO_TIE;
    if ((this.flags & REPEATS) !== 0) {
      if (list.sameKey(position, list.next(position))) tie = TIE_WITH_NEXT;
      else if (list.sameKey(list.previous(position), position)) tie = TIE_WITH_PREVIOUS;
    }
    const userKey = this.config.order.keepsUserKeys ? list.userKeyAt(position) : undefined;
    this.describe(list.encodedKeyAt(position), userKey, list.stampAt(position), tie);
    return this.write(list, position, list.valueAt(position), after);
  }

  // oxlint-disable-next-line max-params -- as on `List`
  put(owner: Owner, key: Key, userKey: unknown, value: unknown, mode: PutMode): Position {
    const list = this.prepare(owner, 1);
    if (stateOf(owner) === list) return putEncoded(owner, key, userKey, value, mode);
    const { position, isFound } = list.locate(owner, key);
    // As in Qt, a call that may write ends the sharing, whether or not it does.
    if (isFound && mode === KEEP) {
      this.unshare();
      return position;
    }
    if (this.mustLeaveFor(value)) {
      this.prepare(owner, Infinity);
      return putEncoded(owner, key, userKey, value, mode);
    }
    if (isFound && mode !== REPEAT) return this.change(list, position, value);
    if (mode === REPEAT) this.flags |= REPEATS;
    const tie = !isFound ? NO_TIE : this.config.oldestFirst ? TIE_WITH_PREVIOUS : TIE_WITH_NEXT;
    const before = tie === TIE_WITH_PREVIOUS ? list.passStamps(position, Infinity) : position;
    this.describe(key, userKey, (this.flags & STAMPING) === 0 ? 0 : nextStamp(this.config), tie);
    return this.write(list, before, ABSENT, value);
  }

  setValue(owner: Owner, position: Position, value: unknown): void {
    const index = this.read().indexOf(position);
    const list = this.prepare(owner, this.mustLeaveFor(value) ? Infinity : 1);
    if (stateOf(owner) === list) setValueAt(owner, list.positionAt(index), value);
    else this.change(list, list.positionAt(index), value);
  }

  remove(owner: Owner, position: Position, count: number): Position {
    const index = this.read().indexOf(position);
    const list = this.prepare(owner, count);
    position = list.positionAt(index);
    if (stateOf(owner) === list) return list.remove(owner, position, count);
    this.flags = afterRemoval(this.flags);
    while (count-- > 0) position = this.change(list, position, ABSENT);
    return position;
  }
}
