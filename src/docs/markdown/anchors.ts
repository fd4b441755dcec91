let dropped: RegExp | undefined;

/** The anchor that GitHub makes of a heading's words, if no earlier heading has it. */
export function slugOf(words: string): string {
  dropped ??= new RegExp("[^\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc} -]", "gu");
  return words.toLowerCase().replace(dropped, "").replaceAll(" ", "-");
}

/** The anchor for a path, which keeps its dots. */
export function slugOfPath(path: string): string {
  return path.replace(/[^.]+/g, (step) => slugOf(step) || "_");
}

/** Gives out the anchors of one page, numbering repeats as GitHub does. */
export class Anchors {
  private readonly repeats = new Map<string, number>();

  take(slug: string): string {
    let anchor = slug;
    while (this.repeats.has(anchor)) {
      const count = (this.repeats.get(slug) ?? 0) + 1;
      this.repeats.set(slug, count);
      anchor = `${slug}-${count}`;
    }
    this.repeats.set(anchor, 0);
    return anchor;
  }
}
