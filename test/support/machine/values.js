// The kinds of value that a map is given, and the ways to combine two.

const number = (n) => (n % 16) - 5;
const other = (n) => [undefined, "text", null][n % 3];

/** Each gives a value for every natural number. The second widens a list late, while it has entries, clones and iterators. */
export const VALUES = [
  number,
  (n) => (n % 199 === 0 ? other(n) : number(n)),
  () => undefined,
  (n) => (n % 7 === 0 ? other(n) : number(n)),
];

export const someNumber = number;
export const ignoringSign = (a, b) => a === b || (typeof a === "number" && a === -b);

const asNumber = (value) => (typeof value === "number" ? value : 1);
/** Its arguments cannot change places. */
const lopsided = (stored, added) => ((asNumber(stored) * 2 - asNumber(added)) % 50) + 0;
const widening = (stored, added) => (stored === added ? "twice" : lopsided(stored, added));

const BY_NAME = { sum: (a, b) => a + b, min: Math.min, max: Math.max };
export const COMBINATIONS = ["sum", "sum", "sum", "min", "max", lopsided, lopsided, widening];

/** What a combination that must be refused gives. */
export const REFUSED = Symbol("refused");

export function combined({ onlyNumbers }, combine, stored, added) {
  const isNamed = typeof combine === "string";
  if (isNamed && (typeof stored !== "number" || typeof added !== "number")) return REFUSED;
  const value = (isNamed ? BY_NAME[combine] : combine)(stored, added);
  return onlyNumbers && typeof value !== "number" ? REFUSED : value;
}
