// As much of node:assert/strict as the table's model needs in a browser.

function isSame(a, b) {
  if (typeof a !== "object" || typeof b !== "object") return Object.is(a, b);
  if (a.constructor !== b.constructor || a.length !== b.length) return false;
  if (a.length !== undefined) return a.every((item, i) => isSame(item, b[i]));
  return Object.keys(a).length === Object.keys(b).length && Object.keys(a).every((name) => isSame(a[name], b[name]));
}

function ok(holds, message = "An answer is not the model's") {
  if (!holds) throw new Error(message);
}

function throws(action, pattern) {
  let thrown;
  try {
    action();
  } catch (error) {
    thrown = error;
  }
  ok(pattern.test(thrown), `${thrown} does not match ${pattern}`);
}

const equal = (a, b) => ok(isSame(a, b));

export default { ok, equal, deepEqual: equal, throws };
