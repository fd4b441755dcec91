import fc from "fast-check";
import { expect, test } from "vitest";
import { writeDocument } from "../../src/formats/write-document.js";
import { startEditor } from "./editor.js";
import { PROJECT } from "./project.js";

const FORMATS = ["json", "jsonc", "yaml", "toml", "env", "ini"];
const spec = { ...PROJECT["specs/app.spec"], __spec__: { files: "config/*", base: "config/base.yaml" } };

const scalar = fc.constantFrom("😀", "info", "Debug", "file", "http", "http://a", "4", 80, 70000, 1.5, true);
const dictOf = (keys, value) => fc.dictionary(fc.constantFrom(...keys), value, { noNullPrototype: true });
const block = dictOf(["host", "port", "prot", "kind", "url", "mode"], scalar);
const configuration = fc
  .tuple(
    dictOf(["name", "level", "levle", "legacy", "verbose", "debug"], scalar),
    dictOf(["token"], fc.constantFrom("s3cr3t", 31337)),
    dictOf(["db", "sink"], block),
  )
  .map((parts) => Object.assign({}, ...parts));

function textOf(value, format) {
  const variables = Object.entries(value).flatMap(([key, part]) =>
    typeof part === "object" ? Object.entries(part).map(([inner, one]) => [`${key}__${inner}`, one]) : [[key, part]],
  );
  return writeDocument(
    format === "env" ? Object.fromEntries(variables.map(([name, one]) => [name.toUpperCase(), one])) : value,
    format,
  );
}

test.each(FORMATS)(
  "the diagnostics of unsaved %s over an unsaved base are the issues of check once both are saved",
  async (format) => {
    const name = `config/a.${format}`;
    const editor = await startEditor({ ...PROJECT, "specs/app.spec": spec, "config/base.yaml": "", [name]: "" });
    const codes = new Set();
    const property = fc.asyncProperty(
      configuration,
      configuration,
      fc.constantFrom("\n", "\r\n"),
      async (below, above, ending) => {
        const texts = {
          "config/base.yaml": textOf(below, "yaml"),
          [name]: textOf(above, format).replaceAll("\n", ending),
        };
        for (const [file, text] of Object.entries(texts)) await editor.type(file, text);
        const shown = [];
        for (const file of Object.keys(texts))
          for (const {
            range: { start, end },
            code,
            severity,
            message,
          } of await editor.diagnostics(file))
            shown.push(
              [
                file,
                start.line + 1,
                start.character + 1,
                end.line + 1,
                end.character + 1,
                code,
                severity,
                message,
              ].join(),
            );

        for (const [file, text] of Object.entries(texts)) editor.write(file, text);
        const { stdout } = await editor.run(`specdir check ${Object.keys(texts).join(" ")} --reporter json`);
        const issues = JSON.parse(stdout).issues.map(
          ({ file, line, column, endLine, endColumn, code, severity, message, hint }) => {
            codes.add(code);
            return [
              file,
              line,
              column,
              endLine,
              endColumn,
              code,
              severity === "error" ? 1 : 2,
              hint ? `${message} (${hint})` : message,
            ].join();
          },
        );
        expect(shown.sort()).toEqual([...new Set(issues)].sort());
      },
    );
    await fc.assert(property, { seed: 19, numRuns: 25 });
    expect([...codes]).toEqual(expect.arrayContaining(["type", "missing", "unknown", "deprecated"]));
  },
);

test.each([...FORMATS, "spec"])("no request fails at any offset of %s that is being typed", async (format) => {
  const name = format === "spec" ? "specs/new.spec" : `config/a.${format}`;
  const editor = await startEditor(PROJECT);
  const [value] = fc.sample(
    fc.record({ level: scalar, sink: fc.record({ kind: fc.constant("http"), mode: scalar }) }),
    { seed: 19, numRuns: 1 },
  );
  const rules = { a: { type: ["dict"], spec_chain: "db" }, "😀": { use: "db#port" } };
  const whole = (format === "spec" ? JSON.stringify(rules, null, 1) : textOf(value, format)).replaceAll("\n", "\r\n");
  let offered = 0;
  for (let offset = 0; offset <= whole.length; offset++) {
    const typed = `${whole.slice(0, offset)}‸`;
    // The end of the file, and a line in its middle.
    for (const marked of [typed, typed + whole.slice(offset).replace(/^.*/, "")]) {
      const place = await editor.type(name, marked);
      const range = { start: place.position, end: place.position };
      const ask = (method, params) => editor.connection.sendRequest(`textDocument/${method}`, { ...place, ...params });
      const [{ items }] = await Promise.all([
        ask("completion"),
        ask("hover"),
        ask("definition"),
        ask("codeAction", { range, context: { diagnostics: [] } }),
      ]);
      for (const { start, end } of items.map(({ textEdit }) => textEdit.range)) {
        expect([start.line, end.line], marked).toEqual([place.position.line, place.position.line]);
        expect(start.character <= place.position.character && place.position.character <= end.character, marked).toBe(
          true,
        );
      }
      offered += items.length;
    }
  }
  expect(offered).toBeGreaterThan(whole.length);
  await editor.settle();
  expect(
    editor.published
      .flatMap(({ diagnostics }) => diagnostics)
      .filter(({ message }) => message.includes("cannot be checked")),
  ).toEqual([]);
});
