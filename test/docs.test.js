// Runs the manual's examples on the built package. A line `expression; // => value` is checked.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { QMap } from "./support/library.js";

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(page, "utf8");
const examples = pages.flatMap((page) =>
  [...read(page).matchAll(/```js\n([^]*?)```/g)].map(([, code], i) => [page, i + 1, code]),
);

test.each(examples)("%s, example %i", (page, number, code) => {
  const checked = code.replaceAll(/^(\s*)(.+); \/\/ => (.+)$/gm, "$1same($2, $3);");
  const file = `build/examples/${basename(page)}-${number}.js`;
  mkdirSync(dirname(file), { recursive: true });
  const prelude =
    'import { deepStrictEqual } from "node:assert";\nconst same = (a, b) => (deepStrictEqual(a, b), console.log("checked"));';
  writeFileSync(file, `${prelude}\n${checked}`);
  expect(execFileSync(process.execPath, [file], { encoding: "utf8" })).toContain("checked");
});

test("the API page names every member", () => {
  const page = read("docs/api.md");
  expect(
    Object.getOwnPropertyNames(QMap.prototype).filter(
      (name) => name !== "constructor" && !new RegExp(`\`${name}[(\`]`).test(page),
    ),
  ).toEqual([]);
});

test.each(pages)("the links of %s lead to files", (page) => {
  const targets = [...read(page).matchAll(/\]\(([^)#:]+)[)#]/g)].map(([, target]) => join(dirname(page), target));
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});
