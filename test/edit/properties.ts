import { expect } from "vitest";
import { readDocument } from "../../src/formats/read-document.js";
import { edit, OPTIONS } from "./edit.js";
import { drawer, layOut, valueOf } from "./layouts.js";

const isContainer = (value) => typeof value === "object" && value !== null;
const pathsOf = (value, path = []) => [
  path,
  ...Object.keys(isContainer(value) ? value : {}).flatMap((key) =>
    pathsOf(value[key], [...path, Array.isArray(value) ? Number(key) : key]),
  ),
];
const at = (value, path) => path.reduce((owner, step) => owner[step], value);
const isInside = (path, prefix) => prefix.length <= path.length && prefix.every((step, index) => step === path[index]);
const commentsOf = (text) => (text.match(/(?:Note|Loose) \d+/g) ?? []).sort();

/** A change that the format can hold, and the value that it must give. */
function changeOf(draw, format, value) {
  const wanted = structuredClone(value);
  const paths = pathsOf(value);
  const deepest = { env: 1, ini: 2 }[format] ?? 9;
  const dicts = paths.filter((path) => isContainer(at(value, path)) && !Array.isArray(at(value, path)));
  const newPath = (parent) => [...parent, ...draw.one([["fresh"], ["made", "fresh"]]).slice(parent.length - deepest)];
  const put = (path, part) =>
    (path.slice(0, -1).reduce((owner, step) => (owner[step] ??= {}), wanted)[path.at(-1)] = part);
  const path = paths.length > 1 ? draw.one(paths.slice(1)) : undefined;
  const kind = path ? draw.one(["set", "set", "add", "remove", "rename", "move"]) : "add";
  if (kind === "set" || kind === "add") {
    const target = kind === "set" ? path : newPath(draw.one(dicts));
    const part = valueOf(draw, format, target.length);
    put(target, part);
    return { kind, change: { kind: "set", path: target, value: part }, wanted };
  }
  const [owner, last] = [at(wanted, path.slice(0, -1)), path.at(-1)];
  if (Array.isArray(owner)) owner.splice(last, 1);
  else delete owner[last];
  if (kind === "remove" || Array.isArray(owner)) return { kind: "remove", change: { kind: "remove", path }, wanted };
  const isRename = kind === "rename" || (format === "ini" && isContainer(at(value, path)));
  const to = isRename
    ? [...path.slice(0, -1), "fresh"]
    : newPath(draw.one(dicts.filter((one) => !isInside(one, path))));
  put(to, at(value, path));
  return { kind, change: { kind: "move", path, to }, wanted };
}

/** TOML has no way to keep a table of dotted keys once it is empty. */
function withoutEmptied(value, { path }) {
  const copy = structuredClone(value);
  for (let depth = path.length - 1; depth > 0; depth--) {
    const owner = path.slice(0, depth - 1).reduce((one, step) => one?.[step], copy);
    if (
      !Array.isArray(owner) &&
      isContainer(owner?.[path[depth - 1]]) &&
      Object.keys(owner[path[depth - 1]]).length === 0
    )
      delete owner[path[depth - 1]];
  }
  return copy;
}

/** An edit gives the intended value, and changes no line that it need not. */
export function editIsExact({ format, tape, choices, ending, hasLastNewline }) {
  const draw = drawer(tape);
  const value = valueOf(draw, format, 0);
  const lines = layOut(draw, format, value);
  const text = lines.map((line) => line.text).join(ending) + (hasLastNewline ? ending : "");
  const read = (given) => readDocument(given, format, OPTIONS);
  expect(read(text).value, text).toEqual(value);

  const { kind, change, wanted } = changeOf(drawer(choices), format, value);
  const result = edit(format, text, change);
  const story = `${JSON.stringify(change)}\n${text}\n=====\n${result}\n`;
  // Only a block of YAML or a table of TOML that is moved into brackets can have no way to be written.
  if (
    result.startsWith("refused") &&
    kind === "move" &&
    isContainer(at(value, change.path)) &&
    ["yaml", "toml"].includes(format)
  ) {
    expect(result, story).toMatch(/cannot be kept in its new place/);
    return;
  }
  if (result === "refused: a list of tables can hold only tables") return void expect(text, story).toContain("[[");
  // A value below its key marks a file of configparser, which would keep quotes.
  if (/^refused.*configparser/.test(result)) return void expect(text, story).toMatch(/[=:][ \t]*\r?\n[ \t]+\S/);
  const same = (one) => (format === "toml" && change.kind !== "set" ? withoutEmptied(one, change) : one);
  expect(same(read(result).value), story).toEqual(same(wanted));
  expect(read(result).issues, story).toEqual([]);
  if (text.includes(ending)) expect(result.replaceAll(ending, ""), story).not.toMatch(/[\r\n]/);
  const old = kind === "set" && at(value, change.path);
  if (lines.at(-1)?.text && change.kind === "set" && !isContainer(old) && !isContainer(change.value))
    expect(result.endsWith("\n"), story).toBe(hasLastNewline);

  // A line may gain or lose a comma, or the `{}` of a block that is left empty.
  const plain = (line) => line.replace(/,| (?:\{\}|\[\])/g, "");
  const touched = change.to ? [change.path, change.to] : [change.path];
  const mayChange = ({ path, isInline, text: line }) =>
    path !== undefined &&
    (touched.some((one) => isInside(path, one) || (isInline && isInside(one, path))) ||
      // The first key of an item shares its line with the dash.
      (/^ *- /.test(line) &&
        touched.some((one) =>
          one.some((step, depth) => typeof step === "number" && isInside(path, one.slice(0, depth + 1))),
        )));
  const left = result.split(/\r?\n/).map(plain);
  let from = 0;
  for (const line of lines.filter((one) => !mayChange(one) && one.text !== "")) {
    from =
      left.findIndex(
        (one, index) => index >= from && (one === plain(line.text) || one.replaceAll("- ", "  ") === plain(line.text)),
      ) + 1;
    expect(from, `${story}lost: ${line.text}`).toBeGreaterThan(0);
  }

  if (kind === "remove") {
    const own = lines.filter(
      ({ path, text: line }) => path && isInside(path, change.path) && !/^ *- |Loose/.test(line),
    );
    for (const comment of commentsOf(own.map((line) => line.text).join("\n")))
      expect(commentsOf(result), story).not.toContain(comment);
  } else if (!isContainer(old)) expect(commentsOf(result), story).toEqual(commentsOf(text));
}

/** Changes that can be made one by one can be made at once, with the same value and the same comments. */
export function batchIsExact({ format, tape, choices }) {
  const draw = drawer(tape);
  let value = valueOf(draw, format, 0);
  const text = layOut(draw, format, value)
    .map((line) => `${line.text}\n`)
    .join("");
  const changes = [];
  let stepwise = text;
  for (let count = 0; count < 6; count++) {
    // The generator adds its keys under this name, which must still be a dict.
    if (/"made":[^{]/.test(JSON.stringify(value))) break;
    const { change } = changeOf(drawer(choices.slice(count * 4)), format, value);
    const next = edit(format, stepwise, change);
    // In a batch, items are removed last.
    if (next.startsWith("refused") || (change.kind === "remove" && typeof change.path.at(-1) === "number")) continue;
    changes.push(change);
    stepwise = next;
    value = readDocument(stepwise, format, OPTIONS).value;
  }
  const result = edit(format, text, changes);
  // Whether a file of INI may have quotes depends on its other values, and so on the order of the changes.
  if (result.includes("configparser")) return;
  const story = `${JSON.stringify(changes)}\n${text}\n=====\n${stepwise}\n=====\n${result}`;
  expect(readDocument(result, format, OPTIONS).value, story).toEqual(value);
  expect(commentsOf(result), story).toEqual(expect.arrayContaining(commentsOf(stepwise)));
}

/** In any text at all, an edit gives the intended value or is refused. */
export function editIsSafe([{ format, choices }, text]) {
  const { value } = readDocument(text, format, OPTIONS);
  if (!isContainer(value) || Array.isArray(value)) return;
  const { change, wanted } = changeOf(drawer(choices), format, value);
  const result = edit(format, text, change);
  if (result.startsWith("refused: ")) return;
  const same = (one) => (format === "toml" && change.kind !== "set" ? withoutEmptied(one, change) : one);
  expect(same(readDocument(result, format, OPTIONS).value)).toEqual(same(wanted));
}
