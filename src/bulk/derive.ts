// New maps from one old one. Each fills `result`, which is a new map.

import { REPEATS } from "../core/list/flags.js";
import type { List } from "../core/list/list.js";
import { copy, copyWithValues } from "../core/runs/build.js";
import { stateOf } from "../holder.js";
import { amend, type Config, DEFAULT_CONFIG } from "../options/config.js";
import { scan } from "../queries/by-value.js";
import { countEntries, type Slices } from "../rows/slices.js";
import { listOf, requireWritable } from "../state/access.js";
import type { Owner } from "../state/state.js";
import { emptyState, restart } from "../state/whole.js";

/** `list` is missing where there are no entries. */
export function become(result: Owner, list: List | undefined, config: Config, flags: number): void {
  requireWritable(result);
  if (list !== undefined) list.config = config;
  restart(result, list ?? emptyState(config), list === undefined ? 0 : flags & REPEATS);
}

export function copySlices(result: Owner, owner: Owner, slices: Slices): void {
  const { config, flags } = stateOf(owner);
  become(result, countEntries(slices) === 0 ? undefined : copy(listOf(owner), slices), config, flags);
}

export function mapValues(result: Owner, owner: Owner, change: (value: never, key: never) => unknown): void {
  const { size, flags } = stateOf(owner);
  const values = new Array<unknown>(size);
  scan(owner, [0, size], (list, at, index) => {
    values[index] = change(list.valueAt(at) as never, list.keyAt(at) as never);
  });
  const config = amend(stateOf(owner).config, { onlyNumbers: false, equals: DEFAULT_CONFIG.equals });
  become(result, size === 0 ? undefined : copyWithValues(listOf(owner), config, values), config, flags);
}
