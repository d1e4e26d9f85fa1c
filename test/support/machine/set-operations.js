// Union, intersection and difference of maps that may be clones, and differ in direction, ties and size.

import assert from "node:assert/strict";
import { someCombination } from "./batches.js";
import { rarely } from "./rarely.js";
import { combined, REFUSED } from "./values.js";

/** With the first value under each key combined, where the other map has that key. */
function combinedWith(mine, theirs, combine) {
  return mine.entries.map((entry) => {
    const match = combine && mine.find(entry.key) === entry && theirs.find(entry.key);
    return match ? { ...entry, value: combined(mine, combine, entry.value, match.value) } : entry;
  });
}

const RESULTS = {
  union: (mine, theirs, combine) =>
    combinedWith(mine, theirs, combine).concat(theirs.entries.filter(({ key }) => !mine.find(key))),
  intersection: (mine, theirs, combine) => combinedWith(mine, theirs, combine).filter(({ key }) => theirs.find(key)),
  difference: (mine, theirs) => mine.entries.filter(({ key }) => !theirs.find(key)),
};

function cutShort({ map, model }, b) {
  const few = { offset: b % 7, limit: 1 + (b % 3) };
  return { map: map.slice(few), model: model.with(model.entries.slice(...model.span(few))) };
}

/** Gives the result with its model, unless the operation must be refused. */
export function operateOn(machine, mine, theirs, member, combine) {
  const entries = RESULTS[member](mine.model, theirs.model, combine);
  const operate = () => mine.map[member](theirs.map, { combine });
  if (entries.some(({ value }) => value === REFUSED) || !mine.model.takes(entries)) {
    return assert.throws(operate, /^TypeError: .*number/);
  }
  const result = { map: operate(), model: mine.model.with(entries) };
  machine.expect(result.map, result.model.entries);
  return result;
}

export const SET_OPERATIONS = {
  setOperation: rarely(5, (machine, subject, a, b, other) => {
    // At times one side is cut short, so that it is far the smaller.
    const [mine, theirs] = [subject, other].map((each, side) => (a % 5 === side ? cutShort(each, b) : each));
    const member = ["union", "union", "intersection", "difference"][(a >> 3) % 4];
    const result = operateOn(machine, mine, theirs, member, someCombination(subject, a >> 5));
    machine.recheck(subject);
    // A result may be a clone of either map, and so goes on as one of the subjects.
    if (!result || (b >> 4) % 4 || member === "intersection") return;
    other.map.assign(result.map);
    machine.restart(other, result.model);
  }),
};
