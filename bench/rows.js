// The rows of the benchmark. A goal is [rival, reach, aim], as the rival's time divided by ours;
// "peer" is whichever sorted map is faster on that row.

import * as input from "./inputs.js";
import * as work from "./work.js";

const PEERS = ["sorted-btree", "js-sdsl"];
const ALL = ["Map", ...PEERS];
const PREFIX = "https://example.org/dictionary/en/words/";

const random = (count) => () => input.randomKeys(count);
const compared = { compare: input.byScoreThenId };
const records = () => input.recordKeys(1e5);
const mix = async () => [
  input.randomKeys(3e5),
  input.bigintKeys(3e5),
  await input.words(),
  records(),
  input.timestamps(3e5),
];
const mixOptions = [{}, {}, {}, compared, { values: "number" }];

function row(title, job, keys, rivals, goals = [], options = {}) {
  return { title, job, keys, rivals, goals, options };
}

export const ROWS = {
  "get-1M": row("get, 1M", work.get, random(1e6), ALL, [
    ["peer", 3, 5],
    ["Map", 1, 1.5],
  ]),
  "get-100k": row("get, 100k", work.get, random(1e5), ALL, [["peer", 3, 5]]),
  "get-1k": row("get, 1k", work.get, random(1e3), ALL, [["peer", 2, 4]]),
  "set-1M": row("set, 1M", work.set, random(1e6), ALL, [
    ["peer", 2.5, 4],
    ["Map", 1, 1.5],
  ]),
  "set-100k": row("set, 100k", work.set, random(1e5), ALL, [["peer", 1.8, 4]]),
  "set-1k": row("set, 1k", work.set, random(1e3), ALL, [["peer", 0.8, 1.5]]),
  "delete-1M": row("delete, 1M", work.remove, random(1e6), ALL, [["peer", 2.5, 4]]),
  "delete-100k": row("delete, 100k", work.remove, random(1e5), ALL, [["peer", 1.8, 4]]),
  "floor-1M": row("floorEntry, 1M", work.floor, random(1e6), PEERS, [["peer", 2.5, 5]]),
  "append-1M": row("set, ascending timestamps, 1M", work.set, () => input.timestamps(1e6), ALL, [["peer", 2.5, 6]]),
  "forEach-1M": row("forEach, 1M, later passes", work.forEach, random(1e6), PEERS, [["peer", 1, 2]]),
  "forOf-1M": row("for…of, 1M, later passes", work.forOf, random(1e6), PEERS, [["peer", 1, 2]]),
  "forEach-first": row("forEach, 1M, first pass", work.firstPass(work.forEach), random(1e6), PEERS),
  "getMany-1M": row("getMany, 1M", work.getMany, random(1e6), ["Map"], [["Map", 2, 4]]),
  "fromArrays-1M": row("fromArrays, 1M unsorted", work.fromArrays, random(1e6), ALL, [["peer", 8, 20]]),
  "aggregate-1M": row("aggregate, a tenth of 1M", work.aggregate, random(1e6), PEERS, [["peer", 200, 1000]], {
    values: "number",
  }),
  "countRange-1M": row("countRange, a tenth of 1M", work.countRange, random(1e6), PEERS),
  "removeRange-1M": row("removeRange, a tenth of 1M", work.removeRange, random(1e6), ["sorted-btree"]),
  "get-words": row("get, 274k words", work.get, input.words, ALL, [["peer", 2, 4]]),
  "set-words": row("set, 274k words", work.set, input.words, ALL, [["peer", 1.2, 2]]),
  "get-prefixed": row("get, words behind a prefix", work.get, () => input.words(PREFIX), ALL, [["peer", 2, 4]]),
  "set-prefixed": row("set, words behind a prefix", work.set, () => input.words(PREFIX), ALL, [["peer", 1, 2]]),
  "get-words-first": row("get, 274k words, first pass", work.firstPass(work.get), input.words, ALL),
  "get-compare": row("get, compare keys, 100k", work.get, records, PEERS, [["peer", 0.5, 1]], compared),
  "set-compare": row("set, compare keys, 100k", work.set, records, PEERS, [["peer", 0.5, 1]], compared),
  "has-1M": row("has, 1M", work.has, random(1e6), ALL),
  "insert-1M": row("insert, returning an iterator, 1M", work.insert, random(1e6), ALL),
  "get-integers": row("get, integer keys, 1M", work.get, () => input.integerKeys(1e6), ALL),
  "set-integers": row("set, integer keys, 1M", work.set, () => input.integerKeys(1e6), ALL),
  "get-rows": row("get, 1M, row numbers as values", work.withRowNumbers(work.get), random(1e6), ALL),
  "set-rows": row("set, 1M, row numbers as values", work.withRowNumbers(work.set), random(1e6), ALL),
  "append-rows": row(
    "set, ascending, row numbers as values",
    work.withRowNumbers(work.set),
    () => input.timestamps(1e6),
    ALL,
  ),
  "get-first": row("get, 1M, first pass", work.firstPass(work.get), random(1e6), ALL),
  "get-skewed": row("get, skewed keys, 1M", work.get, () => input.skewedKeys(1e6), ALL),
  "get-among-writes": row("get among writes, 1M", work.getAmongWrites, random(1e6), ALL),
  "get-flights": row("get, 200k flights", work.get, input.flightKeys, ALL),
  "set-flights": row("set, 200k flights", work.set, input.flightKeys, ALL),
  "get-10M": row("get, 10M", work.get, random(1e7), ALL),
  "set-10M": row("set, 10M", work.set, random(1e7), ALL),
  mixed: row("set and get, five maps of four key kinds", work.mixed, mix, PEERS, [], mixOptions),
  "get-after-mix": row("get, 300k, after that mix", work.getAfterMix, mix, PEERS, [], mixOptions),
  "tiny-maps": row("make a map of 4 entries", work.tinyMaps, random(4), ALL),
};

/** The rows that are also run in other engines. */
export const HEADLINE = [
  "get-1M",
  "set-1M",
  "delete-1M",
  "floor-1M",
  "append-1M",
  "forEach-1M",
  "forOf-1M",
  "getMany-1M",
  "fromArrays-1M",
  "aggregate-1M",
];
