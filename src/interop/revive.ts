import { checkEntries } from "../bulk/columns.js";
import { copyInto, insertEntries } from "../bulk/insert.js";
import { requireFields } from "../errors.js";
import { configure, DEFAULT_CONFIG, OPTIONS, type QMapOptions } from "../state/config.js";
import { Store } from "../state/store.js";
import { damaged, readPlainData } from "./plain-data.js";

/** The map as it was cloned, and then with `options` applied as the copying constructor applies them. */
export function revive(clone: unknown, options: QMapOptions = {}): { store: Store; multi: boolean } {
  const data = readPlainData(clone);
  requireFields(options, "the options", OPTIONS);
  const { compare } = options;
  if (data.needsCompare && compare === undefined) {
    throw new TypeError(
      "This map had a compare function, which does not travel: pass it, as QMap.revive(data, { compare })",
    );
  }
  const stored = new Store(
    configure(DEFAULT_CONFIG, { ...data.options, compare: data.needsCompare ? compare : undefined }),
  );
  const isReversed = data.repeats && !stored.config.oldestFirst;
  const inOrderOfInsertion = (column: unknown[]): unknown[] => (isReversed ? column.slice().reverse() : column);
  let entries;
  try {
    entries = checkEntries(stored.config, inOrderOfInsertion(data.keys), inOrderOfInsertion(data.values));
  } catch (cause) {
    throw damaged(`its entries are damaged. ${(cause as Error).message}`, cause);
  }
  if (entries && !stored.config.kind) throw damaged("its settings name no kind of key");
  for (let i = 1; entries && !data.needsCompare && i < entries.keys.length; i++) {
    const order = entries.kind.order(entries.keys[i - 1], entries.keys[i]);
    if (isReversed ? order < 0 : order > 0) throw damaged("its keys are out of order");
  }
  insertEntries(stored, entries, data.repeats);
  if (stored.size !== data.keys.length)
    throw damaged("it repeats a key, or the compare function is another than it had");
  const store = new Store(configure(stored.config, options));
  copyInto(store, stored, data.multi);
  stored.dispose();
  return { store, multi: data.multi };
}
