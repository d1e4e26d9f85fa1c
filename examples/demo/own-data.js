// The visitor's own file: picking it, choosing its columns, and showing what the worker sends.

/** @import { View } from "./cross-filter.js" */
/** @import { Charts, Choice, Heading, Reply, Request, Series } from "./file-worker.js" */
/** @import { Corrections } from "./files/read-table.js" */

import { QMultiMap } from "qmap-wasm";
import { showAccount, showLeftOut } from "./account.js";
import { byId, create, format, show } from "./charts.js";
import { exploreColumns } from "./dashboard.js";
import { stopLive } from "./live.js";
import { axisOf } from "./scales.js";
import { exploreSeries } from "./time-series.js";

const MOST_MEGABYTES = 100;
/** How many rows are loaded between two turns of the event loop. */
const ROWS_A_TURN = 250_000;

/** @type {(series: Series, signal: AbortSignal) => Promise<QMultiMap<number, number>>} */
async function load({ keys, values }, signal) {
  /** @type {QMultiMap<number, number>} */
  const map = new QMultiMap(null, { ties: "oldest" });
  for (let from = 0; from < keys.length && !signal.aborted; from += ROWS_A_TURN) {
    map.insertMany(keys.subarray(from, from + ROWS_A_TURN), values.subarray(from, from + ROWS_A_TURN));
    await new Promise((resolve) => setTimeout(resolve));
  }
  return map;
}

/** Takes away the charts of whatever was shown, so that none is taken for those of the next file. */
function clearCharts() {
  stopLive();
  for (const id of ["streaming", "charts"]) byId(id).hidden = true;
  show("status", "");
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
  /** Ends the reading that is under way, or on show. */
  let reading = new AbortController();

  /** @type {(file: File | undefined, corrections?: Corrections) => void} */
  function open(file, corrections) {
    if (!file) return;
    reading.abort();
    const { signal } = (reading = new AbortController());
    const fail = (/** @type {string} */ cause) => {
      clearCharts();
      bar.hidden = true;
      show("file-message", `${file.name} could not be read: ${cause.replace(/\.$/, "")}.`);
    };
    clearCharts();
    showLeftOut([]);
    byId("choices").replaceChildren();
    byId("account").hidden = !corrections;
    if (file.size > MOST_MEGABYTES * 1e6)
      return fail(`it has ${format(file.size / 1e6, 1)} MB, and the limit is ${MOST_MEGABYTES} MB`);
    const worker = new Worker("file-worker.js", { type: "module" });
    signal.addEventListener("abort", () => worker.terminate());
    /** @type {string[]} */
    let leftOut = [];
    /** @type {((view: View) => void) | undefined} */
    let answer;
    /** How many choices of columns await their charts. Only the last is shown, since the worker keeps no other. */
    let awaited = 0;
    const ask = (/** @type {Request} */ request) => {
      bar.hidden = false;
      show("file-message", `Reading ${file.name}…`);
      worker.postMessage(request, []);
    };
    const choose = (/** @type {Choice} */ choice) => {
      awaited++;
      clearCharts();
      ask({ choice });
    };
    const explore = async (/** @type {Charts} */ { scales, view, x, y, series, shown, skipped, gaps }) => {
      const map = await load(series, signal);
      if (--awaited > 0 || signal.aborted) return;
      byId("charts").hidden = false;
      exploreColumns(
        scales.map(axisOf),
        "Rows",
        view,
        (brushes) => new Promise((resolve) => ((answer = resolve), worker.postMessage({ brushes }, []))),
      );
      exploreSeries(map, `${y.name} by ${x.name}`, x.kind, y.kind);
      show("status", `${file.name}: ${format(shown)} rows shown and ${format(skipped)} skipped.`);
      showLeftOut([...leftOut, ...gaps]);
      bar.hidden = true;
      show("file-message", "");
    };
    worker.addEventListener("error", ({ message }) => fail(message ?? "the worker did not load"));
    worker.addEventListener("message", (/** @type {MessageEvent<Reply>} */ { data }) => {
      if ("progress" in data) bar.value = data.progress * 0.85;
      else if ("error" in data) fail(data.error);
      else if ("headings" in data) offerColumns(data.headings, choose);
      else if ("charts" in data) explore(data.charts);
      else if ("view" in data) answer?.(data.view);
      else {
        showAccount(data.account, corrections ?? {}, (next) => open(file, next));
        showLeftOut((leftOut = data.account.leftOut));
      }
    });
    bar.value = 0;
    ask({ file, corrections: corrections ?? {} });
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
