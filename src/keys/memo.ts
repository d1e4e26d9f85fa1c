/** Well below the 2^24 entries at which a `Map` throws. */
const MOST_NOTED = 2 ** 22;

/**
 * Remembers the value cells that look-ups of string keys have found, because the engine hashes a string
 * faster than the core can be told of it. Noting one costs about as much as a search, so it starts only
 * once the map has had more look-ups than it has entries. Inserts never pay for it.
 */
export class Memo {
  private cells: Map<unknown, number> | undefined = undefined;
  private searches = 0;

  get started(): boolean {
    return this.cells !== undefined;
  }

  recall(key: unknown): number | undefined {
    return this.cells?.get(key);
  }

  note(key: unknown, cell: number, size: number): void {
    if (this.cells === undefined) {
      if (++this.searches > size + 64) this.cells = new Map();
    } else if (this.cells.size < MOST_NOTED) {
      this.cells.set(key, cell);
    }
  }

  /** The key's value has a new cell. */
  revise(key: unknown, cell: number): void {
    if (this.cells!.size < MOST_NOTED) this.cells!.set(key, cell);
    else this.forget(key);
  }

  forget(key: unknown): void {
    this.cells?.delete(key);
  }

  forgetAll(): void {
    this.cells?.clear();
  }
}
