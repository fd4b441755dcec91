import fc from "fast-check";
import { drawer, layOut, tapes, valueOf } from "../edit/layouts.js";
import { editIsExact, editIsSafe } from "../edit/properties.js";
import { TOKENS } from "../formats/arbitraries.js";
import { damaged, fuzz, soup } from "./fuzz.js";

fuzz("an edit gives the intended value, and changes no line that it need not", tapes, editIsExact);

const withText = tapes.chain((input) => {
  const { format, tape } = input;
  const tokens = TOKENS[format === "jsonc" ? "json" : format];
  const draw = drawer(tape);
  const text = layOut(draw, format, valueOf(draw, format, 0))
    .map((line) => `${line.text}\n`)
    .join("");
  return fc.tuple(fc.constant(input), fc.oneof(damaged(fc.constant(text), tokens), soup(tokens, 12)));
});
fuzz("in a damaged file, an edit gives the intended value or is refused", withText, editIsSafe);
