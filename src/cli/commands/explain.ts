import { formatKeyPath } from "../../base/path.js";
import { joinWords, visible } from "../../base/text.js";
import { entryText, explainer, type KeyEntry } from "../../docs/explain.js";
import { type KeyGraph, namesInNode } from "../../docs/graph/key-graph.js";
import {
  type FoundPath,
  isForbidden,
  isLeftOpen,
  lookUp,
  nearestPlaces,
  reachesKey,
} from "../../docs/graph/look-up.js";
import { keyGraphs } from "../../docs/key-graphs.js";
import type { KeyInValue } from "../../docs/model/forms.js";
import { mainSpecs } from "../../docs/model/specs.js";
import { docsContext } from "../../docs/words/context.js";
import { type Command, Failure } from "../command.js";
import { openSpecs } from "../open/open-specs.js";
import { paintFor } from "../terminal.js";

const MAX_GUESSES = 4;
const MAX_NAMES = 20;
const WIDEST = 100;

/** What the path leads to in one spec. */
interface Attempt extends FoundPath<KeyInValue> {
  name: string;
  graph: KeyGraph<KeyInValue>;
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
    const context = docsContext(catalog);
    const names = options.spec === undefined ? mainSpecs(context.specs).map(({ at }) => at.spec) : [options.spec];
    const graphOf = keyGraphs(context);
    const attempts = names.map((name) => {
      const graph = graphOf(catalog.root(name, "describe"));
      return { name, graph, ...lookUp(graph, text) };
    });
    const { name, place, rest } = choose(attempts, text);
    if (rest.length > 0) terminal.err.write(`any value is allowed inside ${visible(formatKeyPath(place.path))}\n`);
    const entry = explainer(catalog, context)(name, place.path) as KeyEntry;
    const columns = Number(terminal.env.COLUMNS) || (terminal.out.isTerminal && process.stdout.columns) || 80;
    const layout = { width: Math.min(columns, WIDEST), paint: paintFor(terminal.out, terminal.env) };
    terminal.out.write(`${entryText(entry, layout)}\n`);
    return 0;
  },
};

function choose(attempts: readonly Attempt[], text: string): Attempt {
  const whole = attempts.filter(reachesKey);
  const [only, ...others] = whole.length > 0 ? whole : attempts.filter(isLeftOpen);
  if (only === undefined) throw new Failure(visible(`there is no key ${text || '""'}${hintFor(attempts)}`));
  if (others.length === 0) return only;
  const names = [only, ...others].map(({ name }) => name);
  throw new Failure(visible(`${text} is a key of the specs ${joinWords(names, "and")}: choose one with --spec`));
}

function hintFor(attempts: readonly Attempt[]): string {
  const forbidden = attempts.find(isForbidden);
  if (forbidden) return ` (${formatKeyPath([...forbidden.place.path, ...forbidden.rest.slice(0, 1)])} is not allowed)`;
  const nearby = attempts.flatMap((one) => nearestPlaces(one.graph, one));
  const guesses = [...new Set(nearby.map(({ path }) => formatKeyPath(path)))];
  const few = (words: string[], most: number) =>
    words.length > most ? [...words.slice(0, most), `${words.length - most} more`] : words;
  if (guesses.length > 0) return ` (did you mean ${joinWords(few(guesses, MAX_GUESSES), "or")}?)`;
  const [{ place }] = attempts.toSorted((a, b) => b.place.path.length - a.place.path.length) as [Attempt];
  const names = few(namesInNode(place.node), MAX_NAMES);
  const where = formatKeyPath(place.path) || "the top";
  return names.length > 0 ? ` (${where} has ${joinWords(names, "and")})` : ` (${where} has no keys)`;
}
