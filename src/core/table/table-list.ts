// One table's skip list in the core.
//
// Invariants:
// 1. It checks nothing, and no user code runs within a call of this folder.
// 2. All its rows lie in the core, which changes them only in calls that cannot fail. So it is whole after any throw.
// 3. `changes` moves on before any row does.

import { BIGINT_KEYS, NUMBER_KEYS } from "../../../assembly/layout.js";
import { bytesOf, sizeOf } from "../memory/blocks.js";
import { compileForTables } from "../memory/compile.js";
import type { Address, CellKind } from "../memory/exports.js";
import { type Heads, headsFor, takeHead } from "../memory/heads.js";
import type { Heap, Pool } from "../memory/heap.js";
import { closeIfVacant, heapFor, isPrivate } from "../memory/pool.js";
import type { TableCore } from "./exports.js";

export const TABLES: Pool<TableCore> = {
  subject: "SortedTable",
  compile: compileForTables,
  open: [undefined, undefined],
  emptied: [],
};

export type TableHeap = Heap<TableCore>;

/** Where a list lies. Once this is collected, the heap's finalizer frees the list. */
export interface Home {
  readonly heap: TableHeap;
  readonly head: Address;
  readonly heads: Heads;
}

export function releaseHome({ heap, head }: Home): void {
  // A heap that it has to itself goes whole, with the last reference to it.
  if (isPrivate(heap) && heap.used === bytesOf(heap, head)) return;
  heap.core.emptyList(head);
  closeIfVacant(heap);
}

export class TableList {
  /** Missing until it is first needed. */
  home: Home | undefined = undefined;
  changes = 0;

  /** `columns` leaves out the key. */
  constructor(
    readonly columns: number,
    readonly hasBigintKeys: boolean,
    readonly isUnique: boolean,
  ) {}

  get kind(): CellKind {
    return this.hasBigintKeys ? BIGINT_KEYS : NUMBER_KEYS;
  }

  get size(): number {
    return this.home === undefined ? 0 : sizeOf(this.home.heap, this.home.head);
  }

  /** An empty list like this one. */
  newHome(heap: TableHeap): Home {
    const heads = headsFor(heap, Infinity);
    const head = takeHead(heads);
    heap.obtained(heap.core.startList(head, this.kind, this.columns, 0, 1));
    return { heap, head, heads };
  }

  open(): Home {
    this.home ??= this.newHome(heapFor(TABLES, 0));
    return this.home;
  }

  clear(): void {
    const { home } = this;
    if (this.size > 0) this.changes++;
    this.home = undefined;
    if (home) releaseHome(home);
  }
}
