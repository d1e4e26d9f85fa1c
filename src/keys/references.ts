import type { HandleTable } from "../handle-table.js";
import type { Address } from "../heap/core.js";
import type { Heap } from "../heap/heap.js";
import type { Memo } from "./memo.js";

/** Keys that stay in JavaScript. The low word of a cell is a handle into their table, one for each distinct key. */
export class KeyReferences {
  readonly references = this;

  constructor(
    protected readonly table: HandleTable,
    readonly memo: Memo | undefined,
  ) {}

  read(heap: Heap, cell: Address): unknown {
    return this.table.get(heap.i32[cell >>> 2]);
  }

  /** Stores a new key, under the handle that `stage` foresaw. */
  add(key: unknown): number {
    return this.table.add(key);
  }

  /** The last entry that uses this cell is going. */
  remove(heap: Heap, _list: Address, cell: Address): void {
    if (this.memo?.started) this.memo.forget(this.read(heap, cell));
    this.table.remove(heap.i32[cell >>> 2]);
  }
}

export function writeCell({ i32 }: Heap, cell: Address, handle: number, textOrRank: number): void {
  i32[cell >>> 2] = handle;
  i32[(cell >>> 2) + 1] = textOrRank;
}
