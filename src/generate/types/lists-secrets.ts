import { type Dict, isDict } from "../../base/dict.js";
import { partAt, type Path } from "../../base/path.js";
import { split, stepsOf } from "../../json-schema/model/document.js";
import { allSchemas, DEFINITIONS } from "../../json-schema/model/keywords.js";
import { addressOfSpec } from "../../json-schema/model/known-documents.js";
import type { Catalog } from "../../link/catalog.js";
import { rulesBelow } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import { holdsSecret } from "../../rules/secrets.js";

/** Tells whether a rule's `json_schema` lists what a secret may be. `isSecret`: all of the rule's value is one. */
export function listsSecrets(rule: Rule, isSecret: boolean, catalog: Catalog): boolean {
  const own = rule.written.json_schema;
  if (!isDict(own) || (!isSecret && !holdsSecret(rule))) return false;
  const fields = [...rulesBelow([rule])].flatMap(({ onDict }) => onDict?.fields ?? []);
  const secretKeys = new Set(fields.filter((field) => holdsSecret(field.rule)).map(({ key }) => key));
  const describesSecret = (path: Path) => {
    const at = path.lastIndexOf("properties");
    return at < 0 ? !DEFINITIONS.includes(String(path[0])) : secretKeys.has(String(path[at + 1]));
  };

  const seen = new Set<Dict>();
  const lists = (schema: unknown, document: unknown, isAllSecret: boolean): boolean => {
    if (!isDict(schema) || seen.has(schema)) return false;
    seen.add(schema);
    // What `not` forbids is no secret.
    const parts = allSchemas(schema).filter(
      ([, path]) => !path.includes("not") && (isAllSecret || describesSecret(path)),
    );
    return parts.some(([part, path]) => {
      if ([part.enum, part.const].flat().some(isTelling)) return true;
      if (typeof part.$ref !== "string") return false;
      const [address, fragment] = split(part.$ref);
      const name = catalog.names.find((one) => addressOfSpec(one) === address);
      const target = name === undefined ? document : catalog.root(name, "describe").block?.self?.written.json_schema;
      const inner = partAt(target, stepsOf(fragment));
      return lists(inner, target, isAllSecret || path.includes("properties"));
    });
  };
  return lists(own, own, isSecret);
}

function isTelling(value: unknown): boolean {
  return value !== undefined && value !== null && value !== "" && typeof value !== "boolean";
}
