import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";
import { sharedPath } from "../support/shared.js";

test.each(["backup", "plugins", "readme", "webserver"])("the list layout of %s is Specker's", async (set) => {
  const box = sandbox();
  const specs = sharedPath("conformance/specker/specs", set);
  const result = await box.run(["generate-spec-docs", "-p", specs, "-o", "out/docs.md", "--style", "list"]);
  expect(result).toEqual({ code: 0, stdout: "", stderr: "" });
  expect(box.read("out/docs.md")).toBe(readFileSync(sharedPath("conformance/specker/docs-list", `${set}.md`), "utf8"));
});
