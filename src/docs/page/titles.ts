import type { Block } from "../../rules/block.js";
import { slugOf } from "../markdown/anchors.js";
import { asLabel, type Inline, plainText } from "../markdown/inline.js";
import { parseComment } from "../markdown/parse-comment.js";
import { tidy } from "../markdown/tidy.js";
import { formatKeyPath } from "../model/key-path.js";
import { dictForms } from "../model/members.js";
import type { Section } from "../model/sections.js";
import { tagOf, formatWhen } from "../words/word-when.js";
import { showValue, type Wording } from "../words/wording.js";

const FEW_USES = 3;

/** What a section is called. */
export interface Naming {
  title: Inline[];
  /** The words of a link to it from the type of a key. */
  label: Inline[];
}

/** A spec's title, or else its name. */
export function titleOf({ settings, at }: Block): Inline[] {
  const title = tidy(asLabel(parseComment(settings.title ?? "")));
  return asHeading(title.length > 0 ? title : [at.spec], "Spec ");
}

/** A heading without a letter would have no anchor, so it starts with a `noun`. */
export function asHeading(words: Inline[], noun: string): Inline[] {
  return tidy(/[^-]/.test(slugOf(plainText(tidy(words)))) ? words : [noun, ...words]);
}

/** Names the sections of a page. One without a title of its own is called by its path. */
export function nameSections(sections: readonly Section[], wording: Wording): Map<Section, Naming> {
  const namings = new Map(sections.map((section) => [section, nameSection(section, wording)]));
  const namesakes = new Map<string, Section[]>();
  for (const [section, { title }] of namings)
    namesakes.set(plainText(title), [...(namesakes.get(plainText(title)) ?? []), section]);
  for (const same of [...namesakes.values()].filter(({ length }) => length > 1)) {
    const roots = same.map(({ places }) => places[0]?.root as Section);
    const places = same.map(({ places }) => formatKeyPath(places[0]?.path ?? []));
    for (const [at, section] of same.entries()) {
      if (section.depth === 0) continue;
      const naming = namings.get(section) as Naming;
      const inFile = new Set(roots).size === same.length && [" in ", ...titleOf((roots[at] as Section).spec)];
      const atPath = new Set(places).size === same.length && [" at ", { code: places[at] as string }];
      naming.title = [...naming.title, ...(inFile || atPath || [`, form ${at + 1}`])];
      if (!inFile && !atPath) naming.label = [`form ${at + 1}`];
    }
  }
  return namings;
}

function nameSection({ spec, depth, places: [place], uses, rows }: Section, wording: Wording): Naming {
  if (depth === 0 || spec.settings.title?.trim() || !place?.use) return { title: titleOf(spec), label: titleOf(spec) };
  const { value } = place.use;
  const forms = dictForms(value).filter(({ links }) => links.includes(spec));
  const [when, tag] = [formatWhen(forms, value, wording), tagOf(forms, value, wording)];
  const more = uses.length > FEW_USES && when.length === 0 ? ` and ${uses.length - 1} more` : "";
  const count = rows.filter((row) => row.depth === 0 && typeof row.step === "string").length;
  return {
    title: asHeading([{ code: formatKeyPath(place.path) }, " ", ...when, more], "Key "),
    label: tag
      ? [{ code: `${tag.key}: ${showValue(tag.values[0])}` }, tag.values.length > 1 ? " and others" : ""]
      : when.length > 0
        ? when
        : [count > 1 ? `${count} keys` : count === 1 ? "1 key" : "details"],
  };
}
