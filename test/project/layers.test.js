// Imports run one way, from the public classes down to the heaps.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

/** From the bottom up, as docs/development.md has them. The files at the top of src/ are the bottom or the top. */
const LAYERS = [
  "base",
  "keys",
  "options",
  "rows",
  "core",
  "core/memory",
  "core/list",
  "core/runs",
  "state",
  "queries",
  "columns",
  "iterators",
  "bulk",
  "interop",
  "classes",
  "datastream",
];
const BASE = ["errors.ts", "holder.ts", "inspect.ts", "types.ts"];

const layerOf = (path) =>
  LAYERS.indexOf(path.includes("/") ? dirname(path).replace("/clones", "") : BASE.includes(path) ? "base" : "classes");
const FILES = readdirSync("src", { recursive: true }).filter((path) => path.endsWith(".ts"));

test("every folder is a layer", () => expect(FILES.filter((path) => layerOf(path) < 0)).toEqual([]));

test("no import runs back up", () => {
  const upward = FILES.flatMap((path) =>
    [...readFileSync(`src/${path}`, "utf8").matchAll(/from "(\..*)\.js"/g)]
      .map(([, target]) => join(dirname(path), `${target}.ts`))
      .filter((target) => layerOf(target) > layerOf(path))
      .map((target) => `${path} imports ${target}`),
  );
  expect(upward).toEqual([]);
});
