// The types of what assembly/index.ts exports. Addresses above 2 GiB arrive negative: pass them back
// as they are, and turn them into view indexes with `>>>`.

/** Only this folder makes one, or computes with one. */
export type Address = number;
/** An entry's place, good until its list next changes. Other folders get one from a list, and hand it back. */
export type Position = number & { readonly role: "position" };
/** The place after the last entry, and the answer of a search that finds none. */
export const END = 0 as Position;

/** The result of a call that may have grown memory. Only `Heap.renew` opens it, so that no caller can forget to. */
export interface MayGrow<T> {
  readonly mayGrow: T;
}

/** A boolean, as the core returns one. */
type Flag = 0 | 1;

export interface Core {
  readonly memory: WebAssembly.Memory;
  allocate(size: number): MayGrow<Address>;
  release(address: Address, size: number): void;
  reserve(size: number): MayGrow<Address>;
  takeOver(used: number): void;

  newHeads(count: number): MayGrow<Address>;
  moveHead(target: Address, source: Address): void;
  freeHeads(heads: Address, count: number): void;
  startList(list: Address, kind: number, numeric: number, expected: number): MayGrow<Flag>;
  emptyList(list: Address): void;

  getNumber(list: Address, key: number): MayGrow<number>;
  lowerBound(list: Address, byLanes: number): MayGrow<Position>;
  getBeside(list: Address, side: number): MayGrow<Flag>;
  findBatch(list: Address, count: number): MayGrow<void>;
  passStamps(list: Address, start: Position): Position;
  indexOf(list: Address, position: Position): number;
  positionAt(list: Address, index: number): Position;
  summarize(list: Address, from: number, to: number): void;
  findExtreme(list: Address, from: number, to: number, extreme: number, greatest: number): Position;
  findRunningSum(list: Address, total: number, reverse: number): Position;

  putInPlace(list: Address, cell: number): number;
  insertAt(list: Address, position: Position, like: number, cell: number): MayGrow<Position>;
  setNumber(list: Address, position: Position): void;
  removeAt(list: Address, position: Position, count: number): MayGrow<number>;
  take(list: Address): MayGrow<number>;

  packedBytes(kind: number, numeric: number, stamped: number): number;
  openLeaf(list: Address): MayGrow<Position>;
  shareOf(list: Address, left: number): number;
  closeLeaf(list: Address, count: number): void;
  addStamps(list: Address, leaf: Position): MayGrow<Flag>;
  newText(list: Address, length: number): MayGrow<Address>;
  numberHandles(leaf: Position, first: number, count: number): void;
  merge(
    kind: number,
    work: Address,
    records: Address,
    keys: Address,
    ownCount: number,
    batchCount: number,
    rule: number,
    ties: number,
  ): number;
  unpack(records: Address, count: number, cells: Address): void;
}
