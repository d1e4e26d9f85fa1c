// The records of a sort, as layout.ts describes them.

import { RECORD_INDEX } from "../layout";

export function storeRecord(at: usize, key: i64, index: i32): void {
  store<i64>(at, key);
  store<i32>(at, index, RECORD_INDEX);
}

export function copyRecord(target: usize, source: usize): void {
  inline.always(storeRecord(target, load<i64>(source), load<i32>(source, RECORD_INDEX)));
}

export function swapRecords(a: usize, b: usize): void {
  const key = load<i64>(a);
  const index = load<i32>(a, RECORD_INDEX);
  inline.always(copyRecord(a, b));
  inline.always(storeRecord(b, key, index));
}
