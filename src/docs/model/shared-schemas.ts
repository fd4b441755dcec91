import { type Dict, dictOf, getOwn, isDict } from "../../base/dict.js";
import type { Rule } from "../../rules/rule.js";
import { decode } from "../../json-schema/model/document.js";

const SHARED = /"\$ref":"spec:([^#"]*)/g;
const DEFINITION = /^(?:spec:([^#]*))?#\/\$defs\/([^/]+)$/;
const MAX_ADDED = 4000;

/** The specs from which a rule's JSON Schema takes definitions. */
export function schemaLenders(rule: Rule): string[] {
  const text = JSON.stringify(rule.step("json_schema")?.argument ?? null);
  return [...text.matchAll(SHARED)].map(([, name = ""]) => decode(name));
}

/** A schema with the definitions that it takes from specs as its own, as far as a reader can bear their length. */
export function withDefinitions(schema: Dict, specs: ReadonlyMap<string, Rule>): Dict {
  const added = new Map<string, unknown>();
  let room = MAX_ADDED;
  const localized = (part: unknown, home: string | undefined): unknown =>
    JSON.parse(JSON.stringify(part), (key, value: unknown) => {
      const [, spec = home, name] = (key === "$ref" && typeof value === "string" && DEFINITION.exec(value)) || [];
      if (spec === undefined || name === undefined) return value;
      const shared = specs.get(decode(spec))?.block?.self?.step("json_schema")?.argument;
      const definition = getOwn(getOwn(shared ?? {}, "$defs") ?? {}, decode(name));
      if (definition === undefined || getOwn(schema.$defs ?? {}, name) !== undefined) return value;
      if (!added.has(name) && JSON.stringify(definition).length <= room) {
        room -= JSON.stringify(definition).length;
        added.set(name, true).set(name, localized(definition, spec));
      }
      return added.has(name) ? `#/$defs/${name}` : `(${decode(name)}, which is too long to show)`;
    });
  const own = localized(schema, undefined) as Dict;
  const definitions = dictOf([...added].map(([name, definition]) => [decode(name), definition]));
  return added.size === 0 ? own : { ...own, $defs: { ...(isDict(own.$defs) && own.$defs), ...definitions } };
}
