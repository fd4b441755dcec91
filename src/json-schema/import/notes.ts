import type { Dict } from "../../base/dict.js";
import { equal } from "../../rules/equal.js";
import type { Settings, WrittenRule } from "../../rules/spec.js";

const isText = (value: unknown): value is string => typeof value === "string" && value.trim() !== "";

function textOf(schemas: readonly Dict[], ...keywords: string[]): string | undefined {
  return schemas
    .flatMap((schema) => keywords.map((keyword) => schema[keyword]))
    .find(isText)
    ?.trim();
}

const descriptionOf = (schemas: readonly Dict[]) => textOf(schemas, "markdownDescription", "description");

/** The title and comment of a spec, from the schemas of its value, outer ones first. */
export function headingOf(schemas: readonly Dict[]): Settings {
  const [title, comment] = [textOf(schemas, "title"), descriptionOf(schemas)];
  return { ...(title && { title }), ...(comment && { comment }) };
}

/** What the schemas of a value say for the docs. */
export function notesOf(schemas: readonly Dict[]): WrittenRule {
  const comment = descriptionOf(schemas) ?? textOf(schemas, "title");
  const example = schemas
    .flatMap(({ examples }) => (Array.isArray(examples) ? examples : []))
    .find((one) => one !== null);
  const secret = schemas.some(({ writeOnly, format }) => writeOnly === true || format === "password");
  return { ...(secret && { secret }), ...(example !== undefined && { example }), ...(comment && { comment }) };
}

/** Whether the schemas of a key deprecate it, and with what advice. */
export function deprecationOf(schemas: readonly Dict[]): WrittenRule {
  const deprecated =
    textOf(schemas, "deprecationMessage", "deprecated") ?? schemas.some((one) => one.deprecated === true);
  return deprecated ? { deprecated } : {};
}

/** An alternative for each of some values, if the schemas say what they mean, as editors let them. */
export function meaningsOf(schemas: readonly Dict[], values: readonly unknown[]): WrittenRule[] | undefined {
  for (const { enum: listed, markdownEnumDescriptions, enumDescriptions } of schemas) {
    const meanings = markdownEnumDescriptions ?? enumDescriptions;
    if (!Array.isArray(listed) || !Array.isArray(meanings) || !meanings.some(isText)) continue;
    return values.map((value) => {
      const meaning: unknown = meanings[listed.findIndex((one) => equal(one, value))];
      return { values: [value], ...(isText(meaning) && { comment: meaning.trim() }) };
    });
  }
  return undefined;
}
