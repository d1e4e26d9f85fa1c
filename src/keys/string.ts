// Interned strings: each distinct key has one handle, and one copy of its text for the core to compare.

import { KEY, STRING_KEYS } from "../../assembly/layout.js";
import type { Address } from "../heap/core.js";
import { bytesForText, type Heap } from "../heap/heap.js";
import { HandleTable } from "../handle-table.js";
import { type KeyColumn, type KeyKind, wrongType } from "./kind.js";
import { Memo } from "./memo.js";
import { KeyReferences, writeCell } from "./references.js";

class InternTable extends KeyReferences implements KeyColumn {
  clone(): InternTable {
    return new InternTable(this.table.clone(), new Memo());
  }

  stage(heap: Heap, _list: Address, key: unknown): void {
    writeCell(heap, KEY, this.table.next, heap.stageText(key as string));
  }

  override remove(heap: Heap, list: Address, cell: Address): void {
    super.remove(heap, list, cell);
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
  newColumn: () => new InternTable(new HandleTable(), new Memo()),
  textBytes(keys) {
    let bytes = 0;
    for (let i = 0; i < keys.length; i++) bytes += bytesForText((keys[i] as string).length);
    return bytes;
  },
  load(heap, cells, keys, handle, texts) {
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i] as string;
      writeCell(heap, cells + i * 8, handle + i, texts);
      heap.writeText(texts, key);
      texts += bytesForText(key.length);
    }
  },
};
