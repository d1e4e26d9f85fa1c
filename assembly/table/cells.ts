// Adding up cells that lie side by side. A gap is NaN, and adds nothing.

/** What is being added up. Its three pairs are those of lanes/column-summaries.ts, and each is written whole. */
@unmanaged
export class Summary {
  count: f64;
  sum: f64;
  least: f64;
  negatedGreatest: f64;
  excess: f64;
  squares: f64;

  @inline get greatest(): f64 {
    return -this.negatedGreatest;
  }
  @inline get totals(): v128 {
    return v128.load(changetype<usize>(this), 0);
  }
  @inline set totals(pair: v128) {
    v128.store(changetype<usize>(this), pair, 0);
  }
  @inline get extremes(): v128 {
    return v128.load(changetype<usize>(this), 16);
  }
  @inline set extremes(pair: v128) {
    v128.store(changetype<usize>(this), pair, 16);
  }
  @inline get spread(): v128 {
    return v128.load(changetype<usize>(this), 32);
  }
  @inline set spread(pair: v128) {
    v128.store(changetype<usize>(this), pair, 32);
  }

  @inline reset(): void {
    this.totals = f64x2.splat(0);
    this.extremes = f64x2.splat(Infinity);
  }
}

export const SUMMARY_BYTES = 48;

function sumOfBoth(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Two cells, of which only the first `count` are there. The others come as NaN. */
function someOfTwo(at: usize, count: i32): v128 {
  return v128.or(v128.load(at), i32x4.ge_s(i32x4(0, 0, 1, 1), i32x4.splat(count)));
}

// Each loop over cells takes four a turn, and starts with those that are left over.

export function addTotals(total: Summary, at: usize, count: i32): void {
  const end = at + ((count & ~3) << 3);
  let a = inline.always(someOfTwo(end, count & 3));
  let b = inline.always(someOfTwo(end + 16, (count & 3) - 2));
  let sums = f64x2.splat(0);
  let counts = i64x2.splat(0);
  for (; ; at += 32) {
    const inA = f64x2.eq(a, a);
    const inB = f64x2.eq(b, b);
    sums = f64x2.add(sums, f64x2.add(v128.and(a, inA), v128.and(b, inB)));
    counts = i64x2.sub(counts, i64x2.add(inA, inB));
    if (at == end) break;
    a = v128.load(at);
    b = v128.load(at, 16);
  }
  const present = <f64>(i32x4.extract_lane(counts, 0) + i32x4.extract_lane(counts, 2));
  total.totals = f64x2.add(total.totals, f64x2(present, inline.always(sumOfBoth(sums))));
}

/** `pmin` and `pmax` are one instruction each, and pass over NaN in their second operand. */
export function addExtremes(total: Summary, at: usize, count: i32): void {
  const end = at + ((count & ~3) << 3);
  let a = inline.always(someOfTwo(end, count & 3));
  let b = inline.always(someOfTwo(end + 16, (count & 3) - 2));
  let lowsOfA = f64x2.splat(Infinity);
  let highsOfA = f64x2.splat(-Infinity);
  let lowsOfB = lowsOfA;
  let highsOfB = highsOfA;
  for (; ; at += 32) {
    lowsOfA = f64x2.pmin(lowsOfA, a);
    highsOfA = f64x2.pmax(highsOfA, a);
    lowsOfB = f64x2.pmin(lowsOfB, b);
    highsOfB = f64x2.pmax(highsOfB, b);
    if (at == end) break;
    a = v128.load(at);
    b = v128.load(at, 16);
  }
  const lows = f64x2.pmin(lowsOfA, lowsOfB);
  const highs = f64x2.neg(f64x2.pmax(highsOfA, highsOfB));
  const both = f64x2.pmin(v128.shuffle<f64>(lows, highs, 0, 2), v128.shuffle<f64>(lows, highs, 1, 3));
  total.extremes = f64x2.pmin(total.extremes, both);
}

export function addDistances(total: Summary, at: usize, count: i32, pivot: f64): void {
  const end = at + ((count & ~3) << 3);
  const pivots = f64x2.splat(pivot);
  let a = inline.always(someOfTwo(end, count & 3));
  let b = inline.always(someOfTwo(end + 16, (count & 3) - 2));
  let sums = f64x2.splat(0);
  let squares = sums;
  for (; ; at += 32) {
    a = v128.and(f64x2.sub(a, pivots), f64x2.eq(a, a));
    b = v128.and(f64x2.sub(b, pivots), f64x2.eq(b, b));
    sums = f64x2.add(sums, f64x2.add(a, b));
    squares = f64x2.add(squares, f64x2.add(f64x2.mul(a, a), f64x2.mul(b, b)));
    if (at == end) break;
    a = v128.load(at);
    b = v128.load(at, 16);
  }
  const both = f64x2.add(v128.shuffle<f64>(sums, squares, 0, 2), v128.shuffle<f64>(sums, squares, 1, 3));
  total.spread = f64x2.add(total.spread, both);
}
