// Seeded keys. The real data sets load lazily, and only in Node.

import { seeded, shuffled, upTo } from "../test/support/random.js";

export function randomKeys(count, seed = 1) {
  const random = seeded(seed);
  return Array.from({ length: count }, () => random() * 1e9);
}

/** Spread evenly over 30 powers of ten, so that a key's size says little of its rank. */
export function skewedKeys(count) {
  return randomKeys(count).map((key) => 10 ** (key * 3e-8));
}

export function integerKeys(count) {
  return shuffled(upTo(count), seeded(2));
}

export function timestamps(count) {
  const random = seeded(3);
  let now = 1.7e12;
  return Array.from({ length: count }, () => (now += 1 + Math.floor(random() * 20)));
}

export function bigintKeys(count) {
  return randomKeys(count).map((key) => BigInt(Math.floor(key * 1e9)));
}

export function recordKeys(count) {
  return randomKeys(count).map((key, id) => ({ score: Math.floor(key / 1e5), id }));
}

export const byScoreThenId = (a, b) => a.score - b.score || a.id - b.id;

export async function words(prefix = "") {
  const { readFileSync } = await import("node:fs");
  const list = readFileSync((await import("word-list")).default, "utf8").split("\n");
  // Through JSON, so that every key is a flat string of its own, as parsed data would be.
  return JSON.parse(JSON.stringify(shuffled(list, seeded(4)).map((word) => prefix + word)));
}

/** A unique key for each flight that orders by distance, in the order of the file. */
export async function flightKeys() {
  const { distance } = (await import("../examples/flight-data.js")).loadFlights();
  return Array.from(distance, (miles, row) => miles * 2 ** 18 + row);
}

/** The same keys in another order, so that no contender gains from where it allocated them. */
export function reordered(keys) {
  return shuffled(keys, seeded(5));
}
