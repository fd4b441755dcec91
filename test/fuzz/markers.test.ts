import { lexer } from "marked";
import { expect } from "vitest";
import { inject, MarkerError } from "../../src/docs/inject.js";
import { fuzz, soup } from "./fuzz.js";

const [START, END] = ["<!-- specdir:start -->", "<!-- specdir:end -->"];
const PAIR = `\n\n${START}\n${END}\n`;
const TOKENS = [
  START,
  END,
  PAIR,
  PAIR,
  "\n",
  "\n\n",
  "\r\n",
  "```",
  "\n```\n",
  "\n~~~\n",
  "`",
  "# ",
  "text",
  " ",
  "    ",
  "- ",
  "<!--",
  "-->",
];
const BETWEEN = new RegExp(`(${START})(?:(?!${START})[^])*?FRESH[^]*?(${END})`, "g");

fuzz("README markers", soup(TOKENS, 14), (page) => {
  let result;
  try {
    result = inject(page, () => "FRESH\n");
  } catch (error) {
    return expect(error).toBeInstanceOf(MarkerError);
  }
  expect(inject(result, () => "FRESH\n")).toBe(result);
  const kept = result.replace(BETWEEN, "$1\0$2").split("\0");
  expect(page).toMatch(new RegExp(`^${kept.join("[^]*")}$`));
  const fenced = lexer(result).filter(({ type, codeBlockStyle }) => type === "code" && codeBlockStyle !== "indented");
  expect(fenced.filter(({ text }) => text.includes("FRESH"))).toEqual([]);
});
