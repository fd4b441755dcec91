import { visible } from "../../base/text.js";
import { type Fault, syntaxFault, type Wording } from "../fault.js";

/** The wording of a quote that is never closed, in any format. */
export const UNCLOSED_QUOTE: Wording = ["this quote is never closed", "add the closing quote"];

/** The wording of a backslash that starts no escape, in YAML and TOML. */
export const BAD_ESCAPE: Wording = ["this backslash starts no valid escape", "write \\\\, or use single quotes"];

/** The wording of a control character, in YAML and TOML. */
export const CONTROL_CHARACTER: Wording = [
  "a control character is not allowed here",
  "delete it, or write it as an escape",
];

/** The wording of two members in brackets with nothing between them, in YAML and TOML. */
export const MISSING_COMMA: Wording = [
  "a comma or a closing bracket is missing before this",
  "separate the members with commas",
];

/** The wording of a second value after the first, in JSON. */
export const AFTER_THE_END: Wording = [
  "the text goes on after the end of the value",
  "check the brackets; for one value on each line, use the format jsonl",
];

/** The wording of a bracket that is never closed, in any format. */
export function unclosedBracket(opening: string): Wording {
  return [`this ${opening} is never closed`, `add the missing ${opening === "{" ? "}" : "]"}`];
}

/** Finds a Markdown fence or git's conflict marker, which explains any syntax error better than a parser can. */
export function foreignMarker(text: string): Fault | undefined {
  const start = text.search(/\S/);
  if (text.startsWith("```", start)) {
    return syntaxFault(start, ["the file starts with a Markdown code fence", "remove the ``` lines"]);
  }
  const at = text.search(/^(?:<{7}|>{7})(?: |$)/m);
  if (at < 0) return undefined;
  return syntaxFault(at, ["the file has a git merge conflict", "keep one side, and remove the conflict markers"]);
}

/** Explains a character that comes from pasting out of a word processor or a web page, if it is one. */
export function pastedCharacter(character: string | undefined): Wording | undefined {
  if (character === undefined) return undefined;
  if (/[“”„‘’]/.test(character)) return ["a curly (smart) quote is not a quote here", 'type a straight one: "'];
  const isUnseen = /[\s\xad\u2060\u200c-\u200d]/.test(character) || visible(character) !== character;
  if (!isUnseen || " \t\r\n".includes(character)) return undefined;
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  const name = character === "\xa0" ? "a no-break space" : "an invisible character";
  return [`${name} (U+${code}) is not allowed here`, "delete it, or type an ordinary space"];
}
