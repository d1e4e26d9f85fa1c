import ts from "typescript";

/** What strict TypeScript has to say against some files. */
export function problemsIn(files, types = []) {
  const options = { strict: true, target: "esnext", module: "nodenext", jsx: "react-jsx", types, skipLibCheck: true };
  const program = ts.createProgram(files, ts.convertCompilerOptionsFromJson(options, ".").options);
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const line = file?.getLineAndCharacterOfPosition(start).line + 1;
    return `${file?.fileName}:${line}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
  });
}
