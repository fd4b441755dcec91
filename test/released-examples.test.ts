import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runExamples } from "./support/markdown-examples.js";
import { ROOT } from "./support/sandbox.js";

// A copy of the examples as they were released. Never edit it: it stands for the programs of users.
const FROZEN = "test/fixtures/release-0.1.0/examples";
// The one step of the upgrade page: generated tables are written again, once.
const UPGRADES = { job: "cd examples/job && generate-spec-docs -p specs -o options.md" };

test.skipIf(process.platform === "win32").each(readdirSync(join(ROOT, FROZEN)))(
  "the example %s of the release 0.1.0 runs unchanged",
  (name) =>
    expect(runExamples(`${FROZEN}/${name}/README.md`, { examples: FROZEN, first: UPGRADES[name] })).toBeGreaterThan(0),
);
