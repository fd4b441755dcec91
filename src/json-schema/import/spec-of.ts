import { dictOf, orderedEntries } from "../../base/dict.js";
import { ANY_ITEM, SETTINGS, type Settings, type Spec, unescapeKey, type WrittenRule } from "../../rules/spec.js";
import { matches } from "./members.js";

/** The spec that accepts what a rule does: the rule's keys or items become its rules, and the rest its `self`. */
export function specOf(rule: WrittenRule, heading: Settings): Spec {
  const { keys = {}, ...self } = rule;
  const entries = orderedEntries(keys).filter(([name]) => name !== SETTINGS);
  const named = entries.filter(([name]) => name !== ANY_ITEM).map(([name]) => unescapeKey(name));
  if (self.items && (self.type === "list" || self.type === "dict")) {
    entries.push([ANY_ITEM, self.items]);
    delete self.items;
  }
  // In `self`, this pattern meets the keys that have rules too.
  const strays = named.filter((key) => self.key_format && !matches(self.key_format, key));
  if (strays.length > 0) self.key_format += `|^(?:${strays.map(escapePattern).join("|")})$`;

  const isImplied = self.type === "dict" && Object.keys(self).length === 1 && named.length > 0;
  const settings = { ...heading, ...(keys[SETTINGS] as Settings), ...(!isImplied && { self }) };
  return dictOf(Object.keys(settings).length === 0 ? entries : [[SETTINGS, settings], ...entries]);
}

function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
