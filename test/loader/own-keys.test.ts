import { expect, test } from "vitest";
import { project } from "../config/project.js";

test.each([{ unit: "MB" }, { unit: "ms" }, { arg: "--mem" }, { arg: true }])(
  "a spec that has %j for its own ends opens, and only lint refuses it",
  async (own) => {
    const { specs, load, run } = project({ mem: { type: "int", default: 5, ...own } });
    expect(specs.compare("app", { mem: 1 })).toBe(true);
    expect(load({ args: ["--mem", "6"] }).value).toEqual({ mem: 6 });
    expect((await run("specdir docs")).code).toBe(0);
    expect(await run("specdir lint")).toMatchObject({ code: 1, stdout: expect.stringContaining("with x-") });
  },
);

test("a duration with a bad unit is checked only by compare", () => {
  const { specs, load } = project({ wait: { type: "duration", unit: "seconds" } });
  expect(specs.compare("app", { wait: "1s" })).toBe(true);
  expect(() => load()).toThrow("wait.unit must be one of");
});
