// The fields of the facade's inner classes, whose names the bundle shortens since no user's minifier can. Methods keep theirs, for
// the sake of stack traces. A name stays too if it could mean anything else: to users, to the engine, or in a string.

import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";

/** Where the classes that no user sees are declared. */
const INNER = /^(core|state|iterators|keys|options|rows)\//;
/** Where the shapes of users' and other libraries' objects, the stored formats and the cores' exports are written down. */
const OUTER = /types\.ts$|exports\.ts$|plain-data\.ts$|^(columns\/arrow|interop|inspect)/;

const read = (folder, name) => readFileSync(`${folder}/${name}`, "utf8");
const wordsOf = (text) => text.replaceAll(/\/\*[^]*?\*\/|\/\/.*/g, "").match(/\w+/g) ?? [];
const isClassField = (node) => ts.isPropertyDeclaration(node) || ts.isParameterPropertyDeclaration(node, node.parent);

export function internalNames() {
  const [fields, kept] = [new Set(), new Set()];
  const keep = (text) => wordsOf(text).forEach((word) => kept.add(word));
  const library = "node_modules/typescript/lib";
  for (const name of readdirSync(library)) if (name.startsWith("lib.es")) keep(read(library, name));
  keep(read("node_modules/@assemblyscript/loader", "index.js"));
  for (const name of ["qmap", "sorted-set", "map-view", "java-iterators", "iterators/stl", "table/sorted-table"]) {
    keep(read("build/js/src", `${name}.d.ts`));
  }
  for (const path of readdirSync("src", { recursive: true }).map((each) => each.replaceAll("\\", "/"))) {
    if (!path.endsWith(".ts")) continue;
    const visit = (node) => {
      if (ts.isStringLiteral(node)) kept.add(node.text);
      else if (OUTER.test(path) && (ts.isPropertySignature(node) || ts.isMethodSignature(node)))
        kept.add(node.name.text);
      else if (INNER.test(path) && isClassField(node) && ts.isIdentifier(node.name)) fields.add(node.name.text);
      ts.forEachChild(node, visit);
    };
    ts.forEachChild(ts.createSourceFile(path, read("src", path), ts.ScriptTarget.Latest, true), visit);
  }
  return [...fields].filter((name) => !kept.has(name));
}
