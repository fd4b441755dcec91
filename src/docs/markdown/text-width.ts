// The characters that Unicode calls wide or full-width, apart from emoji.
const WIDE =
  "\\u1100-\\u115f\\u2329\\u232a\\u2630-\\u2637\\u268a-\\u268f\\u2e80-\\u303e\\u3041-\\u3247\\u3250-\\ua4c6" +
  "\\ua960-\\ua97c\\uac00-\\ud7a3\\uf900-\\ufaff\\ufe10-\\ufe6b\\uff01-\\uff60\\uffe0-\\uffe6\\u{16fe0}-\\u{1b2fb}" +
  "\\u{1d300}-\\u{1d376}\\u{1f200}-\\u{1f265}\\u{20000}-\\u{3fffd}";

// Built when they are needed, because literals with \p{…} slow every start.
let patterns: ReturnType<typeof buildPatterns> | undefined;

function buildPatterns() {
  return {
    // Emoji that are joined into one may be typed without the selector that asks for each to be drawn as a picture.
    unselected: new RegExp(
      "(?!\\p{EPres})(?:\\p{ExtPict}(?=\\u200d)|(?<=\\u200d)\\p{ExtPict}(?!\\ufe0f|\\p{EMod}))|[#*\\d](?=\\u20e3)",
      "gu",
    ),
    double: new RegExp(`\\p{RI}{2}|\\p{RGI_Emoji}|\\p{EBase}|[[${WIDE}]--\\p{Mn}]`, "gv"),
    none: new RegExp("[\\p{Mn}\\p{Me}]", "gu"),
  };
}

/** How many columns a line takes in a fixed-width font, counted as Prettier does. */
export function textWidth(text: string): number {
  if (/^[ -\u02ff]*$/.test(text)) return text.length;
  const { unselected, double, none } = (patterns ??= buildPatterns());
  return [...text.replace(unselected, "$&\ufe0f").replace(double, "  ").replace(none, "")].length;
}
