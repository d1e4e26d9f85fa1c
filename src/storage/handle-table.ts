/** Engines abort the process when an array outgrows about 2^27 elements. */
export const MOST_HANDLES = 100_000_000;

export function requireRoomForHandles(count: number): void {
  if (count > MOST_HANDLES) {
    throw new RangeError(`A QMap holds at most ${MOST_HANDLES} JavaScript values; use values: "number" for more`);
  }
}

/** Gives JavaScript values the small integers by which the core knows them. */
export class HandleTable {
  /** A free slot holds the next free handle, so a removed value is collectable at once. */
  readonly items: unknown[];
  /** The handle that `add` will give. Knowing it beforehand means that a failed insert has nothing to undo. */
  next = 0;
  private used = 0;

  constructor(expected: number) {
    // Starting from a non-number keeps every table of one array kind. Longer arrays would start as dictionaries.
    this.items = [undefined];
    this.items.length = Math.min(Math.max(expected, 4), 2 ** 24);
  }

  add(item: unknown): number {
    const handle = this.next;
    this.next = handle === this.used ? ++this.used : (this.items[handle] as number);
    this.items[handle] = item;
    return handle;
  }

  remove(handle: number): unknown {
    const item = this.items[handle];
    this.items[handle] = this.next;
    this.next = handle;
    return item;
  }
}
