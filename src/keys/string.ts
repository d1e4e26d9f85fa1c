// Interned strings: each distinct key has one handle, and one copy of its text for the core to compare.

import { KEY, STRING_KEYS } from "../../assembly/layout.js";
import type { Address } from "../heap/core.js";
import { bytesForText, type Heap } from "../heap/heap.js";
import { HandleTable } from "../storage/handle-table.js";
import { type KeyColumn, type KeyKind, type KeyReferences, wrongType } from "./kind.js";
import { Memo } from "./memo.js";

class InternTable implements KeyColumn, KeyReferences {
  readonly references = this;
  readonly memo = new Memo();

  constructor(private readonly table: HandleTable) {}

  clone(): InternTable {
    return new InternTable(this.table.clone());
  }

  stage(heap: Heap, _list: Address, key: unknown): void {
    const text = heap.stageText(key as string);
    heap.i32[KEY >> 2] = this.table.next;
    heap.i32[(KEY >> 2) + 1] = text;
  }

  read(heap: Heap, cell: Address): unknown {
    return this.table.get(heap.i32[cell >>> 2]);
  }

  add(key: unknown): number {
    return this.table.add(key);
  }

  remove(heap: Heap, list: Address, cell: Address): void {
    this.memo.forget(this.table.remove(heap.i32[cell >>> 2]));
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
  newColumn: () => new InternTable(new HandleTable()),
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
