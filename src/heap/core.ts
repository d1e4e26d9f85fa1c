// The types of what assembly/index.ts exports. Addresses above 2 GiB arrive negative: pass them back
// as they are, and turn them into view indexes with `>>>`.

export type Address = number;
/** An entry's place, good until its list next changes. 0 is the end. */
export type Position = number;

/** The result of a call that may have grown memory. Only `Heap.renew` opens it, so that no caller can forget to. */
export interface MayGrow {
  readonly mayGrow: never;
}

export interface Core {
  readonly memory: WebAssembly.Memory;
  allocate(size: number): MayGrow;
  release(address: Address, size: number): void;
  reserve(size: number): MayGrow;

  newList(kind: number, numeric: boolean, stamped: boolean, expected: number): MayGrow;
  emptyList(list: Address): void;
  freeList(list: Address): void;
  bytesOf(list: Address): number;
  packedBytes(kind: number, numeric: boolean, stamped: boolean): number;
  claim(list: Address, size: number): MayGrow;
  freeText(list: Address, text: Address): void;
  openLeaf(list: Address): MayGrow;
  sealLeaf(list: Address): void;
  numberHandles(leaf: Address, first: number, count: number): void;

  rootOf(list: Address): Address;
  searchBelow(list: Address, block: Address, slot: number, equal: number): Address;
  get(list: Address): number;
  getBeside(list: Address, side: number): number;
  getNumber(list: Address, key: number): number;
  getBatch(list: Address, count: number): number;
  rebuildDirectory(list: Address): MayGrow;
  touchAhead(leaf: Address, step: number, entries: number): number;
  find(list: Address): Position;
  seek(list: Address): Position;
  /** Its outcome says whether it may have grown memory. */
  put(list: Address, mode: number, handle: number): number;
  take(list: Address): number;
  setNumber(position: Position): void;

  indexOf(list: Address, position: Position): number;
  positionAt(list: Address, index: number): Position;
  removeSpan(list: Address, index: number, count: number): void;
  aggregate(list: Address, from: number, to: number): void;
  merge(
    kind: number,
    work: Address,
    records: Address,
    keys: Address,
    ownCount: number,
    batchCount: number,
    rule: number,
    keepRepeats: boolean,
  ): number;
  unpack(records: Address, count: number, cells: Address): void;
}
