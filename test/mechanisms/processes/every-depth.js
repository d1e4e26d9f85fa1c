// Running a call wherever the stack is nearly full.

export let overflows = 0;

/** Calls `action` with less and less of the stack in use, from none left at all, until it has often succeeded. */
export function atEveryDepth(action, padding) {
  let successes = 0;
  function descend(...args) {
    try {
      descend(...args);
    } catch {
      // The deepest frame has been found.
    }
    if (successes > 400) return;
    try {
      action();
      successes++;
    } catch (error) {
      if (error instanceof RangeError) overflows++;
      else throw error;
    }
  }
  descend(...Array(padding));
}
