// Interned strings: each distinct key has one handle, and one copy of its text for the core to compare.

import { KEY, STRING_KEYS } from "../../assembly/layout.js";
import { outOfMemory } from "../errors.js";
import type { Address } from "../heap/core.js";
import { bytesForText, type Heap } from "../heap/heap.js";
import { HandleTable } from "../storage/handle-table.js";
import { type KeyColumn, type KeyKind, type KeyReferences, wrongType } from "./kind.js";

/** A `Map` with deletions can throw from half its 2^24 limit on. Beyond this the core answers look-ups. */
const MOST_HASHED = 2 ** 23 - 1;

class InternTable implements KeyColumn, KeyReferences {
  readonly references = this;
  newest: Map<unknown, number> | undefined = new Map();
  private readonly strings: HandleTable;

  constructor(expected: number) {
    this.strings = new HandleTable(expected);
  }

  stage(heap: Heap, _list: Address, key: unknown): void {
    const text = heap.stageText(key as string);
    heap.i32[KEY >> 2] = this.strings.next;
    heap.i32[(KEY >> 2) + 1] = text;
  }

  read(heap: Heap, cell: Address): unknown {
    return this.strings.items[heap.i32[cell >>> 2]];
  }

  add(key: unknown): void {
    if (this.strings.add(key) >= MOST_HASHED) this.newest = undefined;
  }

  fill(heap: Heap, list: Address, cell: Address, key: unknown): void {
    this.stage(heap, list, key);
    const text = heap.core.keepText(list);
    if (text === 0) throw outOfMemory();
    heap.i32[cell >>> 2] = this.strings.next;
    heap.i32[(cell >>> 2) + 1] = text;
    this.add(key);
  }

  remove(heap: Heap, list: Address, cell: Address): void {
    const key = this.strings.remove(heap.i32[cell >>> 2]);
    this.newest?.delete(key);
    heap.core.freeText(list, heap.i32[(cell >>> 2) + 1]);
  }
}

export const stringKeys: KeyKind = {
  code: STRING_KEYS,
  type: "string",
  compare: undefined,
  accepts: (key) => typeof key === "string",
  refusal: (key) => wrongType(key, "string"),
  newArray: (length) => new Array<unknown>(length),
  newColumn: (expected) => new InternTable(expected),
  textBytes(keys) {
    let bytes = 0;
    for (let i = 0; i < keys.length; i++) bytes += bytesForText((keys[i] as string).length);
    return bytes;
  },
  load(heap, cells, stride, keys, handle, texts) {
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i] as string;
      const cell = (cells + i * stride) >>> 2;
      heap.i32[cell] = handle + i;
      heap.i32[cell + 1] = texts;
      heap.writeText(texts, key);
      texts += bytesForText(key.length);
    }
  },
};
