import type { Path } from "../base/path.js";
import { addMembers, spread } from "./add-member.js";
import { bracketsAround, membersAt, removeMember, takeMember } from "./brackets.js";
import { formatPlace, RefusedEdit } from "./change.js";
import type { EditDraft, Editor } from "./draft.js";
import { hanging } from "./text-lines.js";
import { quoteOf, spell, spellKey } from "./spell.js";
import { replacement } from "./splice.js";

/** Edits all of JSON, and whatever stands in brackets in YAML and TOML. */
export const bracketEditor: Editor = {
  replace(draft, path, piece) {
    const { text, lines } = draft;
    const { node, entry } = draft.find(path);
    if (entry && draft.layout === "tables" && text[lines.pastSpaces(entry.end)] === ".") {
      this.remove(draft, path);
      return void this.add(draft, draft.find(path).depth, [{ path, piece }]);
    }
    const old = text.slice(node.start, node.end);
    const hasOwnLines = node.kind === "scalar" ? lines.startsLine((entry ?? node).start) : old.includes("\n");
    const written =
      (hasOwnLines ? spread(draft, piece) : undefined) ??
      spell(draft, piece, { quote: quoteOf(old), inBrackets: true, old });
    // In YAML, a key may have nothing after it, not even a colon.
    const joint = old !== "" || entry === undefined ? "" : node.start === entry.end ? ": " : " ";
    draft.apply(
      replacement(node, joint + (draft.layout === "tables" ? written : hanging(written, lines.indentAt(node.start)))),
    );
  },

  add(draft, depth, additions) {
    const { path } = additions[0]!;
    // A JSON file with nothing but comments is read as an empty dict.
    if (bracketsAround(draft, path, depth) === undefined) draft.apply(draft.lines.withLinesAtEnd(["{}"]));
    const brackets = bracketsAround(draft, path, depth)!;
    if (brackets.depth < depth && draft.layout === "indentation")
      throw new RefusedEdit(
        `${formatPlace(path.slice(0, depth))} is written without braces, and can have only one key`,
      );
    addMembers(draft, brackets, additions);
    return [];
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

function membersOf(draft: EditDraft, path: Readonly<Path>) {
  return membersAt(bracketsAround(draft, path)!, path);
}
