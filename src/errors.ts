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

export function requireNumber(value: unknown, name: string): asserts value is number {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, not ${describe(value)}`);
}

export function requireBoolean(value: unknown, name: string): void {
  if (typeof value !== "boolean") throw new TypeError(`${name} must be a boolean, not ${describe(value)}`);
}

/** An option may be left out. */
export function requireOneOf(value: unknown, option: string, known: readonly unknown[]): void {
  if (value === undefined || known.includes(value)) return;
  const found = typeof value === "string" ? `"${value}"` : describe(value);
  throw new TypeError(`The ${option} option must be "${known.join('", "')}" or left out, not ${found}`);
}

/** Rejects a misspelt field, which would otherwise be ignored and give a plausible wrong answer. */
export function requireFields(value: unknown, name: string, known: readonly string[]): void {
  if (typeof value !== "object" || value === null || Array.isArray(value) || value instanceof Date) {
    throw new TypeError(`${name} must be an object with any of ${known.join(", ")}, not ${describe(value)}`);
  }
  // Loops that allocate nothing and call nothing: short ranges pay for this check.
  fields: for (const field in value) {
    for (let i = 0; i < known.length; i++) if (known[i] === field) continue fields;
    if (Object.hasOwn(value, field))
      throw new TypeError(`Unknown field "${field}" in ${name}; use ${known.join(", ")}`);
  }
}

/** Says where an error of our own arose. */
export function prefixed(place: string, error: Error): Error {
  return new (error.constructor as ErrorConstructor)(`${place}: ${error.message}`);
}

export function atIndex(error: Error, index: number): Error {
  return prefixed(`At index ${index}`, error);
}
