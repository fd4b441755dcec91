import { escapeKey } from "../../rules/spec.js";
import { Anchors, slugOf } from "../markdown/anchors.js";
import type { Target } from "../by-spec/spec-data.js";
import { formatKeyPath } from "../model/key-path.js";
import { lenderOf } from "../model/main-specs.js";
import type { Row } from "../model/rows.js";
import type { Section } from "../model/sections.js";
import type { TakeAnchor } from "./page.js";

/** The anchors of the HTML page. A key has one after its path, and keeps those that it has by its spec. */
export class HtmlAnchors {
  private readonly taken = new Anchors();
  private readonly bySpec = new Map<Section | Row, string[]>();
  private readonly reserved = new Set<string>();

  constructor(sections: readonly Section[], targets: readonly Target[], isShown: (row: Row) => boolean) {
    const find = finder(sections);
    for (const target of targets) {
      const [section, row] = find(target);
      // A parent without an entry is followed by its first key.
      const owner = (row && section.rows.slice(section.rows.indexOf(row)).find(isShown)) ?? section;
      this.bySpec.set(owner, [...(this.bySpec.get(owner) ?? []), target.anchor]);
      this.reserved.add(this.taken.take(target.anchor));
    }
  }

  readonly take: TakeAnchor = (words, { section, row, group }) => {
    const slug = words.replaceAll("[]", "").replace(/[^.]+/g, (step) => slugOf(step) || "_");
    const own = group === undefined ? (this.bySpec.get(row ?? section) ?? []) : [];
    if (own.includes(slug)) return slug;
    return (
      (row === undefined || !this.reserved.has(slug) ? undefined : own[0]) ??
      this.taken.take(row ? slug : `${slug}-keys`)
    );
  };

  /** The anchors that must lead to a heading beside its `own`. */
  others(owner: Section | Row, own: string): string[] {
    return (this.bySpec.get(owner) ?? []).filter((anchor) => anchor !== own);
  }
}

/** Finds where the page speaks of a spec or of one of its rules: at that key, or else at the first that uses it. */
function finder(sections: readonly Section[]): (target: Target) => [Section, Row?] {
  const places = new Map<unknown, [Section, Row][]>();
  for (const section of sections) {
    for (const row of section.rows) {
      const { forms } = row.value;
      const rules = new Set([...row.variants.flatMap((one) => one.rules), ...forms.flatMap((form) => form.rules)]);
      for (const key of [...rules, ...[...rules].map(lenderOf), ...forms.flatMap(({ blocks }) => blocks)])
        if (key !== undefined) (places.get(key) ?? places.set(key, []).get(key))?.push([section, row]);
    }
  }
  return ({ spec, row }) => {
    const own = sections.find((section) => section.spec === spec);
    const ofSpec: [Section, Row?] = own ? [own] : (places.get(spec)?.[0] ?? [sections[0] as Section]);
    if (row === undefined) return ofSpec;
    const uses = places.get(row.rule) ?? places.get(`${spec.name}#${escapeKey(String(row.steps[0]))}`) ?? [];
    const path = formatKeyPath(row.steps);
    return (
      uses.find(([section, { value }]) => section === own && formatKeyPath(value.path) === path) ?? uses[0] ?? ofSpec
    );
  };
}
