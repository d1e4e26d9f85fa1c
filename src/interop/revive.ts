// A map from its structured clone, in any format that a release has written.

import { insertBatch } from "../bulk/insert.js";
import { copyInto } from "../bulk/transfer.js";
import { batchOf } from "../columns/batches.js";
import { snapshotOf } from "../columns/columns.js";
import { REPEAT, REPLACE } from "../core/index.js";
import { describe, requireFields } from "../errors.js";
import { Holder, stateOf } from "../holder.js";
import { orderOf } from "../keys/choose.js";
import { KEY_TYPES } from "../keys/types.js";
import { amend, configure, DEFAULT_CONFIG, OPTIONS } from "../options/config.js";
import { isTypedArray } from "../rows/chunks.js";
import type { Owner } from "../state/state.js";
import { dispose, emptyState } from "../state/whole.js";
import type { Compare, QMapOptions } from "../types.js";
import { arrange, DIRECTIONS, DIVIDER, FORMAT, type PlainData, PROPERTY, SETTINGS } from "./plain-data.js";
import { UNREADABLE } from "./property.js";

type Reviver = "QMap" | "SortedSet";

function damaged(reviver: Reviver, problem: string, cause?: unknown): TypeError {
  const what = reviver === "QMap" ? "map" : "set";
  return new TypeError(`${reviver}.revive needs a ${what} as structuredClone or postMessage gives it, but ${problem}`, {
    cause,
  });
}

function badEntries(reviver: Reviver, cause: Error): TypeError {
  return damaged(reviver, `its entries are damaged. ${cause.message}`, cause);
}

const isColumn = (column: unknown): column is ArrayLike<unknown> => Array.isArray(column) || isTypedArray(column);

/** Checks the form. `has` tells whether a setting applies. */
function readPlainData(reviver: Reviver, clone: unknown) {
  const data = (clone as Record<string, Partial<PlainData>> | null | undefined)?.[PROPERTY];
  if (typeof data !== "object" || data === null)
    throw damaged(reviver, `${describe(clone)} with no "${PROPERTY}" is not one`);
  const { format, settings, keys } = data;
  if (format !== 1 && format !== FORMAT) {
    const isLater = Number.isInteger(format) && format! > FORMAT;
    throw damaged(
      reviver,
      isLater ? `its format, ${format}, is from a later release: upgrade qmap-wasm` : "its format is damaged",
    );
  }
  const names = Object.keys(settings ?? {});
  const applying = names.slice(0, names.indexOf(DIVIDER));
  const has = (setting: string): boolean => applying.includes(setting);
  const isArranged =
    names.join() === arrange(SETTINGS[format], has).join() && names.every((name) => settings![name] === 0);
  if (!isArranged || KEY_TYPES.filter(has).length > 1) throw damaged(reviver, "its settings are damaged");
  if (keys === UNREADABLE) throw damaged(reviver, `it was ${UNREADABLE} when it was copied`);
  if (has("set") !== (reviver === "SortedSet")) {
    throw damaged(reviver, has("set") ? "it is a set: use SortedSet.revive" : "it is a map: use QMap.revive");
  }
  const values = has("set") ? keys : data.values;
  if (!isColumn(keys) || !isColumn(values) || keys.length !== values.length) {
    throw damaged(reviver, "its keys and values are not two arrays of one length");
  }
  return { keys, values: has("set") ? undefined : snapshotOf(values), has };
}

/** The map as it was cloned, and then with `options` applied as the copying constructor applies them. */
export function revive(reviver: Reviver, clone: unknown, options: QMapOptions = {}): { owner: Owner; multi: boolean } {
  const { keys, values, has } = readPlainData(reviver, clone);
  requireFields(options, "the options", OPTIONS);
  for (const name of ["compare", "by"] as const) {
    if (!has(name) || typeof options[name] === "function") continue;
    throw new TypeError(
      `This map had a ${name} function, which does not travel: pass it, as ${reviver}.revive(data, { ${name} })`,
    );
  }
  const directions = DIRECTIONS.map(has);
  const order = orderOf({
    type: KEY_TYPES.find(has),
    compare: has("compare") ? (options.compare as Compare) : undefined,
    by: has("by") ? options.by : undefined,
    descending: has("fields") ? directions.slice(0, directions.lastIndexOf(true) + 1) : has("descending"),
  });
  const config = amend(DEFAULT_CONFIG, { order, onlyNumbers: has("numberValues"), oldestFirst: has("oldest") });
  const stored = new Holder(emptyState(config));
  let batch;
  try {
    batch = batchOf(stored, config, keys, values);
  } catch (cause) {
    throw badEntries(reviver, cause as Error);
  }
  if (batch.order !== config.order) throw damaged(reviver, "its settings name no kind of key");
  const { raw } = batch;
  if (raw) batch.raw = { ...raw, refusal: (row) => badEntries(reviver, raw.refusal(row)) };
  batch.isAsListed = true;
  // A user's function may order the keys otherwise by now.
  if (!has("compare") && !has("by")) batch.outOfOrderError = () => damaged(reviver, "its keys are out of order");
  insertBatch(stored, batch, has("repeats") ? REPEAT : REPLACE);
  if (stateOf(stored).size !== keys.length) {
    throw damaged(reviver, `it repeats a key, or the ${has("by") ? "by" : "compare"} function is another than it had`);
  }
  const wanted = configure(config, options);
  if (wanted === config) return { owner: stored, multi: has("multi") };
  const owner = new Holder(emptyState(wanted));
  copyInto(owner, stored, has("multi") ? REPEAT : REPLACE);
  dispose(stored);
  return { owner, multi: has("multi") };
}
