const MAX_REMEMBERED = 100;
const LONGEST_TEXT = 100;

/** Keeps the first answers of a function, since in a data file the same mistake comes back in every record. */
export function remembering<Answer>(answer: (text: string) => Answer): (text: string) => Answer {
  let known: Map<string, Answer> | undefined;
  return (text) => {
    const earlier = known?.get(text);
    if (earlier !== undefined || known?.has(text)) return earlier as Answer;
    const fresh = answer(text);
    if ((known ??= new Map()).size < MAX_REMEMBERED && text.length <= LONGEST_TEXT) known.set(text, fresh);
    return fresh;
  };
}
