import type { Block } from "../../rules/block.js";
import { ruleOfBlock } from "../../rules/rule.js";
import { listOf } from "../../rules/spec.js";
import type { Catalog } from "../../link/catalog.js";

import { type Anchors, slugOf } from "../markdown/anchors.js";
import { type Inline, plainText } from "../markdown/inline.js";
import { writeMarkdown } from "../markdown/write-markdown.js";
import { valueOf } from "../model/forms.js";
import { evenOut, ownKeys } from "../own-keys.js";
import { titleOf } from "../page/titles.js";
import type { SpecData } from "../template-data.js";
import { formatSpec } from "../words/word-spec.js";
import type { Wording } from "../words/wording.js";
import { describeKey, inSentences, type Scope } from "./describe-key.js";
import { planSections, type Section } from "./plan.js";
import { formatSteps, type Row } from "./rows.js";
import { variableNames } from "./variable-names.js";

/** What an anchor of these specs stands for: a spec, or one of its rows. */
export interface Target {
  anchor: string;
  spec: Block;
  row?: Row;
}

/** Describes each spec with its rules as they are written, which is what templates get as `specs` and `contents`. */
export function specData(catalog: Catalog, plain: Wording, names: readonly string[], flat: boolean, anchors: Anchors) {
  const tree = planSections(catalog, names, flat);
  const sections = [...tree.filter(({ depth }) => depth === 0), ...tree.filter(({ depth }) => depth > 0)];
  const variablesAt = variableNames(plain.specs);
  const links = new Map(
    sections.map(({ block }) => {
      const inside = titleOf(block);
      return [block, { href: `#${anchors.take(slugOf(plainText(inside)))}`, inside }];
    }),
  );
  const linkTo = (spec: Block): Inline => links.get(spec) ?? { code: spec.at.spec };
  const wording = { ...plain, refer: (spec: Block) => [linkTo(spec)], omitsNames: true };
  const scopeOf = (section: Section, row: Row): Scope => ({
    catalog,
    wording,
    expands: section.expands,
    refer(spec) {
      const steps = row.above.get(spec);
      if (steps?.length) return ["the same as ", { code: formatSteps(steps) }];
      return spec === section.block || !section.expands(spec, row.above.size) ? [linkTo(spec)] : undefined;
    },
  });

  const targets: Target[] = [];
  const described = new Map(
    sections.map((section): [Section, SpecData] => {
      const { block: spec, depth, rows, expands } = section;
      const { href, inside } = links.get(spec) as { href: string; inside: Inline[] };
      const anchor = href.slice(1);
      targets.push({ anchor, spec });
      const keys = rows.map((row) => {
        const slug = formatSteps(row.steps).replace(/[^.]+/g, (step) => slugOf(step) || "_");
        const target = { anchor: anchors.take(`${anchor}.${slug}`), spec, row };
        targets.push(target);
        return { ...describeKey(row, variablesAt(row, spec), scopeOf(section, row)), anchor: target.anchor };
      });
      const top = valueOf([[ruleOfBlock(spec)]], [], { above: new Map(), expands });
      const notes = writeMarkdown(inSentences(formatSpec(spec, top, wording)), "prose") || null;
      const { comment = null, files } = spec.settings;
      const own = { name: spec.at.spec, title: writeMarkdown(inside, "heading"), anchor, depth, comment, notes };
      return [section, { ...ownKeys(spec.settings), ...own, files: listOf(files), keys }];
    }),
  );
  const specs = [...described.values()];
  evenOut(specs);
  evenOut(specs.flatMap(({ keys }) => keys));
  return { specs, contents: tree.map((section) => described.get(section) as SpecData), targets };
}
