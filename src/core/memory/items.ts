// The item array in which a list keeps its JavaScript values, and the keys that it holds by reference.
//
// Each leaf owns a segment of it, so the items of neighbouring entries lie together. An entry's handle is the index of its
// first item. A segment that was freed starts with the index of the next free one, and one never used with `undefined`.
//
// It is paged because one growing array would be copied again and again, end up a third empty, and abort the process at
// about 2^27 elements. No segment lies across two pages.

/**
 * The most that V8 still allocates among its young objects, whose memory it reuses. A larger array is mapped anew, and
 * the first touch of that costs more than filling it. These are literals so that the build can inline them.
 */
export const PAGE_BITS = 13;
export const PAGE = 8192;
export const PAGE_MASK = 8191;

export interface ItemArray {
  /** The first page, which grows until it is full-size. */
  items: unknown[];
  /** Missing while there is one page. */
  pages: unknown[][] | undefined;
}

/** Holey, and having held null, so that every page is one kind of array. Undefined would not do: arrays of f64 can hold it. */
export function newPage(length: number): unknown[] {
  const page = new Array<unknown>(length);
  page[0] = null;
  page[0] = undefined;
  return page;
}

export const NO_PAGE = newPage(1);
NO_PAGE.length = 0;

/** A handle's items lie in this array, from `handle & PAGE_MASK` on. */
export function pageOf({ items, pages }: ItemArray, handle: number): unknown[] {
  return pages === undefined ? items : pages[handle >> PAGE_BITS];
}

export function itemAt(array: ItemArray, handle: number): unknown {
  return pageOf(array, handle)[handle & PAGE_MASK];
}

export function capacityOf({ items, pages }: ItemArray): number {
  return pages === undefined ? items.length : pages.length << PAGE_BITS;
}

/** Makes room for this many items in all, which is at most a page more than there is. */
export function reserveItems(array: ItemArray, wanted: number): void {
  const { items } = array;
  if (wanted <= capacityOf(array)) return;
  if (items.length === PAGE) {
    array.pages ??= [items];
    array.pages.push(newPage(PAGE));
    return;
  }
  const larger = newPage(Math.min(Math.max(wanted, 2 * items.length), PAGE));
  for (let i = 0; i < items.length; i++) larger[i] = items[i];
  array.items = larger;
}
