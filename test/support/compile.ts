import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "./sandbox.js";

/** The complaints of `tsc --strict` about some files, in which `specdir` is this checkout's source. */
export function compile(files) {
  const program = ts.createProgram(files, {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    typeRoots: [join(ROOT, "node_modules/@types")],
    types: ["node"],
    paths: { specdir: [join(ROOT, "src/index.ts")], "specdir/core": [join(ROOT, "src/core.ts")] },
  });
  const own = program.getSourceFiles().filter(({ fileName }) => !fileName.startsWith(ROOT.replaceAll("\\", "/")));
  return own
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, start, messageText }) => {
      const { line } = file.getLineAndCharacterOfPosition(start);
      return `${file.fileName}:${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    });
}
