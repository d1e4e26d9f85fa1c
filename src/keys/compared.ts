// Keys of any type. They sit in a handle table, and the core calls out to compare them.

import { COMPARE_KEYS, KEY } from "../../assembly/layout.js";
import { activate, type Compare, type Comparison } from "../heap/comparison.js";
import type { Address } from "../heap/core.js";
import type { Heap } from "../heap/heap.js";
import { HandleTable } from "../handle-table.js";
import { type KeyColumn, type KeyKind, type KeyType, type Lock, wrongType } from "./kind.js";
import { KeyReferences, writeCell } from "./references.js";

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
    const comparison: Comparison = { compare: this.compare, keys: this.table, heap, probe };
    const outer = activate(comparison);
    lock.busy++;
    try {
      if (!heap.core.stageSearch(list)) {
        throw new TypeError("compare(a, b) contradicts itself: it put a key between two entries of one key");
      }
    } finally {
      lock.busy--;
      activate(outer);
    }
    writeCell(heap, KEY, this.table.next, 0);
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
