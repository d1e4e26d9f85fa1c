// For each kind of key: its options, its order, and a key for every natural number, the awkward ones first.

const plainOrder = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const byRank = (a, b) => a.rank - b.rank;

const isBytes = (field) => field instanceof Uint8Array;

function rankOf(field) {
  if (field === null || Array.isArray(field) || isBytes(field)) return field === null ? -1 : isBytes(field) ? 5 : 6;
  return ["boolean", "number", "bigint", "object", "string"].indexOf(typeof field);
}

const fieldOrder = (a, b) =>
  rankOf(a) - rankOf(b) || (isBytes(a) ? Buffer.compare(a, b) : Array.isArray(a) ? tupleOrder(a, b) : plainOrder(a, b));

function tupleOrder(a, b, descending = []) {
  const at = a.findIndex((field, i) => i >= b.length || fieldOrder(field, b[i]) !== 0);
  return at < 0 || at >= b.length ? a.length - b.length : fieldOrder(a[at], b[at]) * (descending[at] ? -1 : 1);
}

const NUMBERS = [0, Infinity, -Infinity, Number.MIN_VALUE, -Number.MIN_VALUE, Number.MAX_VALUE, -Number.MAX_VALUE];
const BIGINTS = [0n, 2n ** 63n - 1n, -(2n ** 63n), -1n, 2n ** 53n + 1n];
const STRINGS = ["", "\0", "\0\0", "\ud800", "\udfff", "\uffff", "\u{10000}", "12345678", "12345678\0", "1234567"];
const PREFIXES = ["", "é", "https://example.org/a/long/shared/path/"];

const TIMES = [0, -1, 8.64e15, -8.64e15];
const BYTES = [[], [0], [0, 0], [1], [255], [255, 255], [0, 255], [1, 2, 3, 4, 5, 6, 7], [1, 2, 3, 4, 5, 6, 7, 0]];
const RARE = [null, false, true, [], [null], [[]], ["a"], ["a", 1], [["a"], 1], 2n ** 64n, -(2n ** 1100n), 255n];

const number = (i) => NUMBERS[i] ?? (i % 2 ? -i : i) / 4;
const bigint = (i) => BIGINTS[i] ?? BigInt(i % 2 ? -i : i) * 4294967297n;
const string = (i) => STRINGS[i] ?? PREFIXES[i % 3] + i.toString(7);
const date = (i) => new Date(TIMES[i] ?? (i % 2 ? -i : i) * 1000);
const bytes = (i) =>
  Uint8Array.from(BYTES[i] ?? [...i.toString(4)].map((digit) => [0, 1, 254, 255][digit]).concat(i % 2 ? 7 : 255, 0));
const FIELDS = [number, bigint, date, string, bytes, (i) => RARE[i]];
/** One field for each digit of i in a bijective base, so that many tuples are prefixes of others. */
const tuple = (i) =>
  i ? [...tuple(Math.floor((i - 1) / 72)), FIELDS[(i - 1) % 6](Math.floor(((i - 1) % 72) / 6))] : [];

/** For the kinds that have prefixes: `prefix` cuts a key short, and `placeOf` is 0 for a key that starts with one. */
const cuttable = (order) => ({
  order,
  prefix: (key, n) => key.slice(0, n % (key.length + 1)),
  startsWith: (key, prefix) => order(key.slice(0, prefix.length), prefix) === 0,
  placeOf: (key, prefix) => order(key.slice(0, prefix.length), prefix),
});

export const KINDS = {
  number: { options: {}, order: plainOrder, key: number },
  bigint: { options: {}, order: plainOrder, key: bigint },
  string: { options: {}, ...cuttable(plainOrder), key: string },
  date: { options: {}, order: plainOrder, key: date },
  bytes: { options: {}, ...cuttable(Buffer.compare), key: bytes },
  tuple: { options: {}, ...cuttable(tupleOrder), key: tuple },
  compare: { options: { compare: byRank }, order: byRank, key: (i) => ({ rank: i }) },
};

const reversed = (kind) => ({
  ...kind,
  options: { ...kind.options, descending: true },
  order: (a, b) => kind.order(b, a),
  placeOf: (key, prefix) => -kind.placeOf(key, prefix),
});

const sortKeyOf = (row) => row.sortKey;

const wrapped = (kind) => ({
  options: { ...kind.options, by: sortKeyOf },
  order: (a, b) => kind.order(a.sortKey, b.sortKey),
  key: (i) => ({ sortKey: kind.key(i) }),
  prefix: kind.prefix && ((row, n) => kind.prefix(row.sortKey, n)),
  placeOf: (row, prefix) => kind.placeOf(row.sortKey, prefix),
});

const DIRECTIONS = [true, false, true];
const mixed = { options: { descending: DIRECTIONS }, ...cuttable((a, b) => tupleOrder(a, b, DIRECTIONS)), key: tuple };

/** The orders that `descending` and `by` give, each with the comparator that means the same. */
export const ORDERS = {
  ...Object.fromEntries(Object.entries(KINDS).map(([name, kind]) => [`descending ${name}`, reversed(kind)])),
  "tuple, some fields descending": mixed,
  "by number": wrapped(KINDS.number),
  "by descending bigint": wrapped(reversed(KINDS.bigint)),
  "by string": wrapped(KINDS.string),
  "by descending string": wrapped(reversed(KINDS.string)),
  "by tuple, some fields descending": wrapped(mixed),
};

/** Most are short, and the others too long for the room that a heap keeps for one key, or for a run of them. */
const padding = (i) => (i % 61 === 7 ? "語".repeat(12_000) : "x".repeat([0, 150, 700, 3000][i % 4]));
const longString = { ...KINDS.string, key: (i) => `${string(i)}/${padding(i)}` };
const longTuple = { ...KINDS.tuple, key: (i) => [i % 5, padding(i), i] };

const bothWays = (kind) => [kind, reversed(kind)];
const tupleWays = (kind) => [...bothWays(kind), { ...mixed, key: kind.key }];

/** For each sort of key, the orders that take it. They differ in direction alone, and each has the comparator that means the same. */
export const SORTS = {
  ...Object.fromEntries(Object.entries(KINDS).map(([name, kind]) => [name, bothWays(kind)])),
  tuple: tupleWays(KINDS.tuple),
  "long string": bothWays(longString),
  "long tuple": tupleWays(longTuple),
  "by number": bothWays(KINDS.number).map(wrapped),
  "by bigint": bothWays(KINDS.bigint).map(wrapped),
  "by string": bothWays(KINDS.string).map(wrapped),
  "by long string": bothWays(longString).map(wrapped),
  "by tuple": tupleWays(KINDS.tuple).map(wrapped),
};
