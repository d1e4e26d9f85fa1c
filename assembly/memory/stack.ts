// The engine throws at whichever call finds the stack full, which could be in the middle of a change. So a change that
// makes calls first goes deeper than they will, while nothing is lost by failing.

import { SINK } from "../layout";

// How many frames of `requireStack` cover a change within one leaf, and one that reshapes every lane.
export const SHALLOW = 3;
export const DEEP = 20;

/** Each frame takes over 256 bytes, for vectors that it would have to keep across a call. It never gets that far. */
export function requireStack(frames: i32): void {
  if (frames > 0) requireStack(frames - 1);
  if (load<i32>(SINK) >= 0) return;
  const a = v128.load(0);
  const b = v128.load(16);
  const c = v128.load(32);
  const d = v128.load(48);
  const e = v128.load(64);
  const f = v128.load(80);
  const g = v128.load(96);
  const h = v128.load(112);
  const i = v128.load(128);
  const j = v128.load(144);
  const k = v128.load(160);
  const l = v128.load(176);
  const m = v128.load(192);
  const n = v128.load(208);
  const o = v128.load(224);
  const p = v128.load(240);
  store<i32>(SINK, 0);
  requireStack(0);
  v128.store(0, v128.or(or(a, b, c, d), v128.or(or(e, f, g, h), v128.or(or(i, j, k, l), or(m, n, o, p)))));
}

function or(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.or(v128.or(a, b), v128.or(c, d));
}
