const PAGE_BITS = 15;
const PAGE = 1 << PAGE_BITS;

/**
 * Gives JavaScript values the small integers by which the core knows them. It is paged because one growing
 * array would be copied again and again, end up a third empty, and abort the process at about 2^27 elements.
 */
export class HandleTable {
  /**
   * A free slot holds the next free handle, so a removed value is collectable at once. Every page is a holey
   * array that has held a non-number, so that the engine sees one kind of array.
   */
  private pages: unknown[][] = [newPage(4)];
  /** The handle that `add` will give. Knowing it beforehand means that a failed insert has nothing to undo. */
  next = 0;
  private used = 0;

  get(handle: number): unknown {
    return this.pages[handle >> PAGE_BITS][handle & (PAGE - 1)];
  }

  set(handle: number, item: unknown): void {
    this.pages[handle >> PAGE_BITS][handle & (PAGE - 1)] = item;
  }

  add(item: unknown): number {
    const handle = this.next;
    if (handle !== this.used) {
      this.next = this.get(handle) as number;
    } else {
      if (handle >> PAGE_BITS === this.pages.length) this.pages.push(newPage(PAGE));
      this.next = ++this.used;
    }
    this.set(handle, item);
    return handle;
  }

  remove(handle: number): unknown {
    const item = this.get(handle);
    this.set(handle, this.next);
    this.next = handle;
    return item;
  }

  clone(): HandleTable {
    const table = Object.assign(new HandleTable(), this);
    (table as HandleTable).pages = this.pages.map((page) => page.slice());
    return table;
  }
}

function newPage(length: number): unknown[] {
  const page = new Array<unknown>(length);
  page[0] = undefined;
  return page;
}
