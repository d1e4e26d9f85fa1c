// The visitor's own file: picking it, choosing its columns, and showing the maps that the worker sends.

/** @import { QMultiMap } from "qmap-wasm" */
/** @import { Choice, Heading, Maps, Reply } from "./file-worker.js" */

import { QMap } from "qmap-wasm";
import { byId, create, format, show } from "./charts.js";
import { CrossFilter } from "./cross-filter.js";
import { exploreColumns } from "./dashboard.js";
import { scaleFor } from "./scales.js";
import { exploreSeries } from "./time-series.js";

const MOST_MEGABYTES = 100;

const revive = (/** @type {unknown} */ data) => /** @type {QMultiMap<number, number>} */ (QMap.revive(data));

/** @type {(name: string, maps: Maps) => void} */
function explore(name, { columns, x, y, series, skipped }) {
  const indexes = columns.map(({ index }) => revive(index));
  const scales = columns.map((heading, c) => scaleFor(heading, indexes[c]));
  const filter = new CrossFilter(scales, indexes[0].size);
  filter.add(
    columns.map(({ values }) => values),
    indexes,
  );
  exploreColumns(filter, scales, "Rows");
  exploreSeries(revive(series), `${y.name} by ${x.name}`, x.kind, y.kind);
  const reason = skipped > 0 ? ", for lack of a value in a chosen column or for not fitting the columns" : "";
  show("status", `${name}: ${format(filter.size)} rows shown and ${format(skipped)} skipped${reason}.`);
  byId("streaming").hidden = true;
}

/** @type {(headings: Heading[], choose: (choice: Choice) => void) => void} */
function offerColumns(headings, choose) {
  const x = Math.max(
    0,
    headings.findIndex(({ kind }) => kind === "date"),
  );
  const y = headings.findIndex(({ kind }, c) => kind === "number" && c !== x);
  const histograms = headings.slice(0, 3).map((_, c) => /** @type {const} */ ([`Histogram ${c + 1}`, c]));
  const fields = [
    ...histograms,
    /** @type {const} */ (["Chart across", x]),
    /** @type {const} */ (["Chart up", Math.max(0, y)]),
  ];
  const selects = fields.map(([, selectedIndex]) => {
    const select = document.createElement("select");
    select.append(...headings.map(({ name }) => new Option(name)));
    select.addEventListener("change", report);
    return Object.assign(select, { selectedIndex });
  });
  function report() {
    const chosen = selects.map(({ selectedIndex }) => selectedIndex);
    choose({ histograms: chosen.slice(0, -2), x: chosen[histograms.length], y: chosen[histograms.length + 1] });
  }
  byId("choices").replaceChildren(...fields.map(([label], i) => create("label", "", label, selects[i])));
  report();
}

export function setUpOwnData() {
  const input = /** @type {HTMLInputElement} */ (byId("file"));
  const bar = /** @type {HTMLProgressElement} */ (byId("file-progress"));
  /** @type {Worker | undefined} */
  let current;

  /** @param {File | undefined} file */
  function open(file) {
    if (!file) return;
    const fail = (/** @type {string} */ cause) => {
      bar.hidden = true;
      show("file-message", `${file.name} could not be read: ${cause.replace(/\.$/, "")}.`);
    };
    if (file.size > MOST_MEGABYTES * 1e6)
      return fail(`it has ${format(file.size / 1e6, 1)} MB, and the limit is ${MOST_MEGABYTES} MB`);
    current?.terminate();
    const worker = (current = new Worker("file-worker.js", { type: "module" }));
    let notes = "";
    const ask = (/** @type {File | Choice} */ request) => {
      bar.hidden = false;
      show("file-message", `Reading ${file.name}…`);
      worker.postMessage(request, []);
    };
    worker.addEventListener("error", ({ message }) => fail(message ?? "the worker did not load"));
    worker.addEventListener("message", (/** @type {MessageEvent<Reply>} */ { data }) => {
      if ("progress" in data) return void (bar.value = data.progress * 0.85);
      if ("error" in data) return fail(data.error);
      if ("headings" in data) {
        notes = data.problems.map((problem) => `Left out: ${problem}`).join(" ");
        return offerColumns(data.headings, ask);
      }
      explore(file.name, data);
      bar.hidden = true;
      show("file-message", notes);
    });
    byId("choices").replaceChildren();
    bar.value = 0;
    ask(file);
  }

  show("limit", String(MOST_MEGABYTES));
  input.addEventListener("change", () => {
    open(input.files?.[0]);
    // So that the same file can be picked again once it is mended.
    input.value = "";
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    open(event.dataTransfer?.files[0]);
  });
}
