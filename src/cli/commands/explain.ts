import { joinWords, visible } from "../../base/text.js";
import { type Entry, entryText } from "../../docs/entry.js";
import { explainer } from "../../docs/explain.js";
import { formatKeyPath } from "../../docs/model/key-path.js";
import { followPath, type Found, isLeftOpen, nearestPaths, pathOfVariable } from "../../docs/model/look-up.js";
import { mainSpecs } from "../../docs/model/main-specs.js";
import { namesOf } from "../../docs/model/members.js";
import { allRoots } from "../../generate/roots.js";
import type { Rule } from "../../rules/rule.js";
import type { Command } from "../command.js";
import { Failure } from "../failure.js";
import { openSpecs } from "../open/open-specs.js";
import { paintFor } from "../terminal.js";

const MAX_GUESSES = 4;
const MAX_NAMES = 20;
const WIDEST = 100;

interface Attempt extends Found {
  name: string;
  root: Rule;
}

/** `specdir explain`. */
export const explain: Command<{ spec?: string }> = {
  name: "explain",
  arguments: "<path>",
  summary: "Print what one key is for, what it takes, and where it goes",
  flags: [{ flags: "--spec <name>", help: "the spec of the file; needed only if several have the path" }],
  examples: ["specdir explain database.timeout", 'specdir explain --spec service "upstreams[0].retries"'],
  async run([text = ""], options, terminal) {
    const catalog = await openSpecs(options, terminal);
    const names = options.spec === undefined ? mainSpecs(allRoots(catalog)).map(({ at }) => at.spec) : [options.spec];
    const attempts = names.map((name) => attempt(name, catalog.root(name, "describe"), text));
    const { root, value, rest } = choose(attempts, text);
    if (rest.length > 0) terminal.err.write(`any value is allowed inside ${visible(formatKeyPath(value.path))}\n`);
    const columns = Number(terminal.env.COLUMNS) || (terminal.out.isTerminal && process.stdout.columns) || 80;
    const layout = { width: Math.min(columns, WIDEST), paint: paintFor(terminal.out, terminal.env) };
    terminal.out.write(`${entryText(explainer(catalog)(root, value.path) as Entry, layout)}\n`);
    return 0;
  },
};

function attempt(name: string, root: Rule, text: string): Attempt {
  const found = followPath(root, text);
  const ofVariable = found.rest.length > 0 && /^\w+$/.test(text) ? pathOfVariable(root, text) : undefined;
  return { name, root, ...(ofVariable ? followPath(root, formatKeyPath(ofVariable)) : found) };
}

function choose(attempts: readonly Attempt[], text: string): Attempt {
  const whole = attempts.filter(({ rest, value }) => rest.length === 0 && value.path.length > 0);
  const [only, ...others] = whole.length > 0 ? whole : attempts.filter(isLeftOpen);
  if (only === undefined) throw new Failure(visible(`there is no key ${text || '""'}${hintFor(attempts)}`));
  if (others.length === 0) return only;
  const names = joinWords(
    [only, ...others].map(({ name }) => name),
    "and",
  );
  throw new Failure(visible(`${text} is a key of the specs ${names}: choose one with --spec`));
}

function hintFor(attempts: readonly Attempt[]): string {
  const guesses = [...new Set(attempts.flatMap((one) => nearestPaths(one.root, one)))];
  const few = (words: string[], most: number) =>
    words.length > most ? [...words.slice(0, most), `${words.length - most} more`] : words;
  if (guesses.length > 0) return ` (did you mean ${joinWords(few(guesses, MAX_GUESSES), "or")}?)`;
  const [{ value }] = attempts.toSorted((a, b) => b.value.path.length - a.value.path.length) as [Attempt];
  const names = few(namesOf(value), MAX_NAMES);
  const where = formatKeyPath(value.path) || "the top";
  return names.length > 0 ? ` (${where} has ${joinWords(names, "and")})` : ` (${where} has no keys)`;
}
