// Two ordered sources as one.

import {
  FIRST_RUN,
  IF_EQUAL,
  IF_HIGHER,
  KEEPS,
  MERGE_COLUMNS,
  MERGE_FIRST,
  MERGE_FIRST_END,
  MERGE_JOB,
  MERGE_KIND,
  MERGE_MODE,
  MERGE_SECOND,
  MERGE_SECOND_END,
  MERGE_STEPS,
  PASSES_FIRST,
  PASSES_SECOND,
  RUN_ORIGINS,
  SECOND_RUN,
  THIRD_RUN,
} from "../../../assembly/layout.js";
import { ANYTHING } from "../../rows/store.js";
import { cellKindOf } from "../list/keys.js";
import type { Combination } from "../terms.js";
import { Run, type Source } from "./run.js";

/** What becomes of the next row of the first source: if it is below that of the second, if it is equal, and if it is above. */
function stepsOf(lower: number, equal: number, higher: number): number {
  return lower | (equal << IF_EQUAL) | (higher << IF_HIGHER);
}

const KEEPS_FIRST = PASSES_FIRST | KEEPS;
const KEEPS_SECOND = PASSES_SECOND | KEEPS;
const PASSES_BOTH = PASSES_FIRST | PASSES_SECOND;

// Under an equal key only one source moves on, so the other's row also meets the key's further rows.
const STEPS = {
  union: stepsOf(KEEPS_FIRST, PASSES_SECOND, KEEPS_SECOND),
  intersection: stepsOf(PASSES_FIRST, KEEPS_FIRST, PASSES_SECOND),
  difference: stepsOf(KEEPS_FIRST, PASSES_FIRST, PASSES_SECOND),
  // All rows. Under an equal key those of one source lead.
  "first leads": stepsOf(KEEPS_FIRST, KEEPS_FIRST, KEEPS_SECOND),
  "second leads": stepsOf(KEEPS_FIRST, KEEPS_SECOND, KEEPS_SECOND),
};

export interface Merge {
  readonly kind: keyof typeof STEPS;
  /** For the first three kinds: no key repeats in either source, so equal keys take one step. */
  readonly isUnique?: boolean;
  /** Only if `isUnique`, and both sources have numbers. */
  readonly combination?: Combination | undefined;
}

function stepsFor({ kind, isUnique }: Merge): number {
  return isUnique ? STEPS[kind] | stepsOf(0, PASSES_BOTH | (kind === "union" ? KEEPS : 0), 0) : STEPS[kind];
}

/** Whether a run has rows, after asking its source for more if need be. */
function refill(run: Run, source: Source): boolean {
  while (run.from === run.count && !run.isLast) source(run);
  return run.from < run.count;
}

/** Gives each merged row the item of the row that it came from. */
function takeMergedItems({ heap: { i32 }, count }: Run, target: unknown[], first: unknown[], second: unknown[]): void {
  for (let i = 0; i < count; i++) {
    const origin = i32[((THIRD_RUN + RUN_ORIGINS) >> 2) + i];
    target[i] = origin < SECOND_RUN ? first[(origin - FIRST_RUN) >> 3] : second[(origin - SECOND_RUN) >> 3];
  }
}

/** Merges two runs into the third place, as far as both go. Returns how many rows that has. */
function mergeOnStage(first: Run, second: Run, merge: Merge): number {
  const { core, i32, runLength } = first.heap;
  i32[MERGE_KIND >> 2] = cellKindOf(first.destination.order);
  i32[MERGE_COLUMNS >> 2] = first.columns;
  i32[MERGE_STEPS >> 2] = stepsFor(merge);
  i32[MERGE_MODE >> 2] = merge.combination ?? 0;
  i32[MERGE_FIRST >> 2] = first.from;
  i32[MERGE_FIRST_END >> 2] = first.count;
  i32[MERGE_SECOND >> 2] = second.from;
  i32[MERGE_SECOND_END >> 2] = second.count;
  const count = core.mergeRuns(MERGE_JOB, runLength);
  first.from = i32[MERGE_FIRST >> 2];
  second.from = i32[MERGE_SECOND >> 2];
  return count;
}

export function merged(mine: Source, theirs: Source, merge: Merge): Source {
  const steps = stepsFor(merge);
  let first: Run;
  let second: Run;
  return (run) => {
    const { heap, destination } = run;
    first ??= new Run(destination, heap, FIRST_RUN);
    second ??= new Run(destination, heap, SECOND_RUN);
    const [hasFirst, hasSecond] = [refill(first, mine), refill(second, theirs)];
    if (hasFirst && hasSecond) {
      const count = mergeOnStage(first, second, merge);
      run.address = THIRD_RUN;
      run.textBytes = first.textBytes + second.textBytes;
      run.start(count, false);
      if (destination.store === ANYTHING) takeMergedItems(run, run.values, first.values, second.values);
      if (destination.keepsUserKeys) takeMergedItems(run, run.userKeys, first.userKeys, second.userKeys);
    } else if (hasFirst ? steps & KEEPS : hasSecond && (steps >> IF_HIGHER) & KEEPS) {
      // What is left of one source is passed on as it lies.
      const rest = hasFirst ? first : second;
      Object.assign(run, rest);
      rest.from = rest.count;
    } else {
      run.start(0, true);
    }
  };
}
