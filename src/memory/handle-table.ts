/**
 * The most that V8 still allocates among its young objects, whose memory it reuses. A larger array is mapped anew, and
 * the first touch of that costs more than filling it. These are literals so that the build can inline them.
 */
const PAGE_BITS = 13;
const PAGE = 8192;
/** 2^30 - 1, so that every cell is an integer that an engine need not box. */
const MOST_INLINE = 1073741823;

/** Holey, and having held null, so that every page is one kind of array. Undefined would not do: arrays of f64 can hold it. */
export function newPage(length: number): unknown[] {
  const page = new Array<unknown>(length);
  page[0] = null;
  page[0] = undefined;
  return page;
}

const NO_PAGE = newPage(1);
NO_PAGE.length = 0;

/** A small whole number, such as a row number or a count, needs no handle. The division tells 0 from -0. */
export function fitsInCell(value: unknown): value is number {
  return typeof value === "number" && (value & MOST_INLINE) === value && 1 / value > 0;
}

/**
 * Gives JavaScript keys and values the small integers by which the core knows them. A value's cell in the core is
 * such a handle or, below 0, the inverted bits of a value that fits.
 *
 * It is paged because one growing array would be copied again and again, end up a third empty, and abort the process
 * at about 2^27 elements. A slot that was freed holds the next free handle, and one never used holds `undefined`.
 */
export class HandleTable {
  /** The first page, which grows until it is full-size. */
  private firstPage = NO_PAGE;
  /** Missing while there is one page. */
  private pages: unknown[][] | undefined = undefined;
  /** The handle that `add` will give. */
  protected free = 0;

  get capacity(): number {
    return this.pages === undefined ? this.firstPage.length : this.pages.length << PAGE_BITS;
  }

  item(handle: number): unknown {
    const { pages } = this;
    return pages === undefined ? this.firstPage[handle] : pages[handle >> PAGE_BITS][handle & (PAGE - 1)];
  }

  /** A handle's item lies in this array, at `placeInPage`. */
  pageOf(handle: number): unknown[] {
    const { pages } = this;
    return pages === undefined ? this.firstPage : pages[handle >> PAGE_BITS];
  }

  setItem(handle: number, item: unknown): void {
    this.pageOf(handle)[placeInPage(handle)] = item;
  }

  /** Adds room, for this many handles in all where the first page can give that. */
  grow(wanted: number): void {
    const { firstPage } = this;
    if (firstPage.length === PAGE) return void (this.pages ??= [firstPage]).push(newPage(PAGE));
    const larger = (this.firstPage = newPage(Math.min(wanted || 1, PAGE)));
    for (let i = 0; i < firstPage.length; i++) larger[i] = firstPage[i];
  }

  add(item: unknown): number {
    const handle = this.free;
    if (handle === this.capacity) this.grow(handle * 2 + 4);
    const page = this.pageOf(handle);
    const place = handle & (PAGE - 1);
    this.free = (page[place] as number | undefined) ?? handle + 1;
    page[place] = item;
    return handle;
  }

  /**
   * In a table that has freed none, gives out `count` handles of one page and returns the first, for the caller to
   * store their items. Returns -1 if they would not lie in one page.
   */
  addRun(count: number): number {
    const handle = this.free;
    if (handle === this.capacity) this.grow(2 * handle + count);
    if (handle + count > this.capacity) return -1;
    this.free += count;
    return handle;
  }

  removeItem(handle: number): void {
    this.setItem(handle, this.free);
    this.free = handle;
  }

  cellFor(value: unknown): number {
    return fitsInCell(value) ? ~value : this.add(value);
  }

  valueIn(cell: number): unknown {
    return cell < 0 ? ~cell : this.item(cell);
  }

  /** Starts loading the items of some cells, and the objects that they are. Returns a number that depends on all. */
  warm(cells: Int32Array, from: number, to: number): number {
    const { pages, firstPage } = this;
    let objects = 0;
    for (let at = from; at < to; at++) {
      const cell = cells[at];
      if (cell < 0) continue;
      // `typeof` reads an object's header.
      if (typeof (pages === undefined ? firstPage[cell] : pages[cell >> PAGE_BITS][cell & (PAGE - 1)]) === "object")
        objects++;
    }
    return objects;
  }

  /** The first of some cells that is a handle to this object, or `to`. */
  findObject(cells: Int32Array, from: number, to: number, object: object): number {
    const pages = this.pages ?? [this.firstPage];
    for (; from < to; from++) {
      const cell = cells[from];
      // A comparison that only ever sees objects is of addresses alone, and so reads none of them.
      if (cell >= 0 && object === pages[cell >> PAGE_BITS][cell & (PAGE - 1)]) break;
    }
    return from;
  }

  /** Both then hold the same pages, so `other` must not be used again. */
  takeTable(other: HandleTable): void {
    this.firstPage = other.firstPage;
    this.pages = other.pages;
    this.free = other.free;
  }
}

export function placeInPage(handle: number): number {
  return handle & (PAGE - 1);
}
