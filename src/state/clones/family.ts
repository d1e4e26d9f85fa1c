// Who has what in a family of versions. copying.ts has the rules that move it about.
//
// No map may keep an older version alive, or a clone that was dropped. Two things could:
//
// - A reader, which is a list of its own for one version. The family knows its readers, to use them again, but only weakly.
// - A loan. Every version leads to the one that has the family's list, so a clone that took it and was dropped would live on.
//   So the list goes home, to the version that it was taken from, once that clone is disposed or collected.
//
// Watching objects is slow, so a family holds these strongly at first. Its finalizer tells it when a collection has passed
// and the job has ended, and only then does it weaken them. The finalizer is the family's own, and dies with it.

import type { List } from "../../core/index.js";
import { LaterWeakRef } from "./later-weak-ref.js";
import { pathOf, reroot, Version } from "./versions.js";

/** How many writes are recorded before the writer takes a copy. */
export function allowance(size: number): number {
  return (size >> 2) + 64;
}

export interface Reader {
  /** It has the entries of `version` at all times. */
  readonly list: List;
  version: Version;
  /** Missing once that share has moved on or was disposed. The next snapshot may still find the list near. */
  share: Share | undefined;
  usedAt: number;
}

/** What the finalizer is given for an object that nothing holds. No share has this id. */
const COLLECTION = 0;

export class Family {
  /** How many shares belong to it. One that is collected never leaves, and the heap's finalizer frees the list. */
  shares = 1;
  /** The work that readers would have spared it since it last made one. */
  wasted = 0;
  /** The ids of the share that has the list, and of the one that wrote last. */
  rootShare = 0;
  lastWriter = 0;
  /**
   * Whether a version must leave with a copy rather than widen the list. It is so once a member has `values: "number"`, or
   * is the result of an operation, which the user does not know to be a clone.
   */
  keepsStore = false;
  /** Counts the uses of its readers. */
  uses = 0;
  /** Counts the reads that have wasted work. */
  costlyReads = 0;
  private known: LaterWeakRef<Reader>[] = [];
  private home: LaterWeakRef<Version> | undefined = undefined;
  /** The last share to take the list, until it is watched. */
  private borrower: Share | undefined = undefined;
  private finalizer: FinalizationRegistry<number> | undefined = undefined;
  private awaitsCollection = false;

  /** `writesLeft` is how many more writes, to any of its versions, it takes to pay for a copy. */
  constructor(
    readonly list: List,
    public writesLeft: number,
  ) {}

  get readers(): Reader[] {
    this.known = this.known.filter((reference) => reference.get() !== undefined);
    return this.known.map((reference) => reference.get()!);
  }

  addReader(reader: Reader): void {
    this.known.push(new LaterWeakRef(reader));
    this.awaitCollection();
  }

  /** Returns its list, which is then no one's. */
  removeReader(reader: Reader): List {
    if (reader.share !== undefined) detachReader(reader.share);
    this.known = this.known.filter((reference) => reference.get() !== reader);
    return reader.list;
  }

  /** `home` is missing where the list was on loan already. */
  lend(borrower: Share, home: Version | undefined): void {
    if (home !== undefined) this.home = new LaterWeakRef(home);
    this.borrower = borrower;
    // A lone loan is watched at once, so that one collection ends it.
    if (!this.awaitsCollection) this.watchBorrower();
    this.awaitCollection();
  }

  /** For a share that no map has any longer. */
  sendHome(id: number): void {
    const home = this.rootShare === id && this.list.pins === 0 ? this.home?.get() : undefined;
    if (home === undefined) return;
    try {
      reroot(this.list, pathOf(home));
      this.rootShare = 0;
    } catch (error) {
      // Without memory, it stays where it has got to.
      if (!(error instanceof RangeError)) throw error;
    }
  }

  /** It has one version left, or none. */
  end(): void {
    for (const reader of this.readers) this.removeReader(reader).release();
    this.rootShare = 0;
  }

  private watch(target: object, id: number): void {
    if (typeof FinalizationRegistry !== "function") return;
    this.finalizer ??= new FinalizationRegistry(this.finalize.bind(this));
    this.finalizer.register(target, id);
  }

  private watchBorrower(): void {
    if (this.borrower !== undefined) this.watch(this.borrower, this.borrower.id);
    this.borrower = undefined;
  }

  private awaitCollection(): void {
    if (!this.awaitsCollection) this.watch({}, COLLECTION);
    this.awaitsCollection = true;
  }

  private finalize(id: number): void {
    if (id !== COLLECTION) return this.sendHome(id);
    this.awaitsCollection = false;
    this.watchBorrower();
    this.home?.weaken();
    for (const reference of this.known) reference.weaken();
  }
}

const counter = { shares: 0 };

/** The maps that are clones of one another, and have not been written since. */
export class Share {
  readonly id = ++counter.shares;
  owners = 1;
  /** The work that a reader would have spared it, in reads that came soon after one another. */
  wasted = 0;
  lastCostlyRead = 0;
  reader: Reader | undefined = undefined;

  /** `writesLeft` is how many more writes may follow those that have led to its version. */
  constructor(
    public family: Family,
    public version: Version,
    public size: number,
    public writesLeft: number,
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
  share.writesLeft = family.writesLeft;
  family.rootShare = share.id;
  family.lastWriter = share.id;
  return share;
}

/** A walk that is in the reader's list must find its place again. */
export function detachReader(share: Share): void {
  const { reader } = share;
  if (reader === undefined) return;
  reader.list.changes++;
  share.reader = undefined;
  reader.share = undefined;
}

/** One share has left. */
export function leaveFamily(family: Family): void {
  family.list.changes++;
  if (--family.shares > 0) return;
  family.end();
  family.list.release();
}
