/** Where a stream stands within the value that it is reading or writing. */
export class Trail {
  /** The keys and indexes that lead to the value being read. */
  readonly path: unknown[] = [];
  /**
   * Within an exact variant, whether each of its empty strings and byte arrays is null, in order. A read adds to
   * its end. A write takes from its end, so there it is reversed.
   */
  nulls: boolean[] | undefined;

  within<T>(nulls: boolean[] | undefined, action: () => T): T {
    const outer = this.nulls;
    this.nulls = nulls;
    try {
      return action();
    } finally {
      this.nulls = outer;
    }
  }

  /** For a message: ` under ["a"][2]`, or nothing at the top. */
  describe(): string {
    return this.path.length > 0 ? ` under ${this.path.map((step) => `[${describeKey(step)}]`).join("")}` : "";
  }
}

function describeKey(key: unknown): string {
  if (typeof key === "string") return JSON.stringify(key.slice(0, 200));
  return Object.prototype.toString.call(key) === "[object Object]" ? "an object" : String(key).slice(0, 200);
}
