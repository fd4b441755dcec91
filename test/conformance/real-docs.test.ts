import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { deadLinks, rowsOf } from "../docs/read.js";
import { sandbox } from "../support/sandbox.js";
import { sharedPath } from "../support/shared.js";

const stored = (name) => `conformance/json-schema/store/${name}/schema.json`;
const real = (name) => `real/schemastore/schemas/${name}.json`;

test.each([...["lefthook", "codecov", "prettierrc"].map(stored), ...["github-workflow", "dependabot-2.0"].map(real)])(
  "the docs of %s have no dead link, no internal name and no list twice",
  async (schema) => {
    const { run } = sandbox();
    for (const flags of [[], ["--flat"], ["--style", "document"]]) {
      const { code, stdout } = await run(["specdir", "docs", "--schema", sharedPath(schema), ...flags]);
      expect([code, deadLinks(stdout)]).toEqual([0, []]);
      expect(stdout).not.toMatch(/May not be `null`|Shared rules|\.definitions|Env-2/);
      expect(stdout.split("Africa/Addis_Ababa").length).toBeLessThanOrEqual(2);
    }
  },
);

test("the table of ingress-nginx has each row of helm-docs, with its default and its description", async () => {
  const { run } = sandbox();
  const values = sharedPath("real/ingress-nginx/values.yaml");
  await run(["specdir", "infer", values, "--defaults", "--unknown", "warning", "-o", "specs/values.spec"]);
  const ours = new Map(rowsOf((await run("specdir docs --flat")).stdout).map((row) => [row.Key.slice(1, -1), row]));
  const theirs = rowsOf(readFileSync(sharedPath("real/ingress-nginx/helm-docs-table.md"), "utf8"));
  const letters = (text) => text.replace(/<br>|&lt;|[^a-z\d]/gi, "");
  expect(theirs).toHaveLength(336);
  for (const { Key, Default, Description } of theirs) {
    const row = ours.get(Key.replace(/\.(".*")/, "[$1]"));
    // infer leaves out the commented-out code that follows "Example:".
    expect(letters(row.Description), Key).toContain(letters(Description.split("Example:")[0]));
    if (!row.Description.includes("Secret."))
      expect(JSON.parse(row.Default.slice(1, -1) || "null"), Key).toEqual(
        JSON.parse(Default.slice(1, -1).replace(/^nil$/, "null")),
      );
  }
});
