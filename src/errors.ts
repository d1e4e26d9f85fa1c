// Errors that more than one layer raises.

/** Names a value's type for a message, without running any of its code. */
export function describe(value: unknown): string {
  if (value === null || value === undefined || Number.isNaN(value)) return String(value);
  if (value instanceof Date) return "a Date";
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

export function outOfMemory(): RangeError {
  return new RangeError("QMap is out of memory: its WebAssembly memory cannot grow. The map is unchanged");
}

export function requireFunction(value: unknown, name: string): void {
  if (typeof value !== "function") throw new TypeError(`${name} must be a function, not ${describe(value)}`);
}

/** Rejects a misspelt field, which would otherwise be ignored and give a plausible wrong answer. */
export function requireFields(value: unknown, name: string, known: readonly string[]): void {
  if (typeof value !== "object" || value === null || Array.isArray(value) || value instanceof Date) {
    throw new TypeError(`${name} must be an object with any of ${known.join(", ")}, not ${describe(value)}`);
  }
  for (const field of Object.keys(value)) {
    if (!known.includes(field)) throw new TypeError(`Unknown field "${field}" in ${name}; use ${known.join(", ")}`);
  }
}

/** Adds the index of the offending input to an error of our own. */
export function atIndex(error: Error, index: number): Error {
  return new (error.constructor as ErrorConstructor)(`At index ${index}: ${error.message}`);
}
