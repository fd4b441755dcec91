import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { blocksOf, runExamples } from "./support/markdown-examples.js";
import { ROOT } from "./support/sandbox.js";

const below = (folder) => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);
const pages = [
  "README.md",
  "CHANGELOG.md",
  "CONTRIBUTING.md",
  "SPECFILES.md",
  ...below("docs"),
  ...below("examples").map((folder) => `${folder}/README.md`),
].filter((page) => page.endsWith(".md") && existsSync(join(ROOT, page)));
const withExamples = pages.filter((page) =>
  blocksOf(page).some(({ language }) => language !== "text" && language !== "sh"),
);

// The examples are written for a POSIX shell.
test.skipIf(process.platform === "win32").each(withExamples)("the examples of %s run as shown", (page) => {
  expect(runExamples(page)).toBeGreaterThan(0);
});

test.each(pages)("the links of %s lead somewhere", (page) => {
  const prose = readFileSync(join(ROOT, page), "utf8").replace(/^(`{3,})[^]*?^\1|`[^`\n]*`/gm, "");
  const targets = [...prose.matchAll(/\]\((?![a-z]+:|#)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});
