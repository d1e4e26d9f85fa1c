// A batch in the order of its keys. The sort needs all rows at once, so it takes working space outside any list.

import { MOST_COPIED, RECORD, SORT_COUNTERS, TEXT_KEYS } from "../../../assembly/layout.js";
import { TEXT_CELL } from "../../keys/order.js";
import type { TextKey } from "../../keys/text.js";
import type { Batch } from "../../rows/batch.js";
import { NOTHING, NUMBERS } from "../../rows/store.js";
import { cellKindOf } from "../list/keys.js";
import { countedBytes, mostBytes } from "../list/texts.js";
import { closeIfVacant, heapFor, isPrivate, MAPS } from "../memory/pool.js";
import { rowsOf, type Stamps, takeBatchItems } from "./batch.js";
import { Run, type Source } from "./run.js";

function aligned(bytes: number): number {
  return Math.ceil(bytes / 8) * 8;
}

/** No less than the texts of a batch take. */
export function textBytesOf({ order, keys }: Batch, bytesOf = mostBytes): number {
  let bytes = 0;
  for (let i = 0; order.cell === TEXT_CELL && i < keys.length; i++)
    bytes += aligned(bytesOf((keys as ArrayLike<TextKey>)[i]));
  return bytes;
}

/** Three bytes a character cost nothing while they stay untouched, but beyond this they might not be had. */
const MOST_ESTIMATED = 2 ** 26;

function roomForTexts(batch: Batch): number {
  const estimate = textBytesOf(batch);
  return estimate <= MOST_ESTIMATED ? estimate : textBytesOf(batch, countedBytes);
}

export interface Sorted {
  readonly source: Source;
  readonly rows: number;
  /** How many keys differ. */
  readonly keys: number;
  /** What the text of a row takes on average. */
  readonly textBytes: number;
}

/** The source lasts while `use` runs. */
export function withSorted<T>(batch: Batch, stamps: Stamps | undefined, use: (sorted: Sorted) => T): T {
  const cell = cellKindOf(batch.order);
  const { length } = batch.keys;
  const hasNumbers = batch.store === NUMBERS;
  // The core's work area, the records, the numbers and the texts. A large job gets a new heap, since memory never shrinks.
  const workBytes = aligned(
    SORT_COUNTERS + (cell === TEXT_KEYS ? length >> 1 : Math.min(length, MOST_COPIED)) * RECORD,
  );
  const numbersAt = workBytes + aligned(length * RECORD);
  const textsAt = numbersAt + (hasNumbers ? 8 * length : 0);
  const bytes = textsAt + roomForTexts(batch) + 8;
  const scratch = heapFor(MAPS, bytes);
  const { core } = scratch;
  const work = scratch.allocate(bytes);
  try {
    const recordAt = (row: number) => (work + workBytes + row * RECORD) | 0;
    const numbers = hasNumbers ? (work + numbersAt) | 0 : 0;
    const unsorted = rowsOf(batch);
    const staged = new Run({ order: batch.order, store: NOTHING, keepsUserKeys: false, stamped: false }, scratch);
    let texts = (work + textsAt) | 0;
    let rows = 0;
    for (; !staged.isLast; rows += staged.count) {
      unsorted(staged);
      texts = core.recordRun(staged.address, cell, staged.count, recordAt(rows), numbers, texts);
    }
    const keys = core.sortRecords(cell, recordAt(0), rows, work, +!!stamps?.reversesTies);

    let done = 0;
    const source: Source = (run) => {
      const most = Math.min(run.wanted, rows - done);
      core.sortedRun(run.address, most, recordAt(done), numbers);
      if (run.destination.stamped) core.stampRun(run.address, cell, most, stamps?.first ?? 0, stamps?.step ?? 0, 0);
      const count = run.carry(scratch, most, run.columns);
      done += count;
      run.start(count, done === rows);
      takeBatchItems(run, scratch, batch);
    };
    return use({ source, rows, keys, textBytes: ((texts - work - textsAt) >>> 0) / (rows || 1) });
  } finally {
    if (!isPrivate(scratch)) core.release(work, bytes);
    closeIfVacant(scratch);
  }
}
