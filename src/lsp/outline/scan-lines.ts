import { type TextOutline, QUOTED, REST_OF_LINE, SPACES, sticky } from "./outline.js";

const BARE_VALUE = String.raw`[^\s#]\S*(?:[ \t]+[^\s#;]\S*)*`;
const ENV_GAP = /(?:\s+|#[^\r\n]*)*(?:export[ \t]+)?/y;
const ENV_NAME = /[^\s=#]+/y;
const ENV_VALUE = sticky(
  String.raw`(?:"[^"\\]*(?:\\[^][^"\\]*)*"|'[^']*'|${"`[^`]*`"})(?=[ \t]*(?:[#\r\n\0]|$))`,
  QUOTED,
  BARE_VALUE,
);
const EQUALS = /[ \t]*=[ \t]*/y;

const INI_SECTION = /[^\s\]]+(?:[ \t]+[^\s\]]+)*/y;
const INI_KEY = /[^\s=:#;][^\s=:]*(?:[ \t]+[^\s=:#;][^\s=:]*)*/y;
const INI_SEPARATOR = /[ \t]*[=:][ \t]*/y;
const INI_VALUE = sticky(QUOTED, `(?!;)${BARE_VALUE}`);

/** Outlines a `.env` file: its variables are the keys of one dict. */
export function scanEnv(outline: TextOutline): void {
  for (let at = 0; at < outline.text.length; at = outline.skip(REST_OF_LINE, at)) {
    const name = outline.match(ENV_NAME, (at = outline.skip(ENV_GAP, at)));
    if (name === undefined) continue;
    const member = outline.key(outline.top, name);
    const equals = outline.match(EQUALS, name.end);
    const value = equals && outline.match(ENV_VALUE, equals.end);
    if (value) outline.value(member, value);
    at = (value ?? name).end;
  }
}

/** Outlines an INI file. */
export function scanIni(outline: TextOutline): void {
  let section = outline.top;
  for (let line = 0; line < outline.text.length; line = outline.skip(REST_OF_LINE, line)) {
    const start = outline.skip(SPACES, line);
    if (outline.text[start] === "[") {
      const name = outline.match(INI_SECTION, outline.skip(SPACES, start + 1));
      if (name) section = outline.key(outline.top, name, { role: "header" });
      continue;
    }
    const key = outline.match(INI_KEY, start);
    if (key === undefined) continue;
    const member = outline.key(section, key);
    const separator = outline.match(INI_SEPARATOR, key.end);
    const value = separator && outline.match(INI_VALUE, separator.end);
    if (value) outline.value(member, value);
  }
}
