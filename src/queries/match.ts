// The options of a join that say which entry matches a key.

import { ABOVE, AT_LEAST, AT_MOST, BELOW, EXACT, NEAREST, type Side } from "../core/index.js";
import { describe, requireOneOf } from "../errors.js";
import type { MatchOptions } from "../types.js";

const MATCHES = {
  exact: EXACT,
  floor: AT_MOST,
  ceiling: AT_LEAST,
  lower: BELOW,
  higher: ABOVE,
  nearest: NEAREST,
} as const;

/** It checks `within` too. */
export function sideOfMatch(match: MatchOptions["match"] = "exact", within: MatchOptions["within"]): Side {
  requireOneOf(match, "match", Object.keys(MATCHES));
  if (within !== undefined && typeof within !== "number" && typeof within !== "bigint") {
    throw new TypeError(`within must be a number or a bigint, not ${describe(within)}`);
  }
  if (within !== undefined && !(within >= 0))
    throw new RangeError(`within must be a distance of 0 or more, not ${within}`);
  return MATCHES[match];
}
