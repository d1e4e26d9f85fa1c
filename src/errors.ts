// Errors that more than one layer raises.

/** The class that an object says it has, such as "Map". It is "Object" for plain ones and for most of users' own classes. */
export function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Names a value's type for a message, without running any of its code. */
export function describe(value: unknown): string {
  if (value === null || value === undefined || Number.isNaN(value)) return String(value);
  if (value instanceof Date) return "a Date";
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

/** What a message calls the thing that a build of the core serves. */
export type Subject = "QMap" | "SortedTable";

export function outOfMemory(subject: Subject): RangeError {
  const noun = subject === "QMap" ? "map" : "table";
  return new RangeError(`${subject} is out of memory: its WebAssembly memory cannot grow. The ${noun} is unchanged`);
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

/** A Map, a Date or a promise would pass for a record with no fields. A user's class with a tag or an iterator needs a field. */
function requireRecord(value: unknown, name: string, known: readonly string[]): void {
  let found = describe(value);
  if (typeof value === "object" && value !== null && !Array.isArray(value)) {
    const tag = tagOf(value);
    const isIterable = Symbol.iterator in value;
    const isMeant = known.some(
      (field) => field in value && typeof (value as Record<string, unknown>)[field] !== "function",
    );
    if (tag === "Object" ? !isIterable || isMeant : !isIterable && isMeant) return;
    found = tag === "Object" ? "an iterable" : `an instance of ${tag}`;
  }
  throw new TypeError(`${name} must be an object with any of ${known.join(", ")}, not ${found}`);
}

/** Rejects a misspelt field, which would otherwise be ignored and give a plausible wrong answer. */
export function requireFields(value: unknown, name: string, known: readonly string[]): void {
  if (typeof value !== "object" || value?.constructor !== Object) requireRecord(value, name, known);
  // Loops that allocate nothing and call nothing: short ranges pay for this check.
  fields: for (const field in value as object) {
    for (let i = 0; i < known.length; i++) if (known[i] === field) continue fields;
    if (Object.hasOwn(value as object, field))
      throw new TypeError(`Unknown field "${field}" in ${name}; use ${known.join(", ")}`);
  }
}

export function reworded(error: Error, message: string): Error {
  return new (error.constructor as ErrorConstructor)(message);
}

/** Says where an error of our own arose. */
export function prefixed(place: string, error: Error): Error {
  return reworded(error, `${place}: ${error.message}`);
}

export function atIndex(error: Error, index: number): Error {
  return prefixed(`At index ${index}`, error);
}

/** For an argument that `Array.prototype.map` may fill with an index. That, and null, mean no options. */
export function optionsOf(argument: unknown): unknown {
  return argument === null || typeof argument === "number" ? undefined : argument;
}
