import { addMember, spread } from "./add-member.js";
import { bracketsAround, membersAt, removeMember, takeMember } from "./brackets.js";
import { nameOf, RefusedEdit } from "./change.js";
import type { Draft } from "./draft.js";
import type { Editor } from "./editor.js";
import { hanging } from "./layout.js";
import { quoteOf, spell, spellKey } from "./spell.js";
import { replacement } from "./splice.js";
import type { Path } from "../base/path.js";

/** Edits all of JSON, and whatever stands in brackets in YAML and TOML. */
export const bracketEditor: Editor = {
  replace(draft, path, piece) {
    const { text, layout } = draft;
    const { node, entry } = draft.find(path);
    if (entry && draft.format === "toml" && text[layout.pastSpaces(entry.end)] === ".") {
      this.remove(draft, path);
      return this.add(draft, path, draft.find(path).depth, piece);
    }
    const old = text.slice(node.start, node.end);
    const hasOwnLines = node.kind === "scalar" ? layout.startsLine((entry ?? node).start) : old.includes("\n");
    const written =
      (hasOwnLines ? spread(draft, piece) : undefined) ??
      spell(draft, piece, { quote: quoteOf(old), inBrackets: true, old });
    // In YAML, a key may have nothing after it, not even a colon.
    const joint = old !== "" || entry === undefined ? "" : node.start === entry.end ? ": " : " ";
    draft.apply(
      replacement(node, joint + (draft.format === "toml" ? written : hanging(written, layout.indentAt(node.start)))),
    );
  },

  add(draft, path, depth, piece) {
    // A JSON file with nothing but comments is read as an empty dict.
    if (bracketsAround(draft, path, depth) === undefined) draft.apply(draft.layout.withLinesAtEnd(["{}"]));
    const brackets = bracketsAround(draft, path, depth)!;
    if (brackets.depth < depth && draft.format === "yaml")
      throw new RefusedEdit(`${nameOf(path.slice(0, depth))} is written without braces, and can have only one key`);
    addMember(draft, brackets, path, piece);
  },

  remove(draft, path) {
    for (let count = membersOf(draft, path).length; count > 0; count--)
      removeMember(draft, bracketsAround(draft, path)!, membersOf(draft, path)[0]!);
  },

  rename(draft, path, key) {
    const entry = draft.find(path).entry!;
    draft.apply(replacement(entry, spellKey(draft, key, quoteOf(draft.text[entry.start]!))));
  },

  take(draft, path) {
    const member = membersOf(draft, path).find(({ node }) => node.start === draft.find(path).node.start);
    return member ? takeMember(draft, member) : {};
  },
};

function membersOf(draft: Draft, path: Readonly<Path>) {
  return membersAt(bracketsAround(draft, path)!, path);
}
