import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { problemsIn } from "../support/compile.js";

test.each(["usage.ts", "table.ts"])("the built declarations give the types that types/%s expects", (file) => {
  expect(problemsIn([join(import.meta.dirname, "types", file)])).toEqual([]);
});

test("every member's doc comment gives its cost", () => {
  const file = ts.createSourceFile("index.d.ts", readFileSync("dist/index.d.ts", "utf8"), ts.ScriptTarget.Latest, true);
  const members = file.statements.filter(ts.isClassDeclaration).flatMap((declaration) => declaration.members);
  const named = members.filter((member) => member.name && ts.isIdentifier(member.name));
  expect(named.length).toBeGreaterThan(100);
  expect(named.filter((member) => !member.getFullText().includes("O(")).map((member) => member.name.text)).toEqual([]);
});

test.each(["index", "datastream"])("every value that %s.d.ts declares exists", async (entry) => {
  const file = `dist/${entry}.d.ts`;
  const program = ts.createProgram([file], { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const declared = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .filter((symbol) => checker.getAliasedSymbol(symbol).flags & ts.SymbolFlags.Value);
  const built = await import(`../../dist/${entry}.js`);
  expect(declared.map(({ name }) => name).sort()).toEqual(Object.keys(built).sort());
});

test.each(["index", "datastream"])("every type that a public signature in %s.d.ts names is exported", (entry) => {
  const file = ts.createSourceFile(
    "types.d.ts",
    readFileSync(`dist/${entry}.d.ts`, "utf8"),
    ts.ScriptTarget.Latest,
    true,
  );
  const exported = file.statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => exportClause.elements.map(({ name }) => name.text));
  const hidden = file.statements.flatMap(({ name }) => (name && !exported.includes(name.text) ? name.text : []));
  const named = new Set();
  const visit = (node) =>
    void (ts.isTypeReferenceNode(node) && named.add(node.typeName.getText()), ts.forEachChild(node, visit));
  for (const { name, members, parameters, type } of file.statements) {
    if (exported.includes(name?.text)) (members ?? (parameters ? [...parameters, type] : [])).forEach(visit);
  }
  expect(hidden.filter((name) => named.has(name))).toEqual([]);
});
