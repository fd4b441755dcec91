import { dictOf, getOwn, isDict, orderedEntries, overlay } from "../../base/dict.js";
import { formatKeyPath, type KeyStep } from "../../base/path.js";
import { oncePer } from "../../base/remembering.js";
import type { SpecSecrets } from "../../secrets/spec-secrets.js";
import { distinct, equal } from "../../rules/deep-values.js";
import { defaultInside, NO_DEFAULT, type OwnDefault, type PlacedDefault } from "../graph/key-graph.js";
import type { Inline } from "../markdown/inline.js";
import { type KeyInValue, type Value, valueOf, type Variant, wholeReach } from "../model/forms.js";
import { isStatedDefault } from "../model/limits.js";
import { dictForms, keyNamesOf, memberAt } from "../model/members.js";
import { formatWhen, tagOf } from "./conditions.js";
import type { DocsContext } from "./context.js";
import { asNotes, type KeyNote } from "./notes.js";
import { withFolds } from "./values.js";

const MAX_FILLED = 16;

/** The default that the rules of a key give it, without its secrets. */
export function writtenDefault({ rules }: Value, specSecrets: SpecSecrets): unknown {
  const defaults = rules.map((rule) => specSecrets.shown(rule, isStatedDefault(rule) ? "example" : "default"));
  return defaults.find((one) => one !== undefined);
}

/**
 * What a key is if it is left out: its default, with the defaults of the keys inside that. `undefined` if it has none,
 * or if they are so many that their own entries tell it better.
 */
export function filledDefault(value: Value, specSecrets: SpecSecrets): unknown {
  let room = MAX_FILLED;
  const fill = (outer: Value, given: unknown): unknown => {
    if (!isDict(given) || room < 0) return given;
    const whole = valueOf([outer.rules], outer.path, wholeReach(outer));
    const entries = orderedEntries(given);
    for (const name of dictForms(whole).length === 1 ? keyNamesOf(whole) : []) {
      const inner = room < 0 ? undefined : memberAt(whole, name);
      if (inner === undefined || inner.variants[0]?.when) continue;
      const own = getOwn(given, name);
      const member = overlay(writtenDefault(inner.value, specSecrets), own);
      if (own === undefined && member !== undefined) room--;
      if (member !== undefined) entries.push([name, fill(inner.value, member)]);
    }
    return dictOf(entries);
  };
  const written = writtenDefault(value, specSecrets);
  const filled = fill(value, written);
  if (room >= 0) return filled;
  return Object.keys(written as object).length > 0 ? written : undefined;
}

/** Tells whether a key is a section, which is always there, and holds a key that must be given. */
export function holdsRequired({ rules }: Value): boolean {
  const sections = new Set(rules.length === 1 ? rules : []);
  for (const section of sections) {
    const inside = equal(section.default, {}) ? (section.onDict?.fields ?? []) : [];
    if (inside.some(({ rule }) => rule.required)) return true;
    for (const { rule } of inside) sections.add(rule);
  }
  return false;
}

/** The condition of each variant of a key whose rule depends on the rest of its dict; `undefined` if one has none. */
export function variantLabels({ step, parent, variants }: KeyInValue, context: DocsContext): Inline[][] | undefined {
  if (variants.length < 2 || variants.some(({ within }) => tagOf(within, parent, context, step))) return undefined;
  const labels = variants.map(({ when, within }) => (when ? withFolds(when) : formatWhen(within, parent, context)));
  return labels.some((label) => label.length === 0) ? undefined : labels;
}

/** What the rules of a key say about leaving it out. A default that depends on the form of its dict is left to the notes. */
export const ownDefault = oncePer((member: KeyInValue, context: DocsContext): OwnDefault => {
  const { step, value, variants } = member;
  const isSecret = value.rules.some(context.isHidden);
  // The validator fills no default for an item, or for a key that it cannot name.
  if (typeof step !== "string") return { presence: "open", isSecret };
  const ofVariant = ({ rules }: Variant) => filledDefault(valueOf([rules], value.path, value), context.specSecrets);
  const isDivided = variantLabels(member, context) && distinct(variants.map(ofVariant)).length > 1;
  const isThere = value.rules.some((rule) => rule.required || isDict(rule.default) || isStatedDefault(rule));
  return {
    value: isDivided || holdsRequired(value) ? undefined : filledDefault(value, context.specSecrets),
    presence: isThere ? "always" : "optional",
    isSecret,
  };
});

/** The default of a value at its path. `start` is that of the value at which the path starts. */
export function defaultOf({ member, path }: Value, context: DocsContext, start = NO_DEFAULT): PlacedDefault {
  if (member === undefined) return start;
  const outer = defaultOf(member.parent, context, start);
  return defaultInside(outer, path.at(-1) as KeyStep, ownDefault(member, context));
}

/** The note for a default that applies only inside a block that may be left out. */
export function formatOnlyWith({ value, onlyWith }: PlacedDefault): KeyNote[] {
  if (value === undefined || onlyWith === undefined) return [];
  return asNotes(["the default applies only if ", { code: formatKeyPath(onlyWith) }, " is given"]);
}
