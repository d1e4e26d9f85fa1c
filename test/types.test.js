import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

test("the built declarations give the types that types/usage.ts expects", () => {
  const options = { strict: true, noEmit: true, target: "esnext", module: "nodenext", types: [], skipLibCheck: true };
  const program = ts.createProgram(
    [join(import.meta.dirname, "types/usage.ts")],
    ts.convertCompilerOptionsFromJson(options, ".").options,
  );
  const problems = ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, start, messageText }) =>
        `line ${file?.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
    );
  expect(problems).toEqual([]);
});

test("every member's doc comment gives its cost", () => {
  const file = ts.createSourceFile("index.d.ts", readFileSync("dist/index.d.ts", "utf8"), ts.ScriptTarget.Latest, true);
  const members = file.statements.filter(ts.isClassDeclaration).flatMap((declaration) => declaration.members);
  const named = members.filter((member) => member.name && ts.isIdentifier(member.name));
  expect(named.length).toBeGreaterThan(100);
  expect(named.filter((member) => !member.getFullText().includes("O(")).map((member) => member.name.text)).toEqual([]);
});
