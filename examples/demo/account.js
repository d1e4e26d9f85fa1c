// How the visitor's file was read: its first rows, each guess as a control that corrects it, and what was left out.

/** @import { Account } from "./file-worker.js" */
/** @import { Corrections } from "./files/read-table.js" */

import { byId, create } from "./charts.js";

/** @type {(options: [label: string, value: string][], value: string, change: (value: string) => void) => HTMLSelectElement} */
function selectOf(options, value, change) {
  const select = document.createElement("select");
  select.append(...options.map(([label, each]) => new Option(label, each, false, each === value)));
  select.addEventListener("change", () => change(select.value));
  return select;
}

const labelOf = (/** @type {string} */ way) =>
  way === "text" ? "text, left out" : way === "number" ? way : `date, by ${way}`;

/** @type {(account: Account, correct: (change: Corrections) => void) => HTMLElement[]} */
function controlsOf({ guess, separators }, correct) {
  if (!guess) return [];
  const { separator = "", header = 0, decimal = "", keepsTotals } = guess;
  const line = Object.assign(document.createElement("input"), { type: "number", min: 0, value: header });
  line.addEventListener("change", () => correct({ header: Math.max(0, Math.floor(Number(line.value))) }));
  const known = Object.values(separators).includes(separator) ? separators : { ...separators, [separator]: separator };
  const marks = { "as each column shows": "", point: ".", comma: "," };
  const totals = { "leave out": "false", keep: "true" };
  const controls = {
    separator: [
      "Separator",
      selectOf(Object.entries(known), separator, (value) => correct({ separator: value, header: undefined, ways: {} })),
    ],
    header: ["Header row, or 0 for none", line],
    decimal: [
      "Decimal mark",
      selectOf(Object.entries(marks), decimal, (value) => correct({ decimal: value || undefined })),
    ],
    totals: [
      "A total at the end",
      selectOf(Object.entries(totals), String(keepsTotals), (value) => correct({ keepsTotals: value === "true" })),
    ],
  };
  return Object.entries(controls).map(([id, [label, control]]) =>
    create("label", "", label, Object.assign(control, { id })),
  );
}

/** @type {(account: Account, corrections: Corrections, reread: (corrections: Corrections) => void) => void} */
export function showAccount(account, corrections, reread) {
  const { fields, preview, ways } = account;
  const correct = (/** @type {Corrections} */ change) => reread({ ...corrections, ...change });
  const heads = fields.map(({ name, way, unit }, c) => {
    const options = [...new Set([...ways, way])].map((each) => /** @type {[string, string]} */ ([labelOf(each), each]));
    const select = selectOf(options, way, (value) => correct({ ways: { ...corrections.ways, [c]: value } }));
    return create(
      "th",
      "",
      create("div", "", unit ? `${name} (${unit})` : name),
      Object.assign(select, { ariaLabel: `Kind of ${name}` }),
    );
  });
  const rows = preview.map(({ line, cells }) =>
    create(
      "tr",
      "",
      create("td", "out", String(line)),
      ...fields.map(({ way }, c) => create("td", way === "text" ? "out" : "", (cells[c] ?? "").slice(0, 60))),
    ),
  );
  byId("guess").replaceChildren(...controlsOf(account, correct));
  byId("preview").replaceChildren(create("tr", "", create("th", "out", "Row"), ...heads), ...rows);
  byId("account").hidden = false;
}

/** @param {string[]} notes */
export function showLeftOut(notes) {
  byId("left-out").replaceChildren(...notes.map((note) => create("li", "", `Left out: ${note}`)));
}
