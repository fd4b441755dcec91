import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../src/base/limits.js";
import { detectFormat } from "../../src/formats/formats.js";
import { readDocument } from "../../src/formats/read-document.js";
import { misreadKeys } from "../lsp/misread-keys.js";
import { sharedPath } from "../support/shared.js";

test("the editor's cursor finds each key of the real files where the reader does", () => {
  const files = readdirSync(sharedPath("real"), { recursive: true })
    .filter((name) => detectFormat(name) && !name.includes("schemas/") && !name.includes("renovate-42"))
    .map((name) => ({ name, format: detectFormat(name), text: readFileSync(sharedPath("real", name), "utf8") }))
    .filter(
      ({ name, format, text }) =>
        readDocument(text, format, { file: name, limits: DEFAULT_LIMITS }).issues.length === 0,
    );
  expect(files.length).toBeGreaterThan(100);
  for (const { name, format, text } of files) expect(misreadKeys(text, format), name).toEqual([]);
});
