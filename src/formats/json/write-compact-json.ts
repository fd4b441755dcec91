import { quotedText } from "../write/literals.js";
import { hasMembers, type Member, membersOf, rootMember } from "../write/members.js";
import { jsonText } from "./write-json.js";

const WIDTH = 110;

/** A file of JSON as people write specs: whatever fits on its line stays there. `spell` writes a key. */
export function writeCompactJson(value: unknown, spell: (key: string) => string = quotedText): string {
  const write = (member: Member, margin: string): string => {
    if (!hasMembers(member.value)) return jsonText(member, { indent: 0 });
    const isList = Array.isArray(member.value);
    const [open, close] = isList ? "[]" : "{}";
    const inner = `${margin}  `;
    const parts = membersOf(member, undefined).map(
      (part) => (isList ? "" : `${spell(part.key)}: `) + write(part, inner),
    );
    if (parts.length === 0) return `${open}${close}`;
    const line = isList ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
    const fits = margin !== "" && margin.length + member.key.length + line.length <= WIDTH && !line.includes("\n");
    return fits ? line : `${open}\n${parts.map((part) => inner + part).join(",\n")}\n${margin}${close}`;
  };
  return `${write(rootMember(value, undefined), "")}\n`;
}
