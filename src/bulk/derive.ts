// New maps from one old one. Each fills `result`, which is a new map.

import { copy, copyWithValues, type List, REPEATS, scan } from "../core/index.js";
import { amend, type Config, DEFAULT_CONFIG } from "../options/config.js";
import { countEntries, type Slices } from "../rows/slices.js";
import { requireWritable } from "../state/access.js";
import { type Contents, contentsOf, withContents } from "../state/contents.js";
import type { Owner } from "../state/state.js";
import { emptyState, restart } from "../state/whole.js";

/** A list that a job has made, and what the map that gets it must know. */
export interface Made {
  /** Missing where there are no entries. */
  readonly list: List | undefined;
  readonly config: Config;
  readonly mayRepeat: boolean;
}

export function become(result: Owner, { list, config, mayRepeat }: Made): void {
  requireWritable(result);
  if (list === undefined) return restart(result, emptyState(config), 0);
  list.config = config;
  restart(result, list, mayRepeat ? REPEATS : 0);
}

export function copyOfSlices({ list, config, mayRepeat }: Contents, slices: Slices): Made {
  return { list: countEntries(slices) === 0 ? undefined : copy(list, slices), config, mayRepeat };
}

export function copySlices(result: Owner, owner: Owner, slices: Slices): void {
  become(result, copyOfSlices(contentsOf(owner), slices));
}

export function mapValues(result: Owner, owner: Owner, change: (value: never, key: never) => unknown): void {
  const made = withContents(owner, ({ list, config: own, mayRepeat }) => {
    const values = new Array<unknown>(list.size);
    scan(list, [0, list.size], (at, index) => {
      values[index] = change(list.valueAt(at) as never, list.keyAt(at) as never);
    });
    const config = amend(own, { onlyNumbers: false, equals: DEFAULT_CONFIG.equals });
    return { list: list.size === 0 ? undefined : copyWithValues(list, config, values), config, mayRepeat };
  });
  become(result, made);
}
