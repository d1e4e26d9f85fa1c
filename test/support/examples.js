// The manual's pages, and the examples in them.

import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";

export const PAGES = [
  "README.md",
  ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

export const readPage = (page) => readFileSync(page, "utf8");

const withChecks = (code) => code.replaceAll(/^(\s*)(.+); \/\/ => (.+)$/gm, "$1same($2, $3);");

/** In `checked`, a line `expression; // => value` has become `same(expression, value)`. */
export const EXAMPLES = PAGES.flatMap((page) =>
  [...readPage(page).matchAll(/```(js|tsx?)( browser)?\n([^]*?)```/g)].map(([, language, browser, code], i) => ({
    name: `${basename(page, ".md")}-${i + 1}`,
    language,
    needsBrowser: !!browser,
    code,
    checked: withChecks(code),
  })),
);

/** The examples in the built declarations, which editors show on hovering. */
export const hovers = () =>
  [...readPage("dist/index.d.ts").matchAll(/@example\n([^]*?)\s*\*\//g)].map(([, text], i) => {
    const code = `import { QMap, QMultiMap, SortedSet, SortedTable } from "qmap-wasm";\n${text.replaceAll(/^\s*\* ?/gm, "")}\n`;
    return { name: `hover-${i + 1}`, language: "ts", code, checked: withChecks(code) };
  });
