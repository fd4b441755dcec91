import type { Inline } from "../markdown/inline.js";
import type { Value } from "../model/forms.js";
import { formatKeyPath } from "../model/key-path.js";
import type { Member } from "../model/members.js";
import { sharedRules } from "./comments.js";
import { type Note, notesOf } from "./note.js";
import { formatSchema } from "../../json-schema/describe/word-schema.js";
import { isImplied, formatNeeds } from "./word-when.js";
import type { Wording } from "./wording.js";

const known = new WeakMap<Value, Inline[][]>();

/** What the JSON Schema of a dict says of one of its keys, for a reader who sees only the entry of that key. */
export function formatAround({ step, parent }: Member, wording: Wording): Note[] {
  const phrases =
    known.get(parent) ??
    sharedRules(parent)
      .flatMap((rule) => formatSchema(rule, parent, wording))
      .filter((phrase) => !isImplied(phrase, formatNeeds(parent, wording)));
  known.set(parent, phrases);
  const name = formatKeyPath([step]);
  const mentions = (piece: Inline) => typeof piece === "object" && "code" in piece && piece.code === name;
  // These speak of the dict without naming it.
  const withSubject = (phrase: Inline[]) =>
    /^(?:needs|takes) /.test(String(phrase[0])) ? ["the dict around it ", ...phrase] : phrase;
  return notesOf(...phrases.filter((phrase) => phrase.some(mentions)).map(withSubject));
}
