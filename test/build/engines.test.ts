import { readFileSync } from "node:fs";
import { subset } from "semver";
import { expect, test } from "vitest";
import { ROOT } from "../support/sandbox.js";

const read = (name) => JSON.parse(readFileSync(ROOT + name, "utf8"));

test("every Node that engines allows is allowed by each package that is installed with ours", () => {
  const installed = Object.entries(read("package-lock.json").packages).filter(
    ([, one]) => !one.dev && one.engines?.node,
  );
  const { node } = read("package.json").engines;
  expect(installed.length).toBeGreaterThan(5);
  expect(installed.filter(([, { engines }]) => !subset(node, engines.node)).map(([name]) => name)).toEqual([]);
});
