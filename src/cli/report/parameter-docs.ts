import { textOf } from "../../base/finding.js";
import { type Inline, joinInline } from "../../docs/markdown/inline.js";
import { parseComment } from "../../docs/markdown/parse-comment.js";
import { writeTable } from "../../docs/markdown/table.js";
import { writeMarkdown } from "../../docs/markdown/write-markdown.js";
import type { ParameterModel } from "../../parameters/model.js";
import type { Label, Parameter, ParameterValidator } from "../../parameters/parameter.js";
import { keyOf, type LabelValue, type StoredValue } from "../../parameters/value-table.js";
import { literal } from "../../rules/describe.js";
import { formatSide } from "../../rules/keys/range.js";

// A table that is wider than this no longer fits a page.
const MAX_COLUMNS = 8;

/** Markdown with a section for each parameter: what it is, what it must keep to, and its values by their labels. */
export function parameterDocs(model: ParameterModel): string {
  const sections = Array.from(model.parameters.values(), (parameter) => {
    const { title, description, notes } = parameter.written;
    return [
      `## ${writeMarkdown([{ code: parameter.name }, title.trim() && `: ${title}`], "heading")}`,
      ...[description, notes].map((text) => writeMarkdown(parseComment(text ?? ""), "prose")),
      writeMarkdown(summaryOf(parameter), "prose"),
      tableOf(model, parameter),
    ];
  });
  return `${["# Parameters", ...sections.flat()].filter(Boolean).join("\n\n")}\n`;
}

function summaryOf({ type, dims, validators, written }: Parameter): Inline[] {
  const ending = written.indexed ? ", indexed." : ".";
  const typing: Inline[] = ["Type: ", "list of ".repeat(dims), { code: type.name }, ending];
  const limits = formatLimits(validators, type.name === "date");
  return limits.length === 0 ? typing : [...typing, " Limits: ", ...joinInline(limits, "; "), "."];
}

function formatLimits(validators: readonly ParameterValidator[], isDate: boolean): Inline[][] {
  return validators.flatMap((validator): Inline[][] => {
    if (validator.kind === "broken") return [[textOf(validator.finding.message)]];
    if (validator.kind === "when") {
      const { reference, words, then, otherwise } = validator;
      const subject = reference === "default" ? "its present value" : { code: reference.name };
      const where = (limit: Inline[], verb: string) => [...limit, " when ", subject, ` ${verb} ${words}`];
      return [
        ...formatLimits(then, isDate).map((limit) => where(limit, "is")),
        ...formatLimits(otherwise, isDate).map((limit) => where(limit, "is not")),
      ];
    }
    const level = validator.severity === "warning" ? " (a warning)" : "";
    if (validator.kind === "choice") return [[...validator.step.words(), level]];
    const { side, reference, value } = validator;
    const named = reference === "default" ? "its present value" : reference && { code: reference.name };
    return [[`${formatSide(side, isDate)} `, named ?? formatCell(value), level]];
  });
}

/** With several labels, the last goes across the top if it has few values. */
function tableOf(model: ParameterModel, { table }: Parameter): string {
  if (table.isEmpty) return "It has no values.";
  const entries = [...table.entries];
  const labels = model.labels.filter(({ position }) => table.variesBy(position));
  const last = labels.at(-1);
  const heads = last ? sortedValues(last, entries) : [];
  const across = labels.length > 1 && heads.length <= MAX_COLUMNS ? last : undefined;
  const down = across ? labels.slice(0, -1) : labels;

  const positions = down.map(({ position }) => position);
  const rows = new Map<string, { first: StoredValue; cells: Inline[] }>();
  for (const entry of sortedEntries(down, entries)) {
    const key = keyOf(entry.labels, positions);
    const row = rows.get(key) ?? { first: entry, cells: [] };
    row.cells[across ? heads.indexOf(entry.labels[across.position]) : 0] = formatCell(entry.value);
    rows.set(key, row);
  }
  const columns = across ? heads.map((value) => [`${across.name}: `, formatLabel(value)]) : [["Value"]];
  const body = Array.from(rows.values(), ({ first, cells }) => [
    ...positions.map((position) => [formatLabel(first.labels[position])]),
    ...columns.map((_, column) => [cells[column] ?? ""]),
  ]);
  const all = [[...down.map(({ name }) => [name]), ...columns], ...body];
  return writeTable(all.map((row) => row.map((cell) => writeMarkdown(cell, "cell"))));
}

/** The values that a label takes among these entries, in the order of its choices or else rising. */
function sortedValues({ position, validators }: Label, entries: readonly StoredValue[]): (LabelValue | undefined)[] {
  const used = new Set(entries.map(({ labels }) => labels[position]));
  const choices = validators.find((validator) => validator.kind === "choice")?.choices as LabelValue[] | undefined;
  const rising = [...used].sort((a, b) => ((a as LabelValue) < (b as LabelValue) ? -1 : 1));
  return [...new Set([undefined, ...(choices ?? []), ...rising])].filter((value) => used.has(value));
}

function sortedEntries(labels: readonly Label[], entries: readonly StoredValue[]): readonly StoredValue[] {
  return labels.reduceRight((sorted, label) => {
    const ranks = new Map(sortedValues(label, entries).map((value, rank) => [value, rank]));
    const rankOf = (entry: StoredValue) => ranks.get(entry.labels[label.position]) as number;
    return sorted.toSorted((a, b) => rankOf(a) - rankOf(b));
  }, entries);
}

function formatLabel(value: LabelValue | undefined): Inline {
  return value === undefined ? { style: "em", inside: ["any"] } : formatCell(value);
}

/** A text whose spaces a table would lose is shown in quotes. */
function formatCell(value: unknown): Inline {
  if (typeof value === "object" || (typeof value === "string" && !/^\S+(?: \S+)*$/.test(value)))
    return { code: literal(value) };
  return String(value);
}
