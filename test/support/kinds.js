// For each kind of key: its options, its order, and a key for every natural number, the awkward ones first.

const plainOrder = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const byRank = (a, b) => a.rank - b.rank;

const NUMBERS = [0, Infinity, -Infinity, Number.MIN_VALUE, -Number.MIN_VALUE, Number.MAX_VALUE, -Number.MAX_VALUE];
const BIGINTS = [0n, 2n ** 63n - 1n, -(2n ** 63n), -1n, 2n ** 53n + 1n];
const STRINGS = ["", "\0", "\0\0", "\ud800", "\udfff", "\uffff", "\u{10000}", "12345678", "12345678\0", "1234567"];
const PREFIXES = ["", "é", "https://example.org/a/long/shared/path/"];

export const KINDS = {
  number: { options: {}, order: plainOrder, key: (i) => NUMBERS[i] ?? (i % 2 ? -i : i) / 4 },
  bigint: { options: {}, order: plainOrder, key: (i) => BIGINTS[i] ?? BigInt(i % 2 ? -i : i) * 4294967297n },
  string: { options: {}, order: plainOrder, key: (i) => STRINGS[i] ?? PREFIXES[i % 3] + i.toString(7) },
  compare: { options: { compare: byRank }, order: byRank, key: (i) => ({ rank: i }) },
};
