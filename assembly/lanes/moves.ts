// The log by which an insert or a removal tells the facade how to change its item array. layout.ts describes the pairs.

import { ANSWERS, MOVE_COUNT, MOVES } from "../layout";

export function logMove(handle: i32, target: i32): void {
  const count = load<i32>(MOVE_COUNT);
  assert(MOVES + (count << 3) < ANSWERS, "the log has room");
  store<i32>(count << 3, handle, MOVES);
  store<i32>(count << 3, target, MOVES + 4);
  store<i32>(MOVE_COUNT, count + 1);
}
