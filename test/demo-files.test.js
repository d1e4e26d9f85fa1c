// The demo's reader, on files as people save them.

import { expect, test } from "vitest";
import { readTable } from "../examples/demo/files/read-table.js";

const read = (text, encoding = "utf8") => readTable(new Uint8Array(Buffer.from(text, encoding)));
const columnsOf = (table) => Object.fromEntries(table.columns.map(({ name, values }) => [name, [...values]]));

const DAYS = ["2026-01-13", "2026-02-01", "2026-03-04"];
const EXPECTED = { day: DAYS.map(Date.parse), größe: [1234.5, -0.25, 7] };
const file = (days = DAYS, sizes = ["1234.5", "-0.25", "7"], separator = ",") =>
  [["day", "who", "größe"], ...days.map((day, i) => [day, "ann", sizes[i]])]
    .map((row) => row.join(separator))
    .join("\n");

test.each([
  ["a clean file", file()],
  ["tabs", file(DAYS, undefined, "\t")],
  ["semicolons and decimal commas", file(DAYS, ["1.234,5", "-0,25", "7"], ";")],
  ["quoted thousands", file(DAYS, ['"1,234.50"', "(0.25)", "$7"])],
  ["a byte-order mark and CRLF", `\ufeff${file().replaceAll("\n", "\r\n")}\r\n`],
  ["a title", `Report,,\nExported 2026-04-01\n\n${file()}`],
  ["a title with a date of its own", `2026-04-01,,\n${file()}`],
  ["empty rows", `${file().replaceAll("\n", "\n\n,,\n")}\n\n`],
  ["a row of totals", `${file()}\nTotal,,1241.25`],
  ["days first", file(["13/01/2026", "01/02/2026", "04/03/2026"])],
  ["months first", file(["1/13/26 12:00 AM", "2/1/26 12:00 AM", "3/4/26 12:00 AM"])],
  ["dotted dates", file(["13.01.2026", "01.02.2026", "04.03.2026"])],
  ["names of months", file(["13-Jan-26", "1 February 2026", "4 Mar 2026"])],
  ["time zones", file(["2026-01-13T01:00:00+01:00", "2026-02-01T00:00Z", "2026-03-03 19:00:00-0500"])],
  ["UTF-16", `\ufeff${file()}`, "utf16le"],
  ["Windows-1252", file(), "latin1"],
])("%s gives the same columns", (_name, text, encoding) => {
  expect(columnsOf(read(text, encoding))).toEqual(EXPECTED);
});

test.each([
  [
    "dates",
    file(["01/02/2026", "02/02/2026", "03/02/2026"]),
    /"day" may be written with the day first or with the month first/,
  ],
  [
    "numbers",
    file(DAYS, ["1,234", "2,500", "7"], ";"),
    /"größe" may be written with a decimal point or with a decimal comma/,
  ],
  ["mixed numbers", file(DAYS, ["1,5", "2.5", "3.5"], ";"), /"größe" may be written/],
])("ambiguous %s are left out by name", (_name, text, message) => {
  expect(read(text).problems).toEqual([expect.stringMatching(message)]);
});

test("a row that a stray separator has shifted is counted, and not read", () => {
  expect(read(`${file()}\n2026-05-01,ann,1,5`)).toMatchObject({ rows: 3, unreadable: 1 });
});

test.each([
  ["", /empty/],
  ["PK\x03\x04", /workbook/],
  [`${file()}\n2026-05-01,"ann,1`, /quote in row 5 is never closed/],
])("the file %j is refused", (text, message) => expect(() => read(text)).toThrow(message));

test("a first row that cannot be read is still counted", () => {
  expect(read(file(["soon", ...DAYS.slice(1)], ["some", "1", "2"])).rows).toBe(3);
});
