/** The members of a union type, as TypeScript. With none, no value fits. */
export type Union = string[];

/** The type of a dict that nothing more is known of. */
export const ANY_DICT = "{ [key: string]: unknown }";

/** The type of a list that nothing more is known of. */
export const ANY_LIST = "unknown[]";

/** A union as TypeScript. */
export function unionText(union: Union): string {
  return distinct(union).join(" | ") || "never";
}

/** The type of a list of these. */
export function listOf(items: Union): string {
  return `${operand(items)}[]`;
}

/** The lists or dicts that are in all of these unions. */
export function intersection(unions: Union[]): Union {
  if (unions.some((union) => union.length === 0)) return [];
  const telling = unions.filter((union) => !union.some((one) => [ANY_DICT, ANY_LIST, "unknown"].includes(one)));
  return telling.length > 1 ? [`(${telling.map(operand).join(" & ")})`] : (telling[0] ?? unions[0] ?? []);
}

function operand(union: Union): string {
  return distinct(union).length > 1 ? `(${unionText(union)})` : unionText(union);
}

function distinct(union: Union): Union {
  if (union.includes("unknown")) return ["unknown"];
  const all = [...new Set(union)];
  return [...all.filter((one) => one !== "null"), ...all.filter((one) => one === "null")];
}
