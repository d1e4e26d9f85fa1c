// Apache Arrow's vectors, known by their shape so that there is no dependency on Arrow.

/** As much of an Arrow `Vector` as a map reads. */
export interface ArrowVector<T> {
  readonly length: number;
  readonly nullCount: number;
  readonly type: { readonly typeId: number };
  get(index: number): T | null;
  toArray(): unknown;
}

// Arrow's type ids.
const INT = 2;
const FLOAT = 3;

export function isVector(input: unknown): input is ArrowVector<unknown> {
  const { get, toArray, length, type } = (input ?? {}) as Partial<ArrowVector<unknown>>;
  return typeof get === "function" && typeof toArray === "function" && Number.isInteger(length) && !!type?.typeId;
}

/** Whether its items are JavaScript numbers that stand for themselves. */
export function holdsNumbers({ type }: ArrowVector<unknown>): boolean {
  return type.typeId === FLOAT || (type.typeId === INT && (type as { bitWidth?: number }).bitWidth !== 64);
}

/** What `get` gives for each row. `toArray` gives the stored bits, which are the same only for some types. */
export function itemsOf(vector: ArrowVector<unknown>): ArrayLike<unknown> {
  const { typeId, precision } = vector.type as { typeId: number; precision?: number };
  // Precision 0 is Float16.
  if (vector.nullCount === 0 && (typeId === INT || (typeId === FLOAT && precision !== 0))) {
    const stored = vector.toArray() as ArrayLike<unknown>;
    if (stored.length === vector.length) return stored;
  }
  return Array.from({ length: vector.length }, (_, row) => vector.get(row));
}
