import { parseEnv } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatPath } from "../../src/base/path.js";
import { SpecLoader } from "../../src/index.js";
import { read } from "../formats/read.js";
import { randomOf, randomSpecs } from "../support/arbitraries.js";
import { sandbox } from "../support/sandbox.js";

const FORMATS = ["json", "jsonc", "yaml", "toml", "env", "ini"];
const PIECES = [..."'\"`$\\#;=:, \n\r\tan1é", "${a}", "null", "yes"];
const SETTINGS = [{}, {}, { expand: true }, { empty: "absent" }, { env_prefix: "APP_" }, { yaml: "1.1" }];

/** Random specs whose own defaults pass, with texts that are hard to quote. */
function specsOf(seed) {
  const random = randomOf(seed);
  const text = () => random.some(4, () => random.pick(PIECES)).join("");
  for (;;) {
    const specs = randomSpecs(random);
    Object.assign(specs.main.__spec__, random.pick(SETTINGS));
    specs.main.text = { type: random.pick(["str", "any", ["int", "str"]]), default: text(), group: "Texts" };
    specs.main.map = { type: "dict", default: { [text()]: [text()] }, comment: text() };
    if (random.chance(0.3)) specs.main.needed = { type: "str", required: true, example: text() };
    const { issues } = new SpecLoader(JSON.parse(JSON.stringify(specs))).validate("main", {});
    if (random.chance(0.1) || issues.every(({ code }) => code === "missing")) return specs;
  }
}

test.each(FORMATS)("a starter file in %s passes and loads as the defaults, or its gaps are named", async (format) => {
  const outcomes = { whole: 0, named: 0 };
  const property = async (seed) => {
    const specs = specsOf(seed);
    const box = sandbox({ "specs/main.spec": specs.main, "specs/other.spec": specs.other });
    const file = `main.${format}`;
    const { code, stderr } = await box.run(`specdir example main -o ${file}`);
    expect(code, stderr).toBe(0);
    const text = box.read(file);
    const about = `${JSON.stringify(specs)}\n${text}\n${stderr}`;
    if (format === "env") expect({ ...parseEnv(text) }, about).toEqual(read(text, "env").value);

    const loader = new SpecLoader(box.path("specs"));
    const loaded = loader.tryLoad("main", { files: [box.path(file)], env: {} });
    const named = [...stderr.matchAll(/^left to fill in: (.*)/gm)].map(([, name]) => name);
    expect(loaded.ok, about).toBe(named.length === 0);
    outcomes[loaded.ok ? "whole" : "named"]++;
    for (const { path } of loaded.issues.filter(({ severity }) => severity === "error")) {
      const names = path.map((_, index) => formatPath(path.slice(0, index + 1)));
      const isNamed = (line) => names.includes(line.replace(/ \(\S*\)$/, "")) || line.includes(formatPath(path));
      expect(named.some(isNamed), formatPath(path) + about).toBe(true);
    }
    if (!loaded.ok) return;
    expect((await box.run(`specdir check ${file}`)).code, about).toBe(0);
    // Where an empty file would be enough, the starter changes nothing.
    const defaults = loader.tryLoad("main", { files: [], env: {} });
    if (defaults.ok) expect(loaded.value, about).toEqual(defaults.value);
    else expect(loaded.value, about).toMatchObject({ text: specs.main.text.default, map: specs.main.map.default });
  };
  await fc.assert(fc.asyncProperty(fc.noBias(fc.noShrink(fc.integer())), property), { seed: 14, numRuns: 50 });
  expect(Math.min(outcomes.whole, outcomes.named)).toBeGreaterThan(5);
});
