import fc from "fast-check";

// A file is made from a tape of numbers, so that fast-check can shrink it. Each line knows the paths that it writes.
const TEXTS = [
  "plain",
  "two words",
  "",
  "a#b",
  "a #b",
  "it's",
  'say "hi"',
  "é😀",
  "007",
  "yes",
  "a: b",
  "x,y",
  "$x",
  "C:\\d",
  "l1\nl2",
];
const KEYS = ["alpha", "beta", "gamma", "delta", "e-f", "g_h"];

/** Draws from a tape. */
export function drawer(tape) {
  let at = 0;
  const below = (count) => (tape[at++] ?? 0) % count;
  return { below, one: (options) => options[below(options.length)] };
}

/** A random value that a format can hold, at a depth. */
export function valueOf(draw, format, depth) {
  const deepest = { env: 0, ini: 1 }[format] ?? 2;
  if (depth === 0 || (depth <= deepest && draw.below(3) === 1)) {
    const keys = KEYS.filter(() => draw.below(2) === 0).slice(0, 4);
    return Object.fromEntries(keys.map((key) => [key, valueOf(draw, format, depth + 1)]));
  }
  if (format === "env" || format === "ini") return draw.one(TEXTS);
  if (depth <= 3 && draw.below(6) === 1)
    return Array.from({ length: draw.below(3) }, () => valueOf(draw, format, depth + 1));
  return draw.one([1, 2.5, true, -7, format === "toml" ? false : null, ...TEXTS]);
}

const isDict = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const membersOf = (value) => (Array.isArray(value) ? [...value.entries()] : isDict(value) ? Object.entries(value) : []);

/** The lines of a value, in an odd layout, with comments that are all different. */
export function layOut(draw, format, top) {
  const lines = [];
  const mark = { jsonc: "//", ini: draw.one([";", "#"]) }[format] ?? "#";
  const unit = draw.one(format === "yaml" ? ["  ", "    ", " "] : ["  ", "\t", "    "]);
  const equals = draw.one(format === "env" ? ["="] : [" = ", "=", "  =  "]);
  let count = 0;
  const hasComment = () => format !== "json" && draw.below(3) === 1;
  const beside = () => (hasComment() ? `${draw.one([" ", "   "])}${mark} Note ${++count}` : "");
  const line = (text, path, isInline = false) => lines.push({ text, path, isInline });
  function above(indent, path) {
    if (draw.below(5) === 1) line("", undefined);
    if (hasComment() && draw.below(2) === 1)
      for (const text of [`${indent}${mark} Loose ${++count}`, ""]) line(text, path.slice(0, -1));
    if (hasComment())
      line(
        format === "jsonc" && draw.below(2) ? `${indent}/* Note ${++count} */` : `${indent}${mark} Note ${++count}`,
        path,
      );
  }

  function scalar(value) {
    if (typeof value !== "string") return String(value);
    if (format.startsWith("json")) return JSON.stringify(value);
    const bare = format !== "toml" && /^[a-x]+$/.test(value) && value;
    const single = !/['\n]/.test(value) && `'${value}'`;
    if (format === "ini" && value.includes("\n")) return `\n     ${value.replace("\n", "\n     ")}`;
    const double = format === "ini" ? !value.includes('"') && `"${value}"` : JSON.stringify(value);
    return draw.one([bare, single, double].filter(Boolean));
  }

  const keyOf = (key) =>
    format.startsWith("json") || (format !== "env" && format !== "ini" && draw.below(6) === 1) ? `"${key}"` : key;
  const pair = (step, text) =>
    typeof step === "number" ? text : `${keyOf(step)}${format === "toml" ? equals : ": "}${text}`;
  const bracketsOf = (value) => (Array.isArray(value) ? "[]" : "{}");
  function inline(value) {
    if (typeof value !== "object" || value === null) return scalar(value);
    const [[open, close], pad] = [bracketsOf(value), draw.one(["", " "])];
    return (
      open +
      pad +
      membersOf(value)
        .map(([step, one]) => pair(step, inline(one)))
        .join(draw.one([", ", ","])) +
      pad +
      close
    );
  }

  function brackets(value, path, indent, start, end) {
    const members = membersOf(value);
    const mustBeInline = members.length === 0 || (format === "toml" && isDict(value));
    // A continued line of INI has no comment.
    if (format === "ini" && value === "l1\nl2") return line(start + inline(value), path, true);
    if (mustBeInline || draw.below(4) === 1) return line(start + inline(value) + end + beside(), path, true);
    const [open, close] = bracketsOf(value);
    const style = draw.one(["plain", "plain", "first", format === "json" ? "plain" : "trailing"]);
    line(start + open + beside(), path);
    members.forEach(([step, one], index) => {
      const [inner, at] = [indent + unit + (format === "yaml" ? " " : ""), [...path, step]];
      above(inner, at);
      const hasComma = style === "trailing" || (style === "plain" && index < members.length - 1);
      brackets(
        one,
        at,
        inner,
        inner + (style === "first" && index > 0 ? ", " : "") + pair(step, ""),
        hasComma ? "," : "",
      );
    });
    line(indent + (format === "yaml" ? " " : "") + close + end + beside(), path);
  }

  function block(value, path, indent, first = indent) {
    membersOf(value).forEach(([step, one], index) => {
      const [at, lead] = [[...path, step], index === 0 ? first : indent];
      if (lead === indent) above(indent, at);
      const start = typeof step === "number" ? `${lead}-` : `${lead}${keyOf(step)}:`;
      if (one === null && draw.below(2)) line(start + beside(), at);
      else if (one === "l1\nl2" && draw.below(2))
        for (const text of [`${start} |-${beside()}`, `${indent}  l1`, `${indent}  l2`]) line(text, at);
      else if (membersOf(one).length === 0 || draw.below(4) === 1) brackets(one, at, indent, `${start} `, "");
      else if (typeof step === "number" && draw.below(3) > 0) block(one, at, `${indent}  `, `${start} `);
      else {
        line(start + beside(), at);
        block(one, at, Array.isArray(one) && typeof step === "string" && draw.below(2) ? indent : indent + unit);
      }
    });
  }

  function table(value, path, indent) {
    const isTables = (one) => Array.isArray(one) && one.length > 0 && one.every(isDict);
    const headed = membersOf(value).filter(
      ([, one]) => (isDict(one) || isTables(one)) && (format === "ini" || draw.below(3) > 0),
    );
    const dotted = (one, at, name) => {
      if (isDict(one) && membersOf(one).length > 0 && draw.below(3) > 0)
        return membersOf(one).forEach(([key, part]) => dotted(part, [...at, key], `${name}.${keyOf(key)}`));
      above(indent, at);
      brackets(one, at, indent, indent + (format === "env" ? draw.one(["", "export "]) : "") + name + equals, "");
    };
    for (const [key, one] of membersOf(value))
      if (!headed.some(([other]) => other === key)) dotted(one, [...path, key], keyOf(key));
    for (const [key, one] of headed) {
      const name = [...path, key]
        .filter((step) => typeof step === "string")
        .map(keyOf)
        .join(".");
      for (const [at, body] of isDict(one)
        ? [[[...path, key], one]]
        : one.map((item, index) => [[...path, key, index], item])) {
        above("", at);
        line((isDict(one) ? `[${name}]` : `[[${name}]]`) + beside(), at);
        table(body, at, format === "toml" ? draw.one(["", unit]) : "");
      }
    }
  }

  if (format.startsWith("json")) brackets(top, [], "", "", "");
  else if (format === "yaml") block(top, [], "");
  else table(top, [], "");
  return lines.flatMap((one) => one.text.split("\n").map((text) => ({ ...one, text })));
}

/** A format, and a tape to make a file and a change from. */
export const tapes = fc.record({
  format: fc.constantFrom("json", "jsonc", "yaml", "yaml", "toml", "toml", "env", "ini"),
  tape: fc.array(fc.nat(59), { minLength: 40, maxLength: 400, size: "max" }),
  choices: fc.array(fc.nat(839), { minLength: 30, maxLength: 30 }),
  ending: fc.constantFrom("\n", "\r\n"),
  hasLastNewline: fc.boolean(),
});
