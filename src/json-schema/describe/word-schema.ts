import { type Dict, isDict } from "../../base/dict.js";
import { writeJson } from "../../formats/json/write-json.js";
import { rulesBelow } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import { holdsSecret } from "../../rules/secrets.js";
import type { Inline } from "../../docs/markdown/inline.js";
import type { Value } from "../../docs/model/forms.js";
import { valuesOf } from "../../docs/model/limits.js";
import { namesOf } from "../../docs/model/members.js";
import { withDefinitions } from "../../docs/model/shared-schemas.js";
import { foldLink } from "../../docs/words/note.js";
import { SchemaSentences } from "./schema-sentences.js";
import { MAX_VALUES } from "../../docs/words/word-values.js";
import type { Wording } from "../../docs/words/wording.js";

/** Says in phrases what a rule's JSON Schema demands. If they do not say all, the last one leads to the schema. */
export function formatSchema(rule: Rule, value: Value, wording: Wording): Inline[][] {
  const written = rule.step("json_schema")?.argument;
  if (written === undefined) return [];
  const schema = isDict(written) ? withDefinitions(written, wording.specs) : written;
  const rules = value.forms.flatMap((form) => form.rules);
  const showsValues = !wording.concealment.covers(rule) && !rules.some(holdsSecret);

  const sentences = new SchemaSentences(schema, showsValues, namesOf(value));
  const phrases = sentences.demands();
  if (sentences.isWhole) return phrases;
  if (!showsValues || !isDict(schema)) return [...phrases, ["also checked by a JSON Schema"]];
  const fence = writeJson(shortened(schema, rules, wording), 2);
  const inside = [{ fence, language: "json" }];
  const fold = { id: fence, subject: "JSON Schema", summary: "JSON Schema", inside, inPlace: ["JSON Schema"] };
  return [...phrases, ["also checked by a ", foldLink(fold)]];
}

/** The schema without its draft, and without the long lists of values that the keys below show. */
function shortened({ $schema, ...schema }: Dict, rules: readonly Rule[], { concealment }: Wording): unknown {
  const listed = new Set(
    [...rulesBelow(rules)].map((rule) => JSON.stringify(valuesOf({ rules: [rule] }, concealment))),
  );
  return JSON.parse(writeJson(schema, 0), (key, part: unknown) =>
    key === "enum" && Array.isArray(part) && part.length > MAX_VALUES && listed.has(JSON.stringify(part))
      ? `(the ${part.length} values that are listed for this key)`
      : part,
  );
}
