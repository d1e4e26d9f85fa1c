// Imports run one way, from the public classes down to the keys, and two folders keep their insides to themselves.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";

/** From the bottom up, as docs/development.md has them. The files at the top of src/ are the bottom or the top. */
const LAYERS = [
  ["disposable.ts", "errors.ts", "holder.ts", "inspect.ts", "types.ts"],
  ["keys/"],
  ["options/"],
  ["rows/"],
  ["core/terms.ts"],
  ["core/memory/"],
  ["core/list/"],
  ["core/runs/"],
  ["core/table/"],
  ["core/index.ts"],
  ["state/"],
  ["queries/"],
  ["columns/"],
  ["iterators/"],
  ["bulk/"],
  ["interop/"],
  ["table/"],
  ["qmap.ts", "sorted-set.ts", "map-view.ts", "java-iterators.ts", "index.ts"],
  ["datastream/"],
];

const layerOf = (path) => LAYERS.findIndex((starts) => starts.some((start) => path.startsWith(start)));
const FILES = readdirSync("src", { recursive: true }).filter((path) => path.endsWith(".ts"));
const textOf = (path) => readFileSync(`src/${path}`, "utf8");

/** The imports for which `isForbidden(path, target)` holds. */
function importsWhere(isForbidden) {
  return FILES.flatMap((path) =>
    [...textOf(path).matchAll(/from "(\..*)\.js"/g)]
      .map(([, target]) => join(dirname(path), `${target}.ts`))
      .filter((target) => isForbidden(path, target))
      .map((target) => `${path} imports ${target}`),
  );
}

/** The names in a file's code, without those in its comments and strings. */
function namesIn(path) {
  const names = new Set();
  const visit = (node) => void (ts.isIdentifier(node) ? names.add(node.text) : ts.forEachChild(node, visit));
  visit(ts.createSourceFile(path, textOf(path), ts.ScriptTarget.Latest));
  return names;
}

test("every file is in a layer", () => expect(FILES.filter((path) => layerOf(path) < 0)).toEqual([]));

test("no import runs back up", () => {
  expect(importsWhere((path, target) => layerOf(target) > layerOf(path))).toEqual([]);
});

describe("outside src/core/, no file", () => {
  const isOutside = (path) => !path.startsWith("core/");

  test("imports the layout", () => {
    expect(importsWhere((path, target) => isOutside(path) && target.startsWith("../"))).toEqual([]);
  });

  test("imports from that folder but through its index", () => {
    const isInner = (target) => !isOutside(target) && target !== "core/index.ts";
    expect(importsWhere((path, target) => isOutside(path) && isInner(target))).toEqual([]);
  });

  // A list leads to memory and to the core's calls only through these.
  test.each(["heap", "heads", "pages", "core", "WebAssembly"])("uses the name %s", (name) => {
    expect(FILES.filter((path) => isOutside(path) && namesIn(path).has(name))).toEqual([]);
  });
});

test("outside src/state/, no file looks into clones", () => {
  const isInner = (target) => target.startsWith("state/clones/");
  expect(importsWhere((path, target) => !path.startsWith("state/") && isInner(target))).toEqual([]);
});
