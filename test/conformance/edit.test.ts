import { load } from "js-yaml";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readDocument } from "../../src/formats/read-document.js";
import { edit, OPTIONS } from "../edit/edit.js";
import { sharedPath } from "../support/shared.js";

const text = readFileSync(sharedPath("real", "ingress-nginx", "values.yaml"), "utf8");
const document = readDocument(text, "yaml", OPTIONS);
const leavesOf = (value, path) =>
  typeof value === "object" && value !== null
    ? Object.entries(value).flatMap(([key, one]) => leavesOf(one, [...path, Array.isArray(value) ? Number(key) : key]))
    : [{ path, value }];
const leaves = leavesOf(document.value, []);

test("setting each scalar of ingress-nginx's values changes only that scalar's bytes", { timeout: 120_000 }, () => {
  expect(leaves.length).toBeGreaterThan(200);
  const original = load(text);
  for (const { path, value: old } of leaves) {
    const value = typeof old === "boolean" ? !old : typeof old === "number" ? old + 1 : `${old ?? ""}-new`;
    const result = edit("yaml", text, { kind: "set", path, value });
    const { start, end } = document.find(path).node;
    const [before, after] = [text.slice(0, start), text.slice(end)];
    expect(result.startsWith(before) && result.endsWith(after), path.join(".")).toBe(true);
    expect(result.slice(start, result.length - after.length), path.join(".")).toMatch(/^[^\n]+$/);
    if (/["']/.test(text[start])) expect(result[start]).toBe(text[start]);

    const wanted = structuredClone(original);
    path.slice(0, -1).reduce((owner, step) => owner[step], wanted)[path.at(-1)] = value;
    expect(load(result)).toEqual(wanted);
  }
});

test("a key that is added to any of its blocks and removed again leaves every byte", { timeout: 120_000 }, () => {
  const blocks = new Set(
    leaves.filter(({ path }) => typeof path.at(-1) === "string").map(({ path }) => JSON.stringify(path.slice(0, -1))),
  );
  for (const block of blocks) {
    const path = [...JSON.parse(block), "added"];
    const added = edit("yaml", text, { kind: "set", path, value: 1 });
    expect(added.split("\n").length, block).toBe(text.split("\n").length + 1);
    expect(edit("yaml", added, { kind: "remove", path }) === text, block).toBe(true);
  }
});
