// The columns of a run, as layout.ts describes them.

import { RUN_KEYS, RUN_NUMBERS, RUN_ORIGINS, RUN_STAMPS } from "../layout";

@unmanaged
export class Run {
  @inline keyAddress(row: i32): usize {
    return changetype<usize>(this) + RUN_KEYS + (row << 3);
  }
  @inline numberAddress(row: i32): usize {
    return changetype<usize>(this) + RUN_NUMBERS + (row << 3);
  }
  @inline stampAddress(row: i32): usize {
    return changetype<usize>(this) + RUN_STAMPS + (row << 3);
  }
  @inline originAddress(row: i32): usize {
    return changetype<usize>(this) + RUN_ORIGINS + (row << 2);
  }

  @inline key(row: i32): i64 {
    return load<i64>(changetype<usize>(this) + (row << 3), RUN_KEYS);
  }
  @inline number(row: i32): f64 {
    return load<f64>(changetype<usize>(this) + (row << 3), RUN_NUMBERS);
  }
  @inline stamp(row: i32): f64 {
    return load<f64>(changetype<usize>(this) + (row << 3), RUN_STAMPS);
  }
  @inline origin(row: i32): i32 {
    return load<i32>(changetype<usize>(this) + (row << 2), RUN_ORIGINS);
  }

  @inline setRow(row: i32, key: i64, number: f64, origin: i32): void {
    store<i64>(changetype<usize>(this) + (row << 3), key, RUN_KEYS);
    store<f64>(changetype<usize>(this) + (row << 3), number, RUN_NUMBERS);
    store<i32>(changetype<usize>(this) + (row << 2), origin, RUN_ORIGINS);
  }
}

/** Copies items of 8 bytes. For a leaf's worth this beats `memory.copy`, which calls out of the module. */
export function copyColumn(target: usize, source: usize, count: i32): void {
  const end = source + (count << 3);
  for (; source + 32 <= end; source += 32, target += 32) {
    v128.store(target, v128.load(source));
    v128.store(target, v128.load(source, 16), 16);
  }
  for (; source < end; source += 8, target += 8) store<i64>(target, load<i64>(source));
}
