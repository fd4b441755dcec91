import { INT, TEXT } from "../kind.js";
import { readInteger } from "./basic.js";
import { AMOUNT, defineType, inAnyCase, scale } from "./value-type.js";

const PREFIXES = "kmgtp";
// `Mb` is megabits, and a letter alone is decimal to Kubernetes but binary to Docker, nginx and Java.
const SIZE = new RegExp(
  `^(?:(\\d+) ?${inAnyCase("b(?:ytes?)?")}|(${AMOUNT}) ?(?:([kmgtpKMGTP])B|([kmgtp])b|([kmgtpKMGTP])[iI][bB]?))$`,
);

function parse(value: string | number): number | undefined {
  let bytes = value;
  if (typeof bytes === "string") {
    const [, whole, amount = whole, capital, small, binary] = SIZE.exec(bytes) ?? [];
    if (amount === undefined) return undefined;
    const power = PREFIXES.indexOf((capital ?? small ?? binary ?? "b").toLowerCase()) + 1;
    bytes = Math.round(scale(amount, (binary ? 1024 : 1000) ** power));
  }
  return bytes >= 0 && Number.isSafeInteger(bytes) ? bytes : undefined;
}

function format(bytes: number): string {
  const spellings = [...PREFIXES.toUpperCase()].flatMap((prefix, index) => [
    `${bytes / 1000 ** (index + 1)}${index === 0 ? "k" : prefix}B`,
    `${bytes / 1024 ** (index + 1)}${prefix}iB`,
  ]);
  const exact = spellings.filter((text) => /^[1-9]\d*(?:\.\d{1,2})?[a-z]/i.test(text) && parse(text) === bytes);
  return exact.reduce((best, text) => (text.length <= best.length ? text : best), `${bytes}B`);
}

function hint(value: unknown): string | undefined {
  if (typeof value !== "string") return undefined;
  const [, amount, letter = "", bits] = /^([\d.]+) ?([kmgtp])(b)?$/i.exec(value) ?? [];
  if (amount === undefined) return undefined;
  const [decimal, binary] = ["B", "iB"].map((ending) => `"${amount}${letter.toUpperCase()}${ending}"`);
  return `${bits ? "a small b may mean bits" : "that could be decimal or binary"}: write ${decimal} or ${binary}`;
}

/** `bytes`: a size in decimal or binary units, loaded as a whole number of bytes. */
export const bytes = defineType({
  name: "bytes",
  noun: "a size, such as 10MB or 512KiB",
  takes: TEXT | INT,
  gives: INT,
  samples: ["10MB", "1.5 KiB", "2Gi", 512],
  parse,
  code: (value) => `(Number.isSafeInteger(${value}) && ${value} >= 0)`,
  fromText: (text) => readInteger(text) ?? (SIZE.test(text.trim()) ? text.trim() : undefined),
  format,
  hint,
  schema: { type: ["string", "integer"], pattern: SIZE.source, minimum: 0 },
});
