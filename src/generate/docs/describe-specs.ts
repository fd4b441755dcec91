import type { Block } from "../../rules/block.js";
import type { Rule } from "../../rules/rule.js";
import { listOf } from "../../rules/spec.js";
import type { Catalog } from "../../spec/catalog.js";
import { Anchors, slugOf } from "../markdown/anchors.js";
import { asLabel, type Inline, plainText } from "../markdown/inline.js";
import { parseComment } from "../markdown/parse-comment.js";
import { tidy } from "../markdown/tidy.js";
import { writeMarkdown } from "../markdown/write-markdown.js";
import { allRoots } from "../roots.js";
import { Concealment } from "../concealment.js";
import { describeKey } from "./describe-key.js";
import { evenOut, ownKeys } from "./own-keys.js";
import { planSections, type Section } from "./plan.js";
import { formatSteps, type Row } from "./rows.js";
import type { SpecData, TemplateData } from "./template-data.js";
import { variableNames } from "./variable-names.js";
import { wordSpec } from "./word-spec.js";
import { sentences, type Wording } from "./wording.js";

const TITLE = "Configuration reference";

/** Where on a page the docs are to stand. */
export interface Setting {
  /** The level of their headings. */
  level: number;
  /** The words of the headings before them, which have taken anchors. */
  headings: readonly string[];
}

/** Builds what a template gets of the named specs, or of all. Without a `setting`, they are a page of their own. */
export type Describe = (names: readonly string[], setting?: Setting) => TemplateData;

/** Prepares to describe the specs of a catalog, any number of times. */
export function describeSpecs(catalog: Catalog, flat: boolean): Describe {
  const all = allRoots(catalog);
  const context = { catalog, flat, all, concealment: new Concealment(all), variablesAt: variableNames(all) };
  return (names, setting) => describe(context, names, setting);
}

/** What is known of all specs, also of those that a page leaves out. */
interface Context {
  catalog: Catalog;
  flat: boolean;
  all: ReadonlyMap<string, Rule>;
  concealment: Concealment;
  variablesAt: ReturnType<typeof variableNames>;
}

function describe(context: Context, names: readonly string[], setting?: Setting): TemplateData {
  const { catalog, flat, all, concealment, variablesAt } = context;
  const tree = planSections(catalog, names, flat);
  const sections = [...tree.filter(({ depth }) => depth === 0), ...tree.filter(({ depth }) => depth > 0)];

  const anchors = new Anchors();
  for (const heading of setting?.headings ?? [TITLE]) anchors.take(slugOf(heading));
  const links = new Map(
    sections.map(({ block }) => {
      const inside = titleOf(block);
      return [block, { href: `#${anchors.take(slugOf(plainText(inside)))}`, inside }];
    }),
  );
  const linkTo = (spec: Block): Inline => links.get(spec) ?? { code: spec.at.spec };
  const wordingIn = (section: Section, row?: Row): Wording => ({
    concealment,
    refer(spec) {
      const steps = row?.above.get(spec);
      if (steps?.length) return ["the same as ", { code: formatSteps(steps) }];
      return spec === section.block || !section.expands(spec, row?.above.size ?? 1) ? [linkTo(spec)] : undefined;
    },
  });

  const described = new Map(
    sections.map((section): [Section, SpecData] => {
      const { block, depth, rows } = section;
      const { href, inside } = links.get(block) as { href: string; inside: Inline[] };
      const anchor = href.slice(1);
      const parents = listOf(block.settings.extends).map((name) => linkTo(all.get(name)?.block as Block));
      const notes = sentences(wordSpec(block, parents, wordingIn(section)));
      const keys = rows.map((row) => ({
        ...describeKey(row, variablesAt(row, block), catalog, wordingIn(section, row)),
        anchor: anchors.take(`${anchor}.${formatSteps(row.steps).replace(/[^.]+/g, (step) => slugOf(step) || "_")}`),
      }));
      const title = writeMarkdown(inside, "heading");
      const { comment = null, files } = block.settings;
      const own = { name: block.at.spec, title, anchor, depth, comment, files: listOf(files), keys };
      return [section, { ...ownKeys(block.settings), ...own, notes: writeMarkdown(notes, "prose") || null }];
    }),
  );
  const specs = [...described.values()];
  evenOut(specs);
  evenOut(specs.flatMap(({ keys }) => keys));
  const contents = tree.map((section) => described.get(section) as SpecData);
  return { title: setting ? null : TITLE, level: setting?.level ?? 2, flat, specs, contents };
}

function titleOf({ settings, at }: Block): Inline[] {
  const title = tidy(asLabel(parseComment(settings.title ?? "")));
  const words = title.length > 0 ? title : tidy([at.spec]);
  // A heading without a letter would have no anchor.
  return /[^-]/.test(slugOf(plainText(words))) ? words : tidy(["Spec ", ...words]);
}
