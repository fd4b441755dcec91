import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runExamples } from "./support/markdown-examples.js";
import { ROOT } from "./support/sandbox.js";

// A copy of the examples as they were released. Never edit it: it stands for the programs of users.
const FROZEN = "test/fixtures/release-0.1.0/examples";
// What the changelog says: tables are written again, `infer` writes the short forms, and `null` has a hint.
const UPGRADES = {
  job: { first: "cd examples/job && generate-spec-docs -p specs -o options.md" },
  "model-output": {
    reword: (text) =>
      text
        .replace('      "type": "dict",\n', "")
        .replaceAll("^^^^", '^^^^ to allow null, give the rule "nullable": true'),
  },
};

test.skipIf(process.platform === "win32").each(readdirSync(join(ROOT, FROZEN)))(
  "the example %s of the release 0.1.0 runs unchanged",
  (name) =>
    expect(runExamples(`${FROZEN}/${name}/README.md`, { examples: FROZEN, ...UPGRADES[name] })).toBeGreaterThan(0),
);
