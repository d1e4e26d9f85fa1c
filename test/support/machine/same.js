import assert from "node:assert/strict";

/** Dates and bytes are compared by value, and other objects by identity, so the wrong one of two equal keys is caught. */
export function same(actual, expected) {
  if (expected instanceof Date) return assert.equal(actual instanceof Date && +actual, +expected);
  if (!Array.isArray(expected) && !(expected instanceof Uint8Array)) return assert.equal(actual, expected);
  assert.equal(actual?.length, expected.length);
  for (let i = 0; i < expected.length; i++) same(actual[i], expected[i]);
}
