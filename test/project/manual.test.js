// Runs the manual's examples on the built package. test/browser runs those that need a browser.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { problemsIn } from "../support/compile.js";
import { EXAMPLES as IN_PAGES, hovers, PAGES, readPage } from "../support/examples.js";
import { QMap, SortedSet, SortedTable } from "../support/library.js";

const EXAMPLES = [...IN_PAGES, ...hovers()];

function write(name, code) {
  mkdirSync("build/examples", { recursive: true });
  writeFileSync(`build/examples/${name}`, code);
  return `build/examples/${name}`;
}

test.each(EXAMPLES.filter(({ needsBrowser }) => !needsBrowser))("the example $name", ({ name, language, checked }) => {
  const prelude =
    'import { deepStrictEqual } from "node:assert";\nconst same = (a, b) => (deepStrictEqual(a, b), console.log("checked"));';
  const file = write(`${name}.js`, `${prelude}\n${transformSync(checked, { loader: language }).code}`);
  expect(execFileSync(process.execPath, [file], { encoding: "utf8" })).toContain("checked");
});

test("the recipes compile under strict TypeScript", () => {
  const typed = EXAMPLES.filter(({ language }) => language !== "js");
  const files = typed.map(({ name, language, code }) => write(`${name}.${language}`, code));
  expect([files.length > 10, problemsIn(files, ["node"])]).toEqual([true, []]);
});

test("the members that people reach for first have an example", () => expect(hovers().length).toBeGreaterThan(20));

test.each([
  ["QMap", QMap, "docs/api.md"],
  ["SortedSet", SortedSet, "docs/api.md"],
  ["SortedTable", SortedTable, "docs/table.md"],
])("the manual names every member of %s", (_name, Class, path) => {
  const page = readPage(path);
  expect(
    Object.getOwnPropertyNames(Class.prototype).filter(
      (name) => name !== "constructor" && !new RegExp(`\`${name}[(\`]`).test(page),
    ),
  ).toEqual([]);
});

const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replaceAll(/[^\w -]/g, "")
    .replaceAll(" ", "-");

test.each(PAGES)("the links of %s lead to files and headings", (page) => {
  const broken = [...readPage(page).matchAll(/\]\(([^)#:]*)(?:#([^)]+))?\)/g)].filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(target)) return true;
    return anchor && ![...readPage(target).matchAll(/^#+ (.+)$/gm)].some(([, heading]) => anchorOf(heading) === anchor);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
