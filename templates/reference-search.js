/* exported search */
const ANY_NAME = "<name>";
const stepsOf = (path) => path.toLowerCase().replace(/[-_]/g, "").split(/[.[\]"']+/).filter((step) => !/^\d*$/.test(step));

let index;

/** The text of a key, without its links to other keys. */
function wordsOf(article) {
  const text = article.querySelector(".text").cloneNode(true);
  for (const part of text.querySelectorAll('a[href^="#"], dt, .also')) part.remove();
  return text.textContent.toLowerCase();
}

/** Every key of the page, with its full paths and its words. */
function readKeys() {
  return [...document.querySelectorAll("section")].flatMap((section) => {
    const places = JSON.parse(section.dataset.places);
    return [...section.querySelectorAll("article")].map((article) => {
      const { path } = article.dataset;
      const full = places.map(([start, file]) => [start + (start === "" || path[0] === "[" ? "" : ".") + path, file]);
      return {
        anchor: article.id,
        name: stepsOf(path).at(-1) ?? path,
        paths: [...new Map(full.map(([text, file]) => [text + file, { text, file }])).values()],
        summary: article.querySelector(".comment p")?.textContent ?? "",
        words: wordsOf(article),
      };
    });
  });
}

/** How badly the steps before a name fit the end of a path: 0 if they are all of it, `Infinity` if they do not. */
function misfit(wanted, path) {
  const steps = stepsOf(path.text).slice(0, -1);
  // People leave out the names that are their own to choose.
  return Math.min(misfitOf(wanted, steps), misfitOf(wanted, steps.filter((step) => step !== ANY_NAME)) + 0.5);
}

function misfitOf(wanted, steps) {
  const end = steps.slice(steps.length - wanted.length);
  if (steps.length < wanted.length || !end.every((step, at) => step === wanted[at] || step === ANY_NAME)) return Infinity;
  if (steps.length === wanted.length) return 0;
  // A name of the user's own fits anything, so it proves nothing alone.
  return wanted.length === 0 || end.some((step, at) => step === wanted[at]) ? 1 : Infinity;
}

/** Keys of that name come first, then those that start with it or contain it. */
function byPath(key, steps) {
  const [wanted, name] = [steps.slice(0, -1), steps.at(-1)];
  const isOpen = key.name === ANY_NAME;
  const tests = [key.name === name, !isOpen && key.name.startsWith(name), !isOpen && key.name.includes(name), isOpen && wanted.length > 0];
  if (name === undefined || !tests.includes(true)) return undefined;
  const fits = key.paths.map((path) => misfit(wanted, path));
  const best = Math.min(...fits);
  const paths = key.paths.filter((_, at) => fits[at] < Infinity).sort((a, b) => misfit(wanted, a) - misfit(wanted, b));
  return best < Infinity ? { key, paths, rank: tests.indexOf(true) * 2 + best } : undefined;
}

/** After those come the keys that have the words in a path, and then in their text. */
function byWords(key, words) {
  const inPaths = key.paths.filter(({ text }) => words.every((word) => text.toLowerCase().includes(word)));
  if (inPaths.length > 0) return { key, paths: inPaths, rank: 10 };
  const paths = key.paths.filter(({ text }) => words.every((word) => key.words.includes(word) || text.toLowerCase().includes(word)));
  return paths.length > 0 ? { key, paths, rank: 11 } : undefined;
}

/** The keys that a query means, the best first, each with the paths that fit. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- reference.js calls it
function search(query) {
  index ??= readKeys();
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const steps = stepsOf(words.join("."));
  let hits = index.flatMap((key) => byPath(key, steps) ?? byWords(key, words) ?? []);
  // The page lists only the first paths of a recursive or much used block, so the end of a long path has to do.
  for (let start = 1; hits.length === 0 && words.length === 1 && start < steps.length - 1; start++)
    hits = index.flatMap((key) => byPath(key, steps.slice(start)) ?? []);
  return hits.sort((a, b) => a.rank - b.rank);
}
