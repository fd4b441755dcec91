import { formatKeyPath, ITEM } from "../../base/path.js";
import { oncePer } from "../../base/remembering.js";
import { variablesOf } from "../../config/variables/variables.js";
import type { Catalog } from "../../link/catalog.js";
import type { Block } from "../../rules/block.js";
import { listOf } from "../../rules/spec.js";
import { showValue } from "../graph/snippet.js";
import { type Anchors, slugOf, slugOfPath } from "../markdown/anchors.js";
import { type Inline, plainText } from "../markdown/inline.js";
import { writeMarkdown } from "../markdown/write-markdown.js";
import { sameAs, valueOf, wholeReach } from "../model/forms.js";
import { dictForms } from "../model/members.js";
import { type DocsSection, rootsFirst } from "../model/sections.js";
import type { WrittenRow } from "../model/written-rules.js";
import { formatDeprecation } from "../words/comments.js";
import { formatWhen } from "../words/conditions.js";
import type { DocsContext } from "../words/context.js";
import { factsOf, formatSpecSettings, formatVariables } from "../words/facts.js";
import { asNotes, type KeyNote, runningText, unfolded } from "../words/notes.js";
import { formatWrittenType } from "../words/type.js";
import type { PageSubject } from "./page-key.js";
import { titleOf } from "./page.js";
import { evenOut, type OwnKeys, ownKeys, type RowData, rowData } from "./section-data.js";
import { type SpeckerData, speckerData } from "./specker-data.js";

/** One spec. */
export interface SpecData extends OwnKeys {
  name: string;
  /** Markdown: the `title`, or else the name. */
  title: string;
  anchor: string;
  /** How many chains lead to it from its root. */
  depth: number;
  /** Markdown, as written. */
  comment: string | null;
  /** Markdown: the settings, and where the spec is used, in sentences. */
  notes: string | null;
  files: string[];
  keys: KeyData[];
}

/** One rule of a spec. */
export interface KeyData extends RowData, OwnKeys {
  name: string;
  /** From the top of the section: `tls.cert`, `servers[].host`, `limits.*`. */
  path: string;
  anchor: string;
  /** How many rows it lies inside. */
  depth: number;
  /** As JSON. */
  example: string | null;
  /** Each as JSON. */
  values: string[];
  /** Markdown: all else that the rule says, in sentences. */
  notes: string | null;
  /** The environment variables that set it. */
  env: string[];
  specker: SpeckerData;
}

type WrittenSection = DocsSection<WrittenRow>;

/** What the view of a row depends on. */
interface ViewScope extends Omit<PageSubject, "sections"> {
  catalog: Catalog;
  linkTo(spec: Block): Inline;
}

/** Shows sections by their specs, with each rule as it is written, which is what templates get as `specs` and `contents`. */
export function specView(subject: PageSubject<WrittenRow>, catalog: Catalog, anchors: Anchors) {
  const sections = rootsFirst(subject.sections);
  const anchorOf = new Map(sections.map(({ spec }) => [spec, anchors.take(slugOf(plainText(titleOf(spec))))]));
  const linkTo = (spec: Block): Inline =>
    anchorOf.has(spec) ? { href: `#${anchorOf.get(spec)}`, inside: titleOf(spec) } : { code: spec.at.spec };
  const context = { ...subject.context, refer: (spec: Block) => [linkTo(spec)], omitsNames: true };
  const scope = { ...subject, catalog, context, linkTo };

  const viewOf = oncePer((section: WrittenSection): SpecData => {
    const { spec, depth, rows, top } = section;
    const anchor = anchorOf.get(spec) as string;
    const keys = rows.map((row) => {
      const slug = slugOfPath(formatKeyPath(row.value.path, "*"));
      return { ...keyView(row, section, scope), anchor: anchors.take(`${anchor}.${slug}`) };
    });
    return {
      ...ownKeys(spec.settings),
      name: spec.at.spec,
      title: writeMarkdown(titleOf(spec), "heading"),
      anchor,
      depth,
      comment: spec.settings.comment ?? null,
      notes: writeMarkdown(runningText(unfolded(formatSpecSettings(spec, top, context))), "prose") || null,
      files: listOf(spec.settings.files),
      keys,
    };
  });
  const specs = sections.map(viewOf);
  evenOut(specs);
  evenOut(specs.flatMap(({ keys }) => keys));
  return { specs, contents: subject.sections.map(viewOf) };
}

function keyView(row: WrittenRow, section: WrittenSection, scope: ViewScope): Omit<KeyData, "anchor"> {
  const { rule, step, value, depth, block } = row;
  const { context, catalog } = scope;
  const isNamed = typeof step === "string";
  const shown = (key: "default" | "example") => {
    const given = context.specSecrets.shown(rule, key);
    return given === undefined ? null : showValue(given);
  };
  const refer = (spec: Block): Inline[] | undefined => {
    const path = sameAs(value, spec);
    if (path) return ["the same as ", { code: formatKeyPath(path, "*") }];
    return spec === section.spec || !value.expands(spec, value.above.size) ? [scope.linkTo(spec)] : undefined;
  };
  const facts = factsOf(row, context);
  const inPlace = rule.block?.name === undefined || !refer(rule.block) ? rule.block?.settings : undefined;
  const comment = rule.comment ?? inPlace?.comment ?? inPlace?.title ?? null;
  const env = variablesOfRow(row, section, scope);
  const variables = rule.env.length > 0 || !rule.onDict?.fields.length ? formatVariables([rule], env) : [];
  const notes = unfolded([...formatChoices(row, context), ...facts.notes, ...variables]);
  const unnamed = block.fields.length > 0 ? "Any other key" : step === ITEM ? "Each item" : "Any key or item";
  const warning = formatDeprecation(rule.deprecated);
  const type = formatWrittenType(rule, refer);
  return {
    ...ownKeys(rule.written),
    ...rowData({ ...facts, type, comment: comment ?? (isNamed ? "" : unnamed), deprecated: rule.deprecated }, notes),
    required: isNamed && rule.required,
    default: isNamed ? shown("default") : null,
    name: isNamed ? step : "*",
    path: formatKeyPath(value.path, "*"),
    depth,
    example: shown("example"),
    values: ((context.specSecrets.shown(rule, "values") ?? []) as unknown[]).map(showValue),
    comment,
    notes: writeMarkdown([...warning, " ", ...runningText(notes)], "prose") || null,
    env,
    specker: speckerData(row, catalog, context.specSecrets, type),
  };
}

/** The environment variables that set a row's key: one for each place where its spec is used. */
function variablesOfRow({ rule, value }: WrittenRow, { places }: WrittenSection, { rootOf }: ViewScope): string[] {
  if (rule.env.length > 0) return [...rule.env];
  const names = places.flatMap(({ root, path }) => {
    const whole = [...path, ...value.path];
    const isNamed = whole.every((step) => typeof step === "string");
    return isNamed ? listOf(variablesOf(rootOf(root.spec.at.spec)).nameOf(whole)) : [];
  });
  return [...new Set(names)];
}

/** Says of which alternatives a row is a key, where others could be taken for them. */
function formatChoices({ choices }: WrittenRow, context: DocsContext): KeyNote[] {
  return choices.flatMap(({ path, rule, alternative }) => {
    const value = valueOf([[rule]], path, wholeReach(context));
    const own = dictForms(value).filter(({ rules }) => rules.includes(alternative));
    if (own.length === 0 || own.length === dictForms(value).length) return [];
    const when = formatWhen(own, value, context);
    const number = (rule.alternatives ?? []).indexOf(alternative) + 1;
    return asNotes(when.length > 0 ? ["only ", ...when] : [`only in form ${number}`]);
  });
}
