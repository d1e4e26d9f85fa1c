/**
 * The most that V8 still allocates among its young objects, whose memory it reuses. A larger array is mapped anew, and
 * the first touch of that costs more than filling it. PAGE is a literal so that the build can inline it.
 */
const PAGE_BITS = 13;
const PAGE = 8192;

/**
 * Gives JavaScript values the small integers by which the core knows them. It is paged because one growing
 * array would be copied again and again, end up a third empty, and abort the process at about 2^27 elements.
 */
export class HandleTable {
  /** A free slot holds the next free handle, so a removed value is collectable at once. */
  private flat = newPage(4);
  /** Takes over from `flat`. */
  private pages: unknown[][] | undefined = undefined;
  /** The handle that `add` will give. Knowing it beforehand means that a failed insert has nothing to undo. */
  next = 0;
  private used = 0;

  /** Up to `flatUntil` handles, a multiple of the page size, it is one array: slower to grow, faster to read. */
  constructor(private readonly flatUntil = PAGE) {}

  get(handle: number): unknown {
    const { pages } = this;
    return pages === undefined ? this.flat[handle] : pages[handle >> PAGE_BITS][handle & (PAGE - 1)];
  }

  set(handle: number, item: unknown): void {
    const { pages } = this;
    if (pages === undefined) this.flat[handle] = item;
    else pages[handle >> PAGE_BITS][handle & (PAGE - 1)] = item;
  }

  /** For a new handle that is a multiple of the page size. */
  private addPage(): void {
    if (this.used < this.flatUntil) return;
    const { flat } = this;
    this.pages ??= Array.from({ length: flat.length / PAGE }, (_, page) => flat.slice(page * PAGE, (page + 1) * PAGE));
    this.pages.push(newPage(PAGE));
    flat.length = 0;
  }

  add(item: unknown): number {
    const handle = this.next;
    if (handle !== this.used) {
      this.next = this.get(handle) as number;
    } else {
      if ((handle & (PAGE - 1)) === 0) this.addPage();
      this.next = ++this.used;
    }
    this.set(handle, item);
    return handle;
  }

  /**
   * Gives out `count` handles and returns the first. The caller stores their items in `pageOf` it, from `placeOf` it on:
   * a callback would be garbage, and hasten the collection that copies young pages. For a table with no free slot,
   * and in runs that do not straddle a page.
   */
  addRun(count: number): number {
    const handle = this.used;
    if ((handle & (PAGE - 1)) === 0) this.addPage();
    this.next = this.used += count;
    return handle;
  }

  pageOf(handle: number): unknown[] {
    return this.pages === undefined ? this.flat : this.pages[handle >> PAGE_BITS];
  }

  placeOf(handle: number): number {
    return this.pages === undefined ? handle : handle & (PAGE - 1);
  }

  remove(handle: number): void {
    this.set(handle, this.next);
    this.next = handle;
  }

  clone(): HandleTable {
    const table = new HandleTable(this.flatUntil);
    table.pages = this.pages?.map((page) => page.slice());
    table.flat = this.flat.slice();
    table.next = this.next;
    table.used = this.used;
    return table;
  }
}

/** Holey, and having held null, so that every page is one kind of array. Undefined would not do: arrays of f64 can hold it. */
export function newPage(length: number): unknown[] {
  const page = new Array<unknown>(length);
  page[0] = null;
  return page;
}
