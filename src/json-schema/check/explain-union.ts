import { type Dict, getOwn } from "../../base/dict.js";
import { equal } from "../../rules/equal.js";
import type { Schema } from "../model/draft.js";
import { branchesOf, hasOnly, valuesAt } from "../model/outline.js";
import { DICT, kindOf, NUMBER } from "../../rules/kind.js";
import { type Explainer, jsonKindOf } from "./explainer.js";
import { type Mistake, needsOneOf, placeOf, unexpected, unknownKey } from "./mistakes.js";
import { givenKeys } from "./unevaluated.js";

const MAX_JOINED = 4;

interface Candidate {
  schema: Schema;
  mistakes: Mistake[];
}

/** The branches that a value which passes none of them was meant as, and its mistakes. */
export function explainUnion(explainer: Explainer, branches: readonly Schema[], value: unknown) {
  const all = flatten(explainer, branches, value).map((schema) => ({
    schema,
    mistakes: explainer.explain(schema, value),
  }));
  // Only a value that cannot be known yet fails with no mistake.
  const open = all.find(({ mistakes }) => mistakes.length === 0);
  if (open) return { meant: [open.schema], mistakes: [] };
  let candidates = all.filter(({ mistakes }) => !mistakes.some((one) => isOfOtherKind(one, value)));
  if (candidates.length === 0) return { meant: [], mistakes: [merge(all.map((one) => at(one, []) as Mistake))] };

  if (jsonKindOf(value) === DICT) {
    const dict = value as Dict;
    const tags = tagsOf(explainer, candidates, dict);
    for (const tag of tags) {
      const lists = ({ schema }: Candidate) => valuesAt(explainer.tests.bundle, explainer.outline(schema), tag);
      const named = candidates.filter((one) => lists(one)?.some((allowed) => equal(allowed, dict[tag])));
      if (named.length > 0) candidates = named;
      else if (tag === tags[0] && candidates.every((one) => at(one, [tag]))) {
        const listing = candidates.filter(lists);
        return {
          meant: candidates.map(({ schema }) => schema),
          mistakes: [merge(listing.map((one) => at(one, [tag]) as Mistake))],
        };
      }
    }
    const count = (keys: Iterable<string>) => [...keys].filter((key) => getOwn(dict, key) !== undefined).length;
    candidates = best(candidates, ({ schema }) => count(explainer.outline(schema).required));
    candidates = best(candidates, ({ schema }) => count(keysKnownTo(explainer, schema)));
    candidates = best(
      candidates,
      ({ mistakes }) => -mistakes.filter(({ code, path }) => code === "unknown" && path.length === 1).length,
    );
  }
  return { meant: candidates.map(({ schema }) => schema), mistakes: agree(candidates) };
}

/** The keys that a schema names, in any of its branches and conditions. */
export function keysKnownTo(explainer: Explainer, top: Schema): Set<string> {
  const keys = new Set<string>();
  const schemas = new Set([top]);
  for (const schema of schemas) {
    const { parts, keys: named, required } = explainer.outline(schema);
    for (const key of [...named.keys(), ...required]) keys.add(key);
    for (const one of parts.flatMap((part) => [part.anyOf, part.oneOf, part.then, part.else]).flat())
      if (one !== undefined) schemas.add(one as Schema);
  }
  return keys;
}

/** A branch that is only a union, of which nothing holds, stands for its own branches. */
function flatten(explainer: Explainer, branches: readonly Schema[], value: unknown): Schema[] {
  return branches.flatMap((branch) => {
    const outline = explainer.outline(branch);
    const unions = outline.parts.filter(branchesOf);
    const inner =
      unions.length === 1 && (hasOnly(outline, "anyOf") || hasOnly(outline, "oneOf")) && branchesOf(unions[0] as Dict);
    return inner && !inner.some((one) => explainer.holds(one, value)) ? flatten(explainer, inner, value) : [branch];
  });
}

function isOfOtherKind({ code, path, allowed = [], kinds = 0 }: Mistake, value: unknown): boolean {
  const kind = kindOf(value) & NUMBER ? NUMBER : kindOf(value);
  if (path.length > 0) return false;
  return (
    code === "conflict" ||
    ((code === "type" || code === "values") && !(kinds & kindOf(value)) && !allowed.some((one) => kindOf(one) & kind))
  );
}

/** The keys of a dict whose values tell the candidates apart, those that most of them list first. */
function tagsOf(explainer: Explainer, candidates: readonly Candidate[], dict: Dict): string[] {
  const tags = givenKeys(dict).map((key) => {
    const lists = candidates
      .map(({ schema }) => valuesAt(explainer.tests.bundle, explainer.outline(schema), key))
      .filter(Boolean);
    return { key, count: lists.some((list) => !equal(list, lists[0])) ? lists.length : 0 };
  });
  return tags
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
    .map(({ key }) => key);
}

/** What to report when several candidates are as likely as each other. */
function agree(candidates: readonly Candidate[]): Mistake[] {
  const [first, ...others] = candidates as [Candidate, ...Candidate[]];
  if (others.length === 0) return first.mistakes;
  const shared = first.mistakes.filter(({ path }) => others.every((other) => at(other, path)));
  const isLack = ({ code, path, needs }: Mistake) => code === "missing" && path.length === (needs ? 0 : 1);
  if (shared.some((one) => !one.needs)) {
    const places = new Map(shared.map(({ path }) => [placeOf(path), path]));
    return [...places.values()].map((path) => merge(candidates.map((one) => at(one, path) as Mistake)));
  }
  const lacking = candidates.filter(({ mistakes }) => mistakes.every(isLack));
  if (lacking.length > 1 && lacking.length === candidates.length) {
    const setsOf = ({ mistakes }: Candidate) =>
      mistakes.find(({ needs }) => needs)?.needs ?? [mistakes.map(({ path }) => String(path[0]))];
    return [needsOneOf(lacking.flatMap(setsOf))];
  }
  const deepest = best(candidates, ({ mistakes }) =>
    Math.min(...mistakes.slice(0, 100).map(({ path }) => path.length)),
  );
  return (best(deepest, ({ mistakes }) => -mistakes.length)[0] as Candidate).mistakes;
}

/** One mistake for several at one place, of which mending any would do. */
function merge(given: readonly Mistake[]): Mistake {
  const real = given.filter(({ code }) => code !== "conflict" && code !== "unknown");
  const [first = given[0] as Mistake] = real;
  const allowed = (real.length > 0 ? real : given).flatMap((one) => one.allowed ?? []);
  if (real.length === 0 && first.message === unknownKey("", []).message)
    return { ...unknownKey(String(first.path.at(-1)), [...new Set(allowed as string[])]), path: first.path };
  const isKind = ({ code }: Mistake) => code === "type" || code === "values";
  const kinds = real.filter(isKind);
  const expected = kinds[0] && {
    ...unexpected(
      kinds[0].found,
      kinds.reduce((all, one) => all | (one.kinds ?? 0), 0),
      allowed,
    ),
    path: first.path,
  };
  const parts = [expected ?? [], real.filter((one) => !isKind(one))].flat();
  const wishes = [...new Set(parts.map(({ message }) => message))];
  if (wishes.length < 2 || !wishes.every((message) => message.startsWith("must "))) return parts[0] ?? first;
  const message = `must ${wishes
    .slice(0, MAX_JOINED)
    .map((one) => one.slice("must ".length))
    .join(", or ")}`;
  const shown = parts.find((one) => "found" in one) ?? first;
  return { ...shown, code: "any_of", message, redacted: "fits none of its alternatives" };
}

function at({ mistakes }: Candidate, path: Mistake["path"]): Mistake | undefined {
  return mistakes.find((one) => equal(one.path, path));
}

function best(candidates: readonly Candidate[], score: (candidate: Candidate) => number): Candidate[] {
  const scores = candidates.map(score);
  const highest = Math.max(...scores);
  return candidates.filter((_, index) => scores[index] === highest);
}
