import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { load } from "js-yaml";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { formatKeyPath, formatPath, partAt } from "../../src/base/path.js";
import { renderDocs } from "../../src/docs.js";
import { explainer } from "../../src/docs/explain.js";
import { plainText } from "../../src/docs/markdown/inline.js";
import { SpecLoader } from "../../src/index.js";
import { CATALOG } from "../../src/link/catalog.js";
import { memberRules, rulesAt, sameValueRules } from "../../src/rules/graph.js";
import { DICT, LIST } from "../../src/rules/kind.js";
import { randomOf } from "../support/arbitraries.js";
import { sandbox } from "../support/sandbox.js";
import { sharedPath } from "../support/shared.js";
import { BROWSERS, lookUpAll, violationsOf } from "./browsers.js";

const [STORE, REAL] = [sharedPath("conformance/json-schema/store"), sharedPath("real/schemastore/schemas")];
const SCHEMAS = new Map([
  ...readdirSync(STORE).map((name) => [name, `${STORE}/${name}/schema.json`]),
  ...readdirSync(REAL).map((file) => [file.replace(/\.json$/, ""), `${REAL}/${file}`]),
]);
const PATHS_EACH = 10;
const OWN_NAMES = ["mine", "x-mine", "MINE", "404", "a.b"];

const imported = new Map();

/** Imports a schema, once, and writes its reference. */
async function referenceOf(name) {
  if (!imported.has(name)) {
    const { run, path } = sandbox();
    const schema = SCHEMAS.get(name);
    const { code } = await run([
      "specdir",
      "import",
      schema,
      "-o",
      "specs",
      "--name",
      "root",
      "--refs",
      dirname(schema),
    ]);
    expect(code).toBe(0);
    const loader = new SpecLoader(path("specs"));
    const html = renderDocs(loader, { names: ["root"], style: "html" });
    imported.set(name, { html, root: loader[CATALOG].root("root", "describe"), explain: explainer(loader[CATALOG]) });
  }
  return imported.get(name);
}

/** The steps that the rules of a value describe. This asks the validator's graph, and nothing of the docs. */
function stepsOf(rules) {
  const isAllowed = (step) => memberRules(rules, step).some((rule) => rule.step("json_schema")?.argument !== false);
  const steps = rules.flatMap(({ kinds: allowed, block, onDict, onList, keyFormat }) => {
    const kinds = allowed & (block?.self?.kinds ?? allowed);
    const fits = (name) => (keyFormat?.regex.test(name) ?? true) && !onDict.ignore?.regex.test(name);
    const own =
      kinds & DICT && onDict
        ? [...onDict.fields.map(({ key }) => key), ...(onDict.rest ? OWN_NAMES.filter(fits) : [])]
        : [];
    return kinds & LIST && onList?.rest && !(onList === onDict && onList.fields.length > 0) ? [...own, 0, 2] : own;
  });
  return [...new Set(steps)].filter(isAllowed);
}

/** A path that goes on wherever it can, mostly, and so gets deep. */
function randomPath(root, random) {
  const path = [];
  let rules = sameValueRules([root]);
  while (path.length < 8 && stepsOf(rules).length > 0 && (path.length === 0 || random.chance(0.9))) {
    const candidates = [random.pick(stepsOf(rules)), random.pick(stepsOf(rules))];
    const step = candidates.find((one) => stepsOf(memberRules(rules, one)).length > 0) ?? candidates[0];
    path.push(step);
    rules = memberRules(rules, step);
  }
  return path;
}

/** Paths that no valid file has: into a scalar, and to a key that a closed block lacks. */
function wrongPathsAt(root, path) {
  const rules = rulesAt(root, path);
  const blocks = rules.flatMap(({ onDict }) => onDict ?? []);
  if (rules.every(({ kinds }) => !(kinds & (DICT | LIST))))
    return [
      [...path, "name"],
      [...path, 0],
    ];
  const isClosed =
    blocks.length > 0 && blocks.every(({ unknown, rest, ignore }) => unknown === "error" && !rest && !ignore);
  return isClosed ? [[...path, "no-such-key"]] : [];
}

describe.each(Object.keys(BROWSERS))("in %s", (name) => {
  let browser;
  let tab;
  const errors = [];
  beforeAll(async () => {
    browser = await BROWSERS[name]();
    // One tab for all pages, since starting one takes longer than any search.
    tab = await browser.newPage();
    tab.on("pageerror", ({ message }) => errors.push(message));
  });
  afterAll(() => browser?.close());
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  const open = async (schema) => {
    const { path } = sandbox({ "a.html": (await referenceOf(schema)).html });
    await tab.goto(pathToFileURL(path("a.html")).href);
    return tab;
  };
  const ask = async (schema, queries) => lookUpAll(await open(schema), queries);

  const walked = name === "Chromium" ? [...SCHEMAS.keys()] : ["github-workflow"];
  test.each(walked)("random paths of %s are found as explain finds them, and wrong ones are not", async (schema) => {
    const { root, explain } = await referenceOf(schema);
    const random = randomOf(28);
    const paths = Array.from({ length: PATHS_EACH }, () => randomPath(root, random)).filter(({ length }) => length > 0);
    const wrong = paths.flatMap((path) => wrongPathsAt(root, random.chance(0.5) ? path : path.slice(0, -1)));
    const answers = await ask(schema, [...paths, ...wrong].map(formatPath));

    for (const [at, path] of paths.entries()) {
      const [entry, answer] = [explain(root, path), answers[at]];
      const type = plainText(entry.type);
      expect(answer, formatPath(path)).toMatchObject({
        heading: formatKeyPath(path),
        summary: entry.default === undefined ? type : `${type} · default ${entry.default}`,
        ...(!answer.hasLinkedType && !type.includes("the same") && { type }),
      });
      expect(answer.default, formatPath(path)).toBe(entry.default);
      const first = path.map((step) => (typeof step === "number" ? 0 : step));
      expect(partAt(load(answer.snippet), first), answer.snippet).not.toBeUndefined();
    }
    for (const [at, path] of wrong.entries())
      expect(answers[paths.length + at].status, formatPath(path)).toMatch(/^No key/);
  });

  test("Renovate's page is small, and right about the keys of each manager", async () => {
    const { html } = await referenceOf("renovate-42");
    const page = await open("renovate-42");
    expect(Buffer.byteLength(html)).toBeLessThanOrEqual(1_200_000);
    expect(await page.evaluate(() => document.querySelectorAll("*").length)).toBeLessThanOrEqual(25_000);
    expect(html).not.toContain("Not allowed");
    expect(
      await lookUpAll(page, ["terraform.enabled", "lockFileMaintenance.enabled", "secrets.enabled"]),
    ).toMatchObject([
      { address: "#/terraform.enabled", default: "true", snippet: "terraform:\n  enabled: true" },
      { default: "false", snippet: "lockFileMaintenance:\n  enabled: false" },
      { status: expect.stringContaining("secrets.enabled is not allowed") },
    ]);
  });

  test.each([
    ["lefthook", "pre-commit.commands.lint.run", /^pre-commit:\n {2}commands:\n {4}lint:/],
    ["codecov", "coverage.status.patch.target", /^coverage:\n {2}status:\n {4}patch:\n {6}target:/],
  ])("%s has the heading and the snippet of %s", async (schema, heading, snippet) => {
    expect(await ask(schema, [heading])).toMatchObject([{ heading, snippet: expect.stringMatching(snippet) }]);
  });

  test("a workflow is searched in GitHub's notation, and passes axe at a phone's width", async () => {
    const page = await open("github-workflow");
    await page.setViewport({ width: 390, height: 800 });
    const queries = ["jobs.<job_id>.steps[*].run", "timeout-minutes:", "jobs.test.strategy.matrix.include"];
    expect(await lookUpAll(page, queries)).toMatchObject([
      { heading: "jobs.<name>.steps[].run" },
      { results: expect.arrayContaining(["jobs.<name>.timeout-minutes", "jobs.<name>.steps[].timeout-minutes"]) },
      { type: "str or list of dict" },
    ]);
    expect(await page.$eval("html", (html) => html.scrollWidth)).toBeLessThanOrEqual(390);
    expect(await violationsOf(page)).toEqual([]);
  });
});
