// A new list from two of one order.

import { KEEP, REPEAT } from "../../../assembly/layout.js";
import type { Config } from "../../options/config.js";
import { wider } from "../../rows/store.js";
import type { List } from "../list/list.js";
import { build, type Plan, textBytesIn } from "./build.js";
import { type Merge, merged } from "./merge.js";
import { orderedKeysOf, ranksOfBoth } from "./ranks.js";
import { entriesOf } from "./read.js";

export interface ListMerge extends Merge {
  readonly kind: "union" | "intersection" | "difference";
  /** That of the result. */
  readonly config: Config;
}

/** Both lists have entries. A comparator may run, so both are pinned. */
export function mergeLists(mine: List, theirs: List, merge: ListMerge): List {
  const { config, kind, combination } = merge;
  const takesTheirs = kind === "union";
  const ranks = config.order.compare ? ranksOfBoth(config.order, orderedKeysOf(mine), orderedKeysOf(theirs)) : [];
  const stamped = mine.isStamped || (takesTheirs && theirs.isStamped);
  const plan: Plan = {
    config,
    store: takesTheirs ? wider(mine.store, theirs.store) : mine.store,
    stamped,
    mode: stamped ? REPEAT : KEEP,
    least: takesTheirs ? Math.max(mine.size, theirs.size) : 0,
    most: mine.size + (takesTheirs ? theirs.size : 0),
    textBytes: textBytesIn(mine),
  };
  const keysAlone = !takesTheirs && combination === undefined;
  const first = entriesOf(mine, [0, mine.size], { ranks: ranks[0] });
  const second = entriesOf(theirs, [0, theirs.size], { ranks: ranks[1], keysAlone });
  return build(plan, merged(first, second, merge));
}
