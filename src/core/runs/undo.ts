// Writing a batch into a list so that it can be taken out again. Undoing takes no memory, and runs no user code.

import { APPENDED, EXACT, INSERTED, LOG, LOG_RECORD, REPLACE } from "../../../assembly/layout.js";
import type { Key } from "../../keys/order.js";
import { type Batch, keyOfRow } from "../../rows/batch.js";
import { ANYTHING, NUMBERS } from "../../rows/store.js";
import { setScalar } from "../list/keys.js";
import type { List } from "../list/list.js";
import { newPage, NO_PAGE } from "../memory/items.js";
import type { Position, WriteMode } from "../terms.js";
import type { Stamps } from "./batch.js";
import type { Run } from "./run.js";
import { type RunLog, writeRun } from "./write.js";

/** The keys of the batch are not compared ones, and do not change meanwhile. */
export class UndoableWrite {
  private readonly saved: { records: ArrayBufferLike; replaced: unknown[] }[] = [];
  /** That of the last run, while its records are still on the stage. */
  private log: RunLog | undefined = undefined;

  constructor(
    private readonly list: List,
    private readonly batch: Batch,
    private readonly stamps: Stamps | undefined,
  ) {}

  write(run: Run, mode: WriteMode): void {
    const { list } = this;
    this.log = { records: 0, replaced: list.store === ANYTHING && mode === REPLACE ? newPage(run.count) : NO_PAGE };
    writeRun(list, run, mode, this.log);
  }

  /** Takes the last run's records off the stage. Call it before the next run, and before the list moves. */
  save(): void {
    const { records, replaced } = this.log!;
    this.saved.push({ records: this.list.heap.u8.slice(LOG, LOG + records * LOG_RECORD).buffer, replaced });
    this.log = undefined;
  }

  undo(): void {
    const { list, log } = this;
    if (log) this.undoRun(list.heap.u8.buffer, LOG, log.records, log.replaced);
    for (const { records, replaced } of this.saved.reverse()) {
      this.undoRun(records, 0, records.byteLength / LOG_RECORD, replaced);
    }
  }

  private undoRun(records: ArrayBufferLike, start: number, count: number, replaced: unknown[]): void {
    const { list } = this;
    const words = new Int32Array(records, start, 4 * count);
    const numbers = new Float64Array(records, start, 2 * count);
    for (let i = count - 1; i >= 0; i--) {
      const name = words[4 * i];
      const what = words[4 * i + 1];
      if (name === APPENDED) {
        list.remove(undefined, list.positionAt(list.size - what), what);
      } else if (what === INSERTED) {
        list.remove(undefined, this.insertedEntry(name), 1);
      } else {
        list.setValue(undefined, this.firstEntry(name), list.store === NUMBERS ? numbers[2 * i + 1] : replaced[what]);
      }
    }
  }

  /** A record names an entry by its index if its key is a text. Otherwise it names a row, and this is the first entry with its key. */
  private firstEntry(name: number): Position {
    const { list, batch } = this;
    if (!batch.order.isScalar) return list.positionAt(name);
    setScalar(list.heap, batch.order, keyOfRow(batch, name) as Key);
    return list.heap.core.seek(list.head, EXACT);
  }

  /** A row may have been inserted among several with its key. */
  private insertedEntry(name: number): Position {
    const { list, batch, stamps } = this;
    const first = this.firstEntry(name);
    return stamps && batch.order.isScalar ? list.passStamps(first, stamps.first + stamps.step * name - 1) : first;
  }
}
