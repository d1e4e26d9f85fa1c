import { copy } from "../memory/copy.js";
import type { Position } from "../memory/core.js";
import type { List } from "../memory/list.js";
import { isUnsettled, resettled } from "../memory/move.js";
import { amend, type Config, DEFAULT_CONFIG } from "./config.js";
import { isInUse, isLocked } from "./locks.js";
import { ABSENT, allowance, bring, cutLoose, letGo, record, Share, Version } from "./versions.js";

const DISPOSED: Config = { ...DEFAULT_CONFIG };

/** Stands for the iterators that a map has given out since all its entries were last replaced. */
export class Watch {
  /** An entry has gone since, so a new one under its key could be mistaken for it. */
  removed = false;
}

/** A map's options, and its hold on a list: alone, or as one version among those of its clones. */
export class Holder {
  // At most one of these two is set, and neither while the map has no memory.
  protected list: List | undefined = undefined;
  share: Share | undefined = undefined;
  watch: Watch | undefined = undefined;

  constructor(public config: Config) {}

  get disposed(): boolean {
    return this.config === DISPOSED;
  }

  get size(): number {
    return this.list?.size ?? this.share?.size ?? (this.requireAlive(), 0);
  }

  requireAlive(): void {
    if (this.disposed) throw new Error("This QMap has been disposed and cannot be used");
  }

  requireWritable(): void {
    this.requireAlive();
    if (isLocked(this)) throw new Error("A QMap cannot be changed from its own compare, equals or other callback");
  }

  /** The list, if there is one. It stays this map's until a clone is used, which a locked map need not fear. */
  readable(): List | undefined {
    return this.list ?? this.borrow();
  }

  private borrow(): List | undefined {
    const version = this.share?.version;
    return version === undefined ? void this.requireAlive() : (version.list ?? bring(version));
  }

  /** The list, which must exist, ready for this many writes: none of them will need a copy. Indexes stay as they were. */
  writable(writes: number): List {
    const list = this.readable()!;
    const { share } = this;
    if (share === undefined) return list;
    if (share.version.next !== undefined) cutLoose(share.version);
    const { version } = share;
    if (share.owners === 1 && version.holders === 1) {
      this.share = undefined;
      return (this.list = list);
    }
    if (writes <= version.credit && !isInUse(version)) return list;
    if (writes > allowance(share.size) || isInUse(version)) return this.adopt(copy(list))!;
    // All its owners go with the copy. Otherwise each new clone of one of them would pay again at its first write.
    share.version = new Version(copy(list), allowance(share.size));
    list.touch();
    letGo(version);
    return this.writable(writes);
  }

  /** Tells a map's clones of a write, at an entry that is there just now. */
  protected note(position: Position, before: unknown, after: unknown): void {
    const share = this.share!;
    const { version } = share;
    const next = record(version, position, before, after, this.config.repeats);
    const size = share.size + (before === ABSENT ? 1 : after === ABSENT ? -1 : 0);
    if (share.owners > 1) {
      share.owners--;
      this.share = new Share(next, size);
    } else {
      share.version = next;
      share.size = size;
      letGo(version);
    }
  }

  /** Moves a list that has grown or shrunk to where it fits better. Returns where the entry at `position` then is. */
  protected settle(list: List, position: Position): Position {
    if (!isUnsettled(list)) return position;
    const index = list.indexOf(position);
    const moved = resettled(list);
    if (moved === list) return position;
    if (this.share === undefined) this.list = moved;
    else this.share.version.list = moved;
    list.release();
    return moved.positionAt(index);
  }

  /** Takes a list in place of the present one. Entries that are in both keep their stamps. */
  adopt(list: List | undefined): List | undefined {
    const { share } = this;
    this.list?.release();
    share?.version.list?.touch();
    if (share !== undefined && --share.owners === 0) letGo(share.version);
    this.share = undefined;
    return (this.list = list);
  }

  /** Replaces all entries, and the options, with those of `other`. */
  assign(other: Holder): void {
    this.requireWritable();
    other.requireAlive();
    if (other.list !== undefined && other !== this) {
      other.share = new Share(new Version(other.list, allowance(other.list.size)), other.list.size);
      other.list = undefined;
    }
    if (!this.isSharedWith(other)) {
      this.clear();
      if ((this.share = other.share)) this.share.owners++;
    }
    this.config = other.config;
  }

  /** As `assign`, but not counted among the clones that share with `other`. */
  assignUnshared(other: Holder): void {
    this.assign(other);
    const share = this.share!;
    share.owners--;
    share.version.holders++;
    this.share = new Share(share.version, share.size);
  }

  isSharedWith(other: Holder): boolean {
    this.requireAlive();
    other.requireAlive();
    return this.list === other.list && this.share === other.share;
  }

  detach(): void {
    this.requireWritable();
    if (this.share !== undefined) this.writable(Infinity);
  }

  clear(): void {
    this.requireWritable();
    this.adopt(undefined);
    this.watch = undefined;
    if (this.config.repeats) this.config = amend(this.config, { repeats: false });
  }

  dispose(): void {
    if (this.disposed) return;
    this.clear();
    this.config = DISPOSED;
  }
}
