import { describe, expect, test } from "vitest";
import { SpecError } from "../../src/base/errors.js";
import { Parameters } from "../../src/parameters.js";
import { readShared, sharedPath } from "../support/shared.js";

const read = (file) => readShared("conformance", "paramtools", file);
const path = (file) => sharedPath("conformance", "paramtools", file);
const cases = read("cases.json");

// What each record with a quirk gives here, where that is not what was recorded. docs/parameters.md says why.
const CHOSEN = {
  "tests/list-bare-other-length": { valid: false, errors: ["simple_int_list_param"] },
  "tests/list-bare-empty": { warnings: ["simple_int_list_param"] },
  "tests/ref-both-other-labels": { valid: false, errors: ["min_int_param"] },
  "tests/label-unused-only": { valid: false, errors: ["float_param"] },
  "tests/label-unused-extra": { valid: false, errors: ["date_param"] },
  "tests/type-error-hides-range-error": { errors: ["float_param", "int_default_param"], warnings: ["int_warn_param"] },
  "features/only-referenced-adjusted": { valid: false, errors: ["capacity"] },
  "features/when-warn-level": {
    valid: true,
    errors: [],
    warnings: ["soft_rate"],
    after: { soft_rate: [{ value: 2 }] },
  },
  "baseball/end-before-start": { valid: false, errors: ["end_date"] },
  "early-policy/null-no-match": cases.find(({ id }) => id === "early-policy/null-no-match").current,
  "early-types/int-fraction": { valid: false, errors: ["innings"] },
  "weather/action-warn-still-stops": {
    valid: true,
    errors: [],
    warnings: ["average_high_temperature"],
    after: {
      average_high_temperature: read("defaults/weather.json").average_high_temperature.value.map((object) =>
        object.city === "Atlanta, GA" && object.month === "July" ? { ...object, value: 136 } : object,
      ),
    },
  },
};

const ACCEPTED_CRASHES = [
  "tests/ref-one-bare-one-labelled",
  "tests/ref-deleted-while-used",
  "features/matrix-ragged",
  "features/labelled-under-unlabelled-bound",
  "early-policy/ref-whole-year",
  "early-policy/ref-new-year",
  "early-policy/bare-scalar",
  "early-types/date-under-range-key",
];

// ParamTools refuses these files by accident.
const LOADED_HERE = ["default-outside-str-choice", "label-range-open-ended", "reserved-name"];

const inAnyOrder = (objects) => objects.map((object) => JSON.stringify(Object.entries(object).sort())).sort();

function apply({ defaults, schema, adjustment }, options = {}) {
  const parameters = new Parameters(path(defaults), { ...options, ...(schema && { schema: path(schema) }) });
  const names = Object.keys(read(defaults)).filter((name) => name !== "schema");
  const state = () => Object.fromEntries(names.map((name) => [name, inAnyOrder(parameters.select(name))]));
  const before = state();
  const { ok, issues } = parameters.adjust(adjustment);
  const named = (wanted) =>
    [...new Set(issues.filter(({ severity }) => severity === wanted).map((issue) => issue.path[0]))].sort();
  return { ok, issues, errors: named("error"), warnings: named("warning"), before, after: state() };
}

describe("recorded adjustments", () => {
  test.each(cases)("$id", (record) => {
    const expected = { ...record, ...(record.quirk && CHOSEN[record.id]) };
    const { ok, errors, warnings, before, after } = apply(record);
    expect({ ok, errors, warnings }).toEqual({
      ok: expected.valid,
      errors: expected.errors,
      warnings: expected.warnings,
    });
    const changed = Object.entries(ok ? expected.after : {}).map(([name, objects]) => [name, inAnyOrder(objects)]);
    expect(after).toEqual({ ...before, ...Object.fromEntries(changed) });
  });
});

describe("adjustments on which ParamTools crashes", () => {
  test.each(read("crashes.json"))("$id", (record) => {
    const { ok, before, after } = apply(record);
    expect(ok).toBe(ACCEPTED_CRASHES.includes(record.id));
    if (!ok) expect(after).toEqual(before);
    for (const [name, objects] of Object.entries((ok && record.current?.after) || {})) {
      expect(after[name]).toEqual(inAnyOrder(objects));
    }
  });
});

describe("recorded files", () => {
  test.each(read("loading.json"))("$id", ({ id, document, loads, values = {} }) => {
    if (!loads && !LOADED_HERE.includes(id)) return expect(() => new Parameters(document)).toThrow(SpecError);
    const parameters = new Parameters(document);
    for (const [name, objects] of Object.entries(values)) expect(parameters.select(name)).toEqual(objects);
  });
});

describe("Tax-Calculator's policy, extended by year", () => {
  const defaults = "defaults/policy_current_law.json";

  test("has as many value objects as in ParamTools", () => {
    const { before } = apply({ defaults, adjustment: {} }, { extend: "year" });
    expect(Object.values(before).flat()).toHaveLength(12_121);
  });

  test("refuses a bracket that crosses the next in a year that the file does not list", () => {
    const record = cases.find(({ id }) => id === "taxcalc/bracket-crossed-in-unlisted-year");
    const { issues, before, after } = apply(record, { extend: "year" });
    expect(issues).toMatchObject([{ code: "range", path: ["II_brk1", 0, "value"] }]);
    expect(issues[0].message).toMatch(/^II_brk1\[year=2030, MARS="single"\] must be at most II_brk2 /);
    expect(after).toEqual(before);
  });
});
