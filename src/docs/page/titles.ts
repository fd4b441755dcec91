import { formatKeyPath } from "../../base/path.js";
import { plural } from "../../base/text.js";
import type { Block } from "../../rules/block.js";
import { groupBy } from "../graph/collections.js";
import { showValue } from "../graph/snippet.js";
import { slugOf } from "../markdown/anchors.js";
import { asLabel, type Inline, plainText, tidy } from "../markdown/inline.js";
import { parseComment } from "../markdown/parse-comment.js";
import { dictForms } from "../model/members.js";
import type { DocsSection } from "../model/sections.js";
import { formatWhen, tagOf } from "../words/conditions.js";
import type { DocsContext } from "../words/context.js";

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
export function nameSections(sections: readonly DocsSection[], context: DocsContext): Map<DocsSection, Naming> {
  const namings = new Map(sections.map((section) => [section, nameSection(section, context)]));
  const namesakes = groupBy(sections, (section) => plainText(namings.get(section)?.title ?? []));
  for (const same of [...namesakes.values()].filter(({ length }) => length > 1)) {
    const roots = same.map(({ places }) => places[0]?.root as DocsSection);
    const places = same.map(({ places }) => formatKeyPath(places[0]?.path ?? []));
    for (const [at, section] of same.entries()) {
      if (section.depth === 0) continue;
      const naming = namings.get(section) as Naming;
      const inFile = new Set(roots).size === same.length && [" in ", ...titleOf((roots[at] as DocsSection).spec)];
      const atPath = new Set(places).size === same.length && [" at ", { code: places[at] as string }];
      naming.title = [...naming.title, ...(inFile || atPath || [`, form ${at + 1}`])];
      if (!inFile && !atPath) naming.label = [`form ${at + 1}`];
    }
  }
  return namings;
}

function nameSection({ spec, depth, places: [place], uses, rows }: DocsSection, context: DocsContext): Naming {
  if (depth === 0 || spec.settings.title?.trim() || !place?.use) return { title: titleOf(spec), label: titleOf(spec) };
  const { value } = place.use;
  const forms = dictForms(value).filter(({ links }) => links.includes(spec));
  const [when, tag] = [formatWhen(forms, value, context), tagOf(forms, value, context)];
  const more = uses.length > FEW_USES && when.length === 0 ? ` and ${uses.length - 1} more` : "";
  const count = rows.filter((row) => row.depth === 0 && typeof row.step === "string").length;
  const title = asHeading([{ code: formatKeyPath(place.path) }, " ", ...when, more], "Key ");
  if (tag) {
    const code = `${tag.key}: ${showValue(tag.values[0])}`;
    return { title, label: [{ code }, tag.values.length > 1 ? " and others" : ""] };
  }
  return { title, label: when.length > 0 ? when : [count > 0 ? plural(count, "key") : "details"] };
}
