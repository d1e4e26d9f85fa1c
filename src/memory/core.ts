// The types of what assembly/index.ts exports. Addresses above 2 GiB arrive negative: pass them back
// as they are, and turn them into view indexes with `>>>`.

/** Only this folder and keys/ make one, or compute with one. */
export type Address = number;
/** An entry's place, good until its list next changes. Other folders get one from a list, and hand it back. */
export type Position = number & { readonly role: "position" };
/** The place after the last entry, and the answer of a search that finds none. */
export const END = 0 as Position;

/** A boolean, as the core returns one. */
type Flag = 0 | 1;

export interface Core {
  readonly memory: WebAssembly.Memory;
  /** The only call that grows memory. Use `Heap.makeRoom`, which renews the views. */
  reserve(size: number): void;
  shortfall(size: number): number;
  allocate(size: number): Address;
  release(address: Address, size: number): void;
  takeOver(used: number): void;
  fullCapacity(): number;

  newHeads(count: number): Address;
  moveHead(target: Address, source: Address): void;
  freeHeads(heads: Address, count: number): void;
  startList(list: Address, kind: number, numeric: number, width: number, expected: number): Flag;
  emptyList(list: Address): void;

  get(list: Address): number;
  seek(list: Address, side: number): Position;
  rank(list: Address, side: number): number;
  countBelow(list: Address, leaf: Position, past: number): number;
  findBatch(list: Address, count: number, side: number): void;
  rankBatch(list: Address, count: number, past: number): void;
  passStamps(list: Address, start: Position, stamp: number): Position;
  indexOf(list: Address, position: Position): number;
  positionAt(list: Address, index: number): Position;
  summarize(list: Address, from: number, to: number): void;
  summarizeBatch(list: Address, count: number): void;
  findExtreme(list: Address, from: number, to: number, extreme: number, greatest: number): Position;
  findRunningSum(list: Address, total: number, reverse: number): Position;

  put(list: Address, mode: number, stamp: number): number;
  insertAt(list: Address, position: Position, like: number, stamp: number, stretch: number): Position;
  setNumber(list: Address, position: Position): void;
  removeOne(list: Address, position: Position): number;
  removeAt(list: Address, position: Position, count: number): Flag;

  openLeaf(list: Address, stretch: number): Position;
  shareOf(list: Address, left: number): number;
  closeLeaf(list: Address, count: number): void;
  addStamps(list: Address, leaf: Position): Flag;
  newText(list: Address, length: number): Address;
  renumber(list: Address): void;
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
  unpack(records: Address, count: number): Address;
}
