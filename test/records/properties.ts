import fc from "fast-check";
import { expect } from "vitest";
import { DEFAULT_LIMITS } from "../../src/base/limits.js";
import { holdsSecret } from "../../src/rules/secrets.js";
import { CATALOG } from "../../src/link/catalog.js";
import { checkLayers } from "../../src/config/check-layers.js";
import { disk } from "../../src/node/disk.js";
import { checkStream } from "../../src/records/check-stream.js";
import { damaged } from "../fuzz/fuzz.js";
import { PLUGINS, specsAndValues } from "../support/arbitraries.js";
import { quietLoader } from "../support/loader.js";

const cuts = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 6 });
const encoding = fc.constantFrom("utf8", "utf8", "bom", "utf16le");
const ODD_TEXT = 'é😀\\"\n\u2028],';

function encode(text, how) {
  return how === "utf8" ? Buffer.from(text) : Buffer.from(`\ufeff${text}`, how === "bom" ? "utf8" : how);
}

/** Streams bytes that are cut into chunks of these lengths, over and over. */
async function streamed(root, bytes, format, lengths, options = {}) {
  async function* rest() {
    for (let at = 0, turn = 0; at < bytes.length; turn++)
      yield bytes.subarray(at, (at += lengths[turn % lengths.length]));
  }
  const input = { name: "a", bytes: new Uint8Array(), rest: rest() };
  return (
    await checkStream(root, input, format, { limits: DEFAULT_LIMITS, noExist: true, ...options })
  ).issues.toArray();
}

function whole(root, bytes, options = {}) {
  const all = { limits: DEFAULT_LIMITS, noExist: true, isData: true, ...options };
  return checkLayers({ root, inputs: [{ name: "a", bytes, format: "json" }] }, { ...all, host: disk }).issues.toArray();
}

function rootOf(specs) {
  return quietLoader(specs, PLUGINS)[CATALOG].root("main", "deep");
}

/**
 * Read whole, a text that equals a secret anywhere in the file is held back too; streamed, any long text is. And read
 * whole, a key that has moved to another block is named by its new path, so that only codes are compared.
 */
function sorted(root, issues, hasMoved = false) {
  const comparable = (issue) =>
    hasMoved
      ? { code: issue.code, severity: issue.severity }
      : holdsSecret(root)
        ? { ...issue, message: issue.code === "check" || issue.message.split(", found ")[0], hint: undefined }
        : issue;
  return issues.map((issue) => JSON.stringify(comparable(issue), Object.keys(issue).sort())).sort();
}

/** JSON with random specs, laid out, encoded, cut and sometimes cut off in random ways. */
export const jsonCases = fc.record({
  sample: fc.boolean().chain((rootPaths) => specsAndValues({ plugins: true, rootPaths }, 4)),
  indent: fc.constantFrom(0, 1, "\t"),
  each: fc.boolean(),
  // A batch is a third of `size`, so that a small one makes every list and dict a large one.
  size: fc.integer({ min: 40, max: 600 }),
  cutOff: fc.option(fc.nat(), { freq: 2 }).chain((at) => fc.constantFrom(at, null, null)),
  cuts,
  encoding,
});

export async function jsonAgrees({ sample, indent, each, size, cutOff, cuts, encoding }) {
  const root = rootOf(sample.specs);
  const value = each ? [...sample.values, ODD_TEXT] : sample.values[0];
  const json = JSON.stringify(value ?? null, null, indent);
  const bytes = encode(cutOff === null ? json : [...json].slice(0, cutOff % json.length).join(""), encoding);
  const issues = await streamed(root, bytes, "json", cuts, { each, limits: { ...DEFAULT_LIMITS, size } });
  // A key that is given under two names is checked under both, since the second is not known in time.
  fc.pre(!issues.some(({ message }) => /"size" limit|is an earlier name/.test(message)));
  // A broken default has no place in the file, and read whole it may take that of an earlier name.
  fc.pre(!issues.some(({ hint }) => hint?.includes("default from the spec")) || !json.includes('"old'));
  const hasMoved = json.includes('"gone"');
  expect(sorted(root, issues, hasMoved)).toEqual(sorted(root, whole(root, bytes, { each }), hasMoved));
}

const JSON_TOKENS = [
  "{",
  "}",
  "[",
  "]",
  ",",
  ":",
  '"',
  '"a"',
  '"a":',
  "\\",
  "1",
  "-",
  "e",
  "null",
  " ",
  "\n",
  "/*",
  "*/",
  "//",
  "é",
  "9007199254740993",
  "'",
];

/** JSON with a few stretches cut out or replaced. */
export const damagedCases = fc.record({
  text: damaged(
    fc
      .tuple(fc.jsonValue({ maxDepth: 4 }), fc.nat(1))
      .map(([value, indent]) => JSON.stringify([value, { a: value }], null, indent)),
    JSON_TOKENS,
  ),
  size: fc.integer({ min: 40, max: 300 }),
  cuts,
});

export async function damagedAgrees({ text, size, cuts }) {
  const [root, bytes] = [rootOf({ main: {} }), Buffer.from(text)];
  const issues = await streamed(root, bytes, "json", cuts, { limits: { ...DEFAULT_LIMITS, size } });
  fc.pre(!issues.some(({ message }) => message.includes('"size" limit')));
  // Where two things are wrong at one place, either may be named.
  const placed = (all) =>
    all.map(({ message, hint, ...issue }) => (issue.code === "syntax" ? issue : { ...issue, message }));
  expect(sorted(root, placed(issues))).toEqual(sorted(root, placed(whole(root, bytes))));
}

/** JSON Lines with random specs. */
export const lineCases = fc.record({
  sample: specsAndValues({ plugins: true, rootPaths: true }, 5),
  cuts,
  encoding,
  ending: fc.constantFrom("\n", "\r\n"),
});

export async function linesAgree({ sample, cuts, encoding, ending }) {
  const root = rootOf(sample.specs);
  const lines = [...sample.values, ODD_TEXT].map((value) => JSON.stringify(value ?? null));
  const issues = await streamed(root, encode(lines.join(ending), encoding), "jsonl", cuts);
  // The same lines as one list, with each record at the same line and column.
  const list = whole(root, Buffer.from(`[\n${lines.join(",\n")}]`), { each: true });
  expect(sorted(root, issues)).toEqual(
    sorted(
      root,
      list.map((issue) => ({ ...issue, line: issue.line - 1, endLine: issue.endLine - 1 })),
    ),
  );
}

const TOKENS = [",", ",", ",", "\n", "\r\n", '"', '""', "1", "2.5", "é", "😀", " ", "x", ";"];

/** Tables strung together from the tokens of CSV, most of them broken somewhere. */
export const tableCases = fc.record({
  body: fc.array(fc.constantFrom(...TOKENS), { maxLength: 60, size: "max" }),
  cuts,
  encoding,
});

const TABLE = { main: { id: { type: "int", required: true }, note: { type: "str", max_length: 2 } } };

export async function tablesAgree({ body, cuts, encoding }) {
  const bytes = encode(`id,note\n${body.join("")}`, encoding);
  const read = async (lengths) => {
    const valid = [];
    const issues = await streamed(rootOf(TABLE), bytes, "csv", lengths, { valid: (part) => valid.push(part) });
    return { issues, valid: valid.join("") };
  };
  const atOnce = await read([bytes.length]);
  expect(await read(cuts)).toEqual(atOnce);
  expect(await streamed(rootOf(TABLE), Buffer.from(atOnce.valid), "csv", cuts)).toEqual([]);
}
