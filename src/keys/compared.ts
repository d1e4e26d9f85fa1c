// Keys of any type. They sit in a handle table and are compared here, so no user code ever runs inside the core.

import { COMPARE_KEYS, CONTRADICTION, COUNT, KEY, KEYS } from "../../assembly/layout.js";
import { describe } from "../errors.js";
import type { Address } from "../heap/core.js";
import type { Heap } from "../heap/heap.js";
import { HandleTable } from "../handle-table.js";
import { type Compare, type KeyColumn, type KeyKind, type KeyType, type Lock, wrongType } from "./kind.js";
import { KeyReferences, writeCell } from "./references.js";

function notAnOrder(result: unknown): TypeError {
  return new TypeError(
    `compare(a, b) must return a number that is negative, zero or positive, but it returned ${describe(result)}`,
  );
}

/** What a comparator has returned, checked. */
export function asOrder(result: unknown): number {
  if (typeof result !== "number" || result !== result) throw notAnOrder(result);
  return result;
}

class ComparedColumn extends KeyReferences implements KeyColumn {
  constructor(
    private readonly compare: Compare,
    table: HandleTable,
  ) {
    super(table, undefined);
  }

  clone(): ComparedColumn {
    return new ComparedColumn(this.compare, this.table.clone());
  }

  /** Does the search too, so that a comparator that throws does so before anything is written. */
  stage(heap: Heap, list: Address, probe: unknown, lock: Lock): void {
    lock.busy++;
    try {
      this.search(heap, list, probe);
    } finally {
      lock.busy--;
    }
    writeCell(heap, KEY, this.table.next, 0);
  }

  /**
   * Below the root a block's last key is not compared, since the lane above has done that. So the descent
   * stays inside each block even when a comparator contradicts itself.
   */
  private search(heap: Heap, list: Address, probe: unknown): void {
    const { compare, table } = this;
    let equal = 0;
    for (let block = heap.core.rootOf(list), skipped = 0; block !== 0; skipped = 1) {
      const cells = (block + KEYS) >>> 2;
      let low = 0;
      for (let high = heap.field(block, COUNT) - skipped; low < high;) {
        const middle = (low + high) >> 1;
        const order = asOrder(compare(probe, table.get(heap.i32[cells + 2 * middle])));
        if (order > 0) {
          low = middle + 1;
        } else {
          high = middle;
          equal = +(order === 0);
        }
      }
      block = heap.core.searchBelow(list, block, low, equal);
      if (block === CONTRADICTION) {
        throw new TypeError("compare(a, b) contradicts itself: it put a key between two entries of one key");
      }
    }
  }
}

export class ComparedKeys implements KeyKind {
  readonly code = COMPARE_KEYS;

  /** `type`, if given, narrows the keys that reach the comparator. */
  constructor(
    readonly compare: Compare,
    readonly type: KeyType | undefined,
  ) {}

  accepts(key: unknown): boolean {
    return this.type === undefined || typeof key === this.type;
  }

  refusal(key: unknown): Error {
    return wrongType(key, this.type);
  }

  newArray(length: number): unknown[] {
    return new Array<unknown>(length);
  }

  textBytes(): number {
    return 0;
  }

  load(heap: Heap, cells: Address, keys: ArrayLike<unknown>, handle: number): void {
    for (let i = 0; i < keys.length; i++) writeCell(heap, cells + i * 8, handle + i, 0);
  }

  newColumn(): KeyColumn {
    // A search reads this table at every step.
    return new ComparedColumn(this.compare, new HandleTable(2 ** 20));
  }
}
