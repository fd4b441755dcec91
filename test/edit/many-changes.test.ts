import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { EditDraft } from "../../src/edit/draft.js";
import { readDocument } from "../../src/formats/read-document.js";
import { writeDocument } from "../../src/formats/write-document.js";
import { edit, OPTIONS } from "./edit.js";

const KEYS = Array.from({ length: 200 }, (_, index) => `key${index}`);
const FLAT = Object.fromEntries(KEYS.map((key) => [key, key]));
const NESTED = Object.fromEntries(KEYS.map((key) => [key, { a: key }]));
const each = (changeOf) => KEYS.map(changeOf);

describe.each(["json", "yaml", "toml", "ini", "env"])("200 changes of %s take few readings", (format) => {
  const flat = [
    ["replaced", FLAT, each((key) => ({ kind: "set", path: [key], value: "x" }))],
    ["added", { a: "a" }, each((key) => ({ kind: "set", path: [key], value: "x" }))],
    ["removed", FLAT, each((key) => ({ kind: "remove", path: [key] }))],
    ["renamed", FLAT, each((key) => ({ kind: "move", path: [key], to: [`${key}x`] }))],
  ];
  const nested = [
    ["moved into one block", FLAT, each((key) => ({ kind: "move", path: [key], to: ["db", key] }))],
    ["moved into blocks of their name", FLAT, each((key) => ({ kind: "move", path: [key], to: [key, "a"] }))],
    ["moved out of a block", { db: FLAT }, each((key) => ({ kind: "move", path: ["db", key], to: [key] }))],
    ["moved out of many", NESTED, each((key) => ({ kind: "move", path: [key, "a"], to: ["db", key] }))],
    ["set as one dict", { db: { a: "a" } }, [{ kind: "set", path: ["db"], value: FLAT }]],
  ];
  const lists = [["set as one list", { l: KEYS }, [{ kind: "set", path: ["l"], value: KEYS.toReversed() }]]];
  const rows = { env: flat, ini: [...flat, ...nested] }[format] ?? [...flat, ...nested, ...lists];

  test.each(rows)("%s", (_, value, changes) => {
    const spy = vi.spyOn(EditDraft.prototype, "read");
    onTestFinished(() => spy.mockRestore());
    expect(edit(format, writeDocument(value, format), changes)).not.toMatch(/^refused/);
    expect(spy.mock.calls.filter(([text]) => text.length > 500).length).toBeLessThan(16);
  });
});

test.each([
  ["yaml", "l:\n", (name) => `  # above ${name}\n  - ${name} # beside ${name}\n`, "z: 1\n"],
  ["yaml", "l:\n", (name) => `# above ${name}\n- id: ${name} # beside ${name}\n  n: 1\n`, ""],
  ["jsonc", '{ "l": [\n', (name) => `  // above ${name}\n  "${name}", // beside ${name}\n`, "] }\n"],
  ["toml", "l = [\n", (name) => `  # above ${name}\n  "${name}", # beside ${name}\n`, "]\n"],
  ["toml", "", (name) => `# above ${name}\n[[l]] # beside ${name}\nid = "${name}"\nn = 1\n\n`, "[z]\n"],
  ["ini", "", (name) => `; above ${name}\nl = ${name} ; beside ${name}\n`, "z = 1\n"],
])("in %s, each comment of a list stays with its item: %#", (format, start, item, end) => {
  const options = { expects: (path, sort) => sort === "list" && path[0] === "l" };
  const names = (minLength, all) => fc.shuffledSubarray([...all], { minLength });
  const property = fc.property(names(2, "abcd"), names(2, "abcdef"), (old, fresh) => {
    const itemOf = (name) => (/\bid\b/.test(item(name)) ? { id: name, n: 1 } : name);
    const before = start + old.map(item).join("") + end;
    const text = edit(format, before, { kind: "set", path: ["l"], value: fresh.map(itemOf) }, options);
    expect(readDocument(text, format, { ...OPTIONS, ...options }).value.l, text).toEqual(fresh.map(itemOf));
    const words = text.match(/(?:above |beside )?\b[a-f]\b/g);
    const around = (name) => item(name).match(/(?:above |beside )?\b[a-f]\b/g);
    expect(words, text).toEqual(fresh.flatMap((name) => (old.includes(name) ? around(name) : [name])));
  });
  fc.assert(property, { seed: 24, numRuns: 60 });
});
