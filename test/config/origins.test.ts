import fc from "fast-check";
import { expect, test } from "vitest";
import { partAt } from "../../src/base/path.js";
import { project } from "./project.js";

/** For each type: its default, and texts with the values that they mean. */
const TYPES = {
  int: [7, { 1: 1, 443: 443, "-2": -2 }],
  float: [0.5, { "16.10": 16.1, 2: 2 }],
  bool: [true, { false: false, true: true }],
  str: ["d", { live: "live", "a b": "a b" }],
  duration: [9, { "30s": 30_000, "1m": 60_000, 0: 0 }],
};
const KEYS = Object.keys(TYPES);
const rules = (hasDefaults) =>
  Object.fromEntries(KEYS.map((type) => [type, { type, ...(hasDefaults && { default: TYPES[type][0] }) }]));
const BLOCK_DEFAULT = { int: 70, str: "of the block" };
const spec = {
  __spec__: { env_prefix: "APP_" },
  a: { keys: rules(true) },
  b: { type: "dict", default: BLOCK_DEFAULT, keys: rules(false) },
};

/** What one source writes: some keys with a text or, where the source has them, a blank. */
const settings = (hasBlanks) =>
  fc.uniqueArray(
    fc.tuple(fc.constantFrom("a", "b"), fc.constantFrom(...KEYS)).chain(([block, key]) => {
      const texts = [...Object.keys(TYPES[key][1]), ...(hasBlanks ? [""] : [])];
      return fc.constantFrom(...texts).map((text) => ({ block, key, text }));
    }),
    { selector: ({ block, key }) => block + key, maxLength: 6 },
  );
const sections = (all, head, line) =>
  ["a", "b"].flatMap((block) => [head(block), ...all.filter((one) => one.block === block).map(line)]).join("\n");
const variable = ({ block, key }) => `APP_${block}__${key}`.toUpperCase();

test("each loaded leaf has an origin whose text reads as it, and is the last that says anything", () => {
  const { load, write, read } = project(spec);
  const property = fc.property(
    fc.tuple(settings(true), settings(false), settings(true), settings(false), settings(false), settings(false)),
    (all) => {
      const [base, ini, stage, dotenv, variables, flags] = all;
      const yaml = (some) =>
        sections(
          some,
          (block) => `${block}:`,
          ({ key, text }) => `  ${key}: ${text}`,
        );
      write("1.yaml", yaml(base));
      write(
        "2.ini",
        sections(
          ini,
          (block) => `[${block}]`,
          ({ key, text }) => `${key} = ${text}`,
        ),
      );
      write("3.yaml", yaml(stage));
      write(".env", dotenv.map((one) => `${variable(one)}=${one.text}`).join("\n"));
      const env = Object.fromEntries(variables.map((one) => [variable(one), one.text]));
      const args = flags.map(({ block, key, text }) => `--${block}.${key}=${text}`);
      const { value, issues, origin } = load({ files: ["1.yaml", "2.ini", "3.yaml", ".env"], env, args });
      expect(issues).toEqual([]);

      const textAt = ({ file, line, env: name, arg }) => {
        const written = file ? read(file).split("\n")[line - 1] : args.find((one) => one.startsWith(`${arg}=`));
        return name ? env[name] : written.replace(/^.*?[:=] ?/, "");
      };
      for (const path of ["a", "b"].flatMap((block) => KEYS.map((key) => [block, key]))) {
        const [block, key] = path;
        const last = all.flat().findLast((one) => one.block === block && one.key === key && one.text !== "");
        const [fallback, meanings] = TYPES[key];
        if (last) expect([textAt(origin(path)), partAt(value, path)]).toEqual([last.text, meanings[last.text]]);
        else {
          const expected = block === "a" ? fallback : BLOCK_DEFAULT[key];
          expect([partAt(value, path), origin(path)]).toEqual([
            expected,
            expected === undefined ? undefined : { default: true },
          ]);
        }
      }
    },
  );
  fc.assert(property, { seed: 23, numRuns: 150 });
});
