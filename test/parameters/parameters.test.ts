import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { SpecError } from "../../src/index.js";
import { Parameters } from "../../src/parameters.js";
import { ROOT, sandbox } from "../support/sandbox.js";

const example = (name) => readFileSync(join(ROOT, "examples/tax", name), "utf8");
const TAX = JSON.parse(example("policy.json"));
const one = (type, value, validators, more) => ({ title: "t", type, value, validators, ...more });
const LABELS = {
  day: { type: "date", validators: { date_range: { min: "2031-01-01", max: "2031-01-03" } } },
  size: { type: "float", validators: { range: { min: 0, max: 1, step: 0.5 } } },
  open: { type: "bool", validators: { choice: { choices: [true, false] } } },
};
const SHOP = {
  schema: { labels: LABELS, additional_members: { owner: { type: "str" } } },
  mode: one("str", "a", { choice: { choices: ["a", "b"] } }, { owner: "ann" }),
  on: one("bool", true),
  start: one("date", "2031-01-01", { date_range: { min: "2030-01-01", max: "end" } }),
  end: one("date", "2031-06-01"),
  soft: one("int", 1, { range: { max: 5, level: "warn" } }),
  floor: one("int", 3, { range: { min: "default" } }),
  bands: one("float", [1, 2], { range: { max: "caps" } }, { number_dims: 1 }),
  caps: one("float", [5, 6], {}, { number_dims: 1 }),
  rate: one("float", 1, {
    when: { param: "mode", is: "a", then: { range: { max: 2 } }, otherwise: { range: { max: 9 } } },
  }),
  fee: one("int", 0, {
    when: { param: "soft", is: { greater_than: 3 }, then: { choice: { choices: [0, 1] } }, otherwise: {} },
  }),
  price: one("float", [
    { day: "2031-01-01", size: 0, value: 1 },
    { day: "2031-01-02", size: 0.5, value: 2 },
  ]),
};
const verdict = ({ ok, issues }) => [ok, ...issues.map(({ code, path }) => `${code} ${path[0]}`)];

describe("an adjustment", () => {
  test.each([
    [{ mode: "b", rate: 9 }, [true]],
    [{ rate: 3 }, [false, "range rate"]],
    [{ mode: "c", on: 2, end: "soon" }, [false, "values mode", "type on", "type end"]],
    [{ on: "yes", rate: "1.5" }, [true]],
    [{ end: "2030-06-01" }, [false, "range end"]],
    [{ start: new Date("2029-01-01") }, [false, "range start"]],
    [{ soft: 6 }, [true, "range soft"]],
    [{ soft: 4, fee: 2 }, [false, "values fee"]],
    [{ floor: 2 }, [false, "range floor"]],
    [{ floor: 3.5, rate: NaN }, [false, "type floor", "type rate"]],
    [{ bands: [5, 7] }, [false, "range bands"]],
    [{ bands: 1 }, [false, "type bands"]],
    [{ price: [{ day: "2031-02-01", value: 1 }] }, [false, "range price"]],
    [{ price: [{ day: "2031-01-01" }] }, [false, "missing price"]],
    [{ price: [{ open: true, value: 1 }] }, [false, "unknown price"]],
    [{ prize: 1 }, [false, "unknown prize"]],
    [[], [false, "type undefined"]],
  ])("%j gives %j", (adjustment, expected) => {
    const shop = new Parameters(SHOP);
    const state = () =>
      Object.keys(SHOP)
        .slice(1)
        .map((name) => shop.select(name));
    const before = state();
    const [ok, ...issues] = verdict(shop.adjust(adjustment));
    expect([ok, ...issues.sort()]).toEqual([expected[0], ...expected.slice(1).sort()]);
    expect(JSON.stringify(state()) === JSON.stringify(before)).toBe(!ok);
  });

  test("replaces, adds and removes value objects", () => {
    const shop = new Parameters(SHOP);
    shop.adjust({
      price: [
        { day: "2031-01-01", value: null },
        { size: 0.5, value: 7 },
        { day: "2031-01-03", size: 1, value: 3 },
      ],
    });
    expect(shop.select("price").map(({ day, value }) => `${day} ${value}`)).toEqual(["2031-01-02 7", "2031-01-03 3"]);
    expect(() => shop.toArray("price")).toThrow(/2031-01-01/);
    expect(() => shop.select("prize")).toThrow(/price/);
    expect(() => shop.select("price", { dya: 1 })).toThrow(/day/);
  });
});

describe("extend", () => {
  test("carries values forward, and grows the indexed ones", () => {
    const tax = new Parameters(TAX, { rates: () => 0.1 });
    expect(tax.adjust({ allowance: [{ year: 2027, status: "single", value: 100 }] }).ok).toBe(true);
    expect(tax.toArray("allowance").map(([single]) => single)).toEqual([12000, 13200, 100, 110]);
    expect(new Parameters(TAX, { extend: null }).select("basic_rate")).toHaveLength(1);
  });

  test("refuses a bound that is crossed in a year that the file does not list", () => {
    const adjustment = { basic_rate: [{ year: 2027, value: 0.45 }] };
    expect(verdict(new Parameters(TAX).adjust(adjustment))).toEqual([false, "range basic_rate"]);
  });
});

test("the early format has a schema of its own, and its actions and messages count", () => {
  const schema = {
    schema_name: "s",
    dims: { open: LABELS.open },
    optional_params: { owner: { type: "str", number_dims: null } },
  };
  const more = {
    description: "",
    notes: "",
    number_dims: 0,
    owner: "a",
    out_of_range_maxmsg: "mind the gap",
    out_of_range_action: "warn",
  };
  const { path } = sandbox({
    "s.json": schema,
    "d.json": { n: one("int", [{ open: true, value: 1 }], { range: { min: 0, max: 2 } }, more) },
  });
  const { ok, issues } = new Parameters(path("d.json"), { schema: path("s.json") }).adjust({
    n: [{ open: true, value: 3 }],
  });
  expect({ ok, issues }).toMatchObject({ ok: true, issues: [{ severity: "warning", hint: "mind the gap" }] });
});

test.each([
  [{ a: one("integer-ish", 1) }, {}, /integer-ish/],
  [{ a: one("int", "x") }, {}, /must be an integer/],
  [{ a: one("int", 1, { rang: {} }) }, {}, /range/],
  [{ a: { value: 1 } }, {}, /type/],
  [TAX, { extend: "yaer" }, /year/],
  ["not-there.json", {}, /cannot be read/],
])("a broken file, %j, is refused", (defaults, options, says) => {
  expect(() => new Parameters(defaults, options)).toThrow(says);
  expect(() => new Parameters(defaults, options)).toThrow(SpecError);
});

describe("specdir params", () => {
  const files = Object.fromEntries(
    ["policy.json", "reform.json", "mistakes.json"].map((name) => [name, example(name)]),
  );

  test("prints the adjusted values, or the mistakes with their places", async () => {
    const { run } = sandbox(files);
    expect((await run("specdir params policy.json reform.json")).stdout).toContain("0.22");
    const { code, stdout, stderr } = await run("specdir params policy.json reform.json mistakes.json");
    expect([code, stdout]).toEqual([1, ""]);
    expect(stderr).toContain("mistakes.json:4:20: error: basic_rate: yaer is not a known label");
  });

  test("--docs has a table for each parameter", async () => {
    const { run } = sandbox({ ...files, "shop.json": SHOP });
    const pages = [await run("specdir params policy.json --docs"), await run("specdir params shop.json --docs")];
    await expect(pages.map(({ stdout }) => stdout).join("\n")).toMatchFileSnapshot("../golden/docs/parameters.md");
  });
});

test("a file whose indexed parameters grow is not extended without rates", async () => {
  const growing = { ...TAX, schema: { ...TAX.schema, operators: { label_to_extend: "year", uses_extend_func: true } } };
  expect(() => new Parameters(growing)).toThrow(/no rates are given/);
  expect(new Parameters(growing, { rates: () => 0.1 }).toArray("allowance")[1]).toEqual([13200, 26400]);
  const { run } = sandbox({ "policy.json": growing });
  const stderr = expect.stringContaining("--no-extend");
  expect(await run("specdir params policy.json")).toMatchObject({ code: 2, stdout: "", stderr });
  expect(await run("specdir params policy.json --no-extend")).toMatchObject({ code: 0, stderr: "" });
});
