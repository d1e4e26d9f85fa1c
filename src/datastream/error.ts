/** Bytes that cannot be read as the type that was asked for. */
export class QDataStreamError extends Error {
  override name = "QDataStreamError";

  /** `offset` is where the trouble lies, in bytes from the start of the stream. */
  constructor(
    problem: string,
    readonly offset: number,
    options?: ErrorOptions,
  ) {
    super(`At byte ${offset}: ${problem}`, options);
  }
}

export function misfit(value: unknown, type: string, expected: string): TypeError {
  const kind = value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
  return new TypeError(`A value of type ${kind} cannot be written as ${type}, which takes ${expected}`);
}

export function outOfRange(value: unknown, type: string): RangeError {
  return new RangeError(`${String(value)} does not fit in ${type}`);
}
