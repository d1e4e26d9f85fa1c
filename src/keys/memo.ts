/** Well below the 2^24 entries at which a `Map` throws. */
const MOST_NOTED = 2 ** 22;

/**
 * Remembers the value handles that look-ups of string keys have found, because the engine hashes a string
 * faster than the core can be told of it. Noting one costs about as much as a search, so it starts only
 * once the map has had more look-ups than it has entries. Writes never pay for it.
 */
export class Memo {
  private handles: Map<unknown, number> | undefined = undefined;
  private searches = 0;

  recall(key: unknown): number | undefined {
    return this.handles?.get(key);
  }

  note(key: unknown, handle: number, size: number): void {
    if (this.handles === undefined) {
      if (++this.searches > size + 64) this.handles = new Map();
    } else if (this.handles.size < MOST_NOTED) {
      this.handles.set(key, handle);
    }
  }

  forget(key: unknown): void {
    this.handles?.delete(key);
  }

  forgetAll(): void {
    this.handles?.clear();
  }
}
