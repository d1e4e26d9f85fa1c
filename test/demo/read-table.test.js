// The demo's reader, on files as people save them.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readTable } from "../../examples/demo/files/read-table.js";

const read = (text, encoding = "utf8", corrections = {}) =>
  readTable(new Uint8Array(Buffer.from(text, encoding)), undefined, corrections);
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
])("%s gives the same columns", async (_name, text, encoding) => {
  expect(columnsOf(await read(text, encoding))).toEqual(EXPECTED);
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
])("ambiguous %s are left out by name", async (_name, text, message) => {
  expect((await read(text)).problems).toEqual([expect.stringMatching(message)]);
});

test("a row that a stray separator has shifted is counted, and not read", async () => {
  expect(await read(`${file()}\n2026-05-01,ann,1,5`)).toMatchObject({ rows: 3, unreadable: 1 });
});

test.each([
  ["", /empty/],
  ["PK\x03\x04", /workbook/],
  [`${file()}\n2026-05-01,"ann,1`, /quote in row 5 is never closed/],
])("the file %j is refused", (text, message) => expect(read(text)).rejects.toThrow(message));

test("a first row that cannot be read is still counted", async () => {
  expect((await read(file(["soon", ...DAYS.slice(1)], ["some", "1", "2"]))).rows).toBe(3);
});

const utc = (...times) => times.map((time) => Date.parse(`${time}Z`));

test.each([
  ["years as names", "Land,2021,2022\nX,7,8\nY,9,10", { 2021: [7, 9], 2022: [8, 10] }],
  ["months as names", "Shop;2024-01;2024-02\nX;7;8\nY;9;10", { "2024-01": [7, 9], "2024-02": [8, 10] }],
  ["years as data", "2021,7\n2022,8", { "Column 1": [2021, 2022], "Column 2": [7, 8] }],
  ["an unnamed index", ",p\n0,0.5\n1,1.5", { "Column 1": [0, 1], p: [0.5, 1.5] }],
  ["bars within cells", "who,ids,n\na,1|2|3,5\nb,4|5|6,6", { n: [5, 6] }],
  ["semicolons within quotes", 'n,who\n1,"a; b"\n2,"c; d"', { n: [1, 2] }],
  ["spaces", "  p   q\n  1 100\n 20 200", { p: [1, 20], q: [100, 200] }],
  ["one column with grouped digits", "p\n1 100\n20 200", { p: [1100, 20200] }],
  ["one column with decimal commas", "p\n1,5\n2,25", { p: [1.5, 2.25] }],
  ["R's row names", '"p" "q"\n"a b" 1 2\n"c" 3 4', { p: [1, 3], q: [2, 4] }],
  ["comments", "# made by a logger, in a shed, at night\n# more\np,q\n1,2\n3,4", { p: [1, 3], q: [2, 4] }],
  ["stray quotes", 'what,n\n12" pipe,1\n"Best" tap,2\n"a,\nb",3', { n: [1, 2, 3] }],
  ["a number and a word", "n,who\n1,Ann\n2,Bo", { n: [1, 2] }],
  ["the same, parted by spaces", "n who\n1 Ann\n2 Bo", { n: [1, 2] }],
  ["one row", "p,q\n1,2", { p: [1], q: [2] }],
  ["rows that fill one of two", "p,q\n1,\n,2", { p: [1, NaN], q: [NaN, 2] }],
  ["a total in French, and a note", "quoi;n\na;1,5\nb;2\nSomme;9\nSource: nous;", { n: [1.5, 2, NaN] }],
  ["a total in an unknown language", "k,n\na,1\nb,2\nc,4\nJumla,7", { n: [1, 2, 4] }],
  ["a short year first", "d\n25-06-03\n25-06-04\n25-06-20", { d: utc("2025-06-03", "2025-06-04", "2025-06-20") }],
  ["a short year last", "d\n03-06-25\n04-06-25\n20-06-25", { d: utc("2025-06-03", "2025-06-04", "2025-06-20") }],
  ["eight digits", "d\n20250603\n20251231", { d: utc("2025-06-03", "2025-12-31") }],
  ["months", "a,b,c\n2025-11,Nov 2025,2025-Q4", { a: utc("2025-11-01"), b: utc("2025-11-01"), c: utc("2025-10-01") }],
  [
    "zone names",
    "t\n2025-07-01 12:00 CEST\n2025-07-01 12:00 America/New_York",
    { t: utc("2025-07-01T10:00", "2025-07-01T16:00") },
  ],
  ["units", "a;b\n1,5 kg;CHF 3\n2 kg;CHF 4", { a: [1.5, 2], b: [3, 4] }],
])("a file with %s is read", async (_name, text, columns) => expect(columnsOf(await read(text))).toEqual(columns));

test("a sparse column is read", async () => {
  const rows = Array.from({ length: 3000 }, (_, i) => `${i},${i % 6 === 5 ? 1 : ""}`);
  expect((await read(`id,rare\n${rows.join("\n")}`)).columns.map(({ name }) => name)).toEqual(["id", "rare"]);
});

test("all that is left out is named, with the reason", async () => {
  const { problems, notes } = await read(
    "Title\nwho,n,mass\na,1,5 kg\nb,x,3 g\nc,3,1 kg,extra\nd,4,2 kg\ne,4,2 kg\nTotal,9,",
  );
  expect([...problems, ...notes]).toEqual([
    '"mass" mixes the units kg, g.',
    '"who" holds text.',
    "The row 1, above the table.",
    "The row 5, with more cells than the header.",
    "The row 8, taken for a total.",
    '"n" in row 4, where it is no number.',
  ]);
});

test.each([
  [{ separator: "\0" }, "1,5\n2,5", { "Column 1": [1.5, 2.5] }],
  [{ header: 1 }, "1,2\n3,4", { 1: [3], 2: [4] }],
  [{ header: 0 }, "2021,2022\n3,4", { "Column 1": [2021, 3], "Column 2": [2022, 4] }],
  [{ decimal: "," }, "p;q\n1,234;5", { p: [1.234], q: [5] }],
  [{ ways: { 0: "the month first", 1: "text" } }, "d,n\n01/02/2026,1", { d: utc("2026-01-02") }],
  [{ keepsTotals: true }, "k,n\na,1\nTotal,1", { n: [1, 1] }],
])("the correction %j is followed", async (corrections, text, columns) => {
  expect(columnsOf(await read(text, "utf8", corrections))).toEqual(columns);
});

// test/demo/frames/write.py wrote these.
test.each(["pandas.feather", "pandas.parquet", "polars.arrow", "polars.parquet"])(
  "%s is read as its writer saves it",
  async (name) => {
    expect(columnsOf(await readTable(readFileSync(`test/demo/frames/${name}`)))).toEqual({
      when: utc("2026-01-13", "2026-02-01T12:00"),
      count: [3, 4],
      share: [0.7, NaN],
      price: [9.99, -1.5],
    });
  },
);
