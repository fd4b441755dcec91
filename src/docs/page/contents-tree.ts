import { formatKeyPath } from "../../base/path.js";
import { groupBy } from "../graph/collections.js";
import { isItem } from "../graph/key-graph.js";
import { asLabel, type Inline, plainText } from "../markdown/inline.js";
import { escapeHtml, writeHtml } from "../markdown/write-html.js";
import type { DocsSection, KeyRow } from "../model/sections.js";
import type { PageKey } from "./page-key.js";
import type { PageGroup, PageSection } from "./page.js";

const MAX_DEPTH = 12;

interface Branch {
  label: Inline[];
  anchor: string;
  /** A topic or a file, which starts open. */
  isHeading: boolean;
  inside: Branch[];
}

/** The keys of a page as nested lists of HTML. The keys of a chained section stand under the first key that has them. */
export function contentsTree(page: readonly PageSection[]): string {
  const owned = groupBy(page, ({ section: { places } }) => places[0]?.use?.row ?? places[0]?.use?.from);

  const chained = (owner: KeyRow | DocsSection, depth: number): Branch[] => {
    const sections = depth < MAX_DEPTH ? (owned.get(owner) ?? []) : [];
    if (sections.length === 1) return ofSection(sections[0] as PageSection, depth + 1);
    return sections.map((own) => ({
      label: own.label,
      anchor: own.anchor,
      isHeading: false,
      inside: ofSection(own, depth + 1),
    }));
  };
  const ofSection = ({ groups, section }: PageSection, depth: number): Branch[] => [
    ...groups.flatMap((group): Branch[] => {
      const inside = ofGroup(group, depth);
      return group.title ? [{ label: group.title, anchor: group.anchor, isHeading: true, inside }] : inside;
    }),
    ...chained(section, depth),
  ];
  const ofGroup = ({ keys }: PageGroup, depth: number): Branch[] => {
    const top: Branch[] = [];
    const branches = new Map<KeyRow | undefined, Branch>();
    for (const key of keys) {
      let above = key.row.above;
      while (above && !branches.has(above)) above = above.above;
      const branch = {
        label: labelOf(key, above),
        anchor: key.anchor,
        isHeading: false,
        inside: chained(key.row, depth),
      };
      branches.set(key.row, branch);
      (branches.get(above)?.inside ?? top).push(branch);
    }
    return top;
  };

  const roots = page.filter(({ section }) => section.depth === 0);
  return listOf(
    roots.map((own) => ({ label: own.title, anchor: own.anchor, isHeading: true, inside: ofSection(own, 0) })),
  );
}

function labelOf({ row }: PageKey, above: KeyRow | undefined): Inline[] {
  const steps = row.value.path.slice(above?.value.path.length ?? 0);
  return [{ code: formatKeyPath(steps.slice(steps.findIndex((step) => !isItem(step)))) }];
}

function listOf(branches: readonly Branch[]): string {
  const items = branches.map(({ label, anchor, isHeading, inside }) => {
    const link = `<a href="#${anchor}"${isHeading ? ' class="topic"' : ""}>${writeHtml(asLabel(label))}</a>`;
    const summary = `<summary aria-label="Keys of ${escapeHtml(plainText(label))}"></summary>`;
    const fold = inside.length > 0 ? `<details${isHeading ? " open" : ""}>${summary}\n${listOf(inside)}</details>` : "";
    return `<li>${link}${fold}</li>`;
  });
  return `<ul>${items.join("\n")}</ul>`;
}
