/* global PACKED_GRAPH, keyGraph */
const MAX_RESULTS = 100;
const MAX_OTHER_PATHS = 2;
const [header, input, status, results, contents, menu, theme, main] = ["header", "input", "[role=status]", ".results", ".contents", ".menu", ".theme", "main"].map(
  (selector) => document.querySelector(selector),
);
const graphs = keyGraph.unpackGraph(PACKED_GRAPH);

/** Texts among the children stay text, and what is not there is left out. */
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

const code = (text) => element("code", {}, text);
/** A path in pieces, so that a line ends between its keys and not inside one. */
const pathCode = (path) => element("code", {}, ...path.split(/(?<=\.)/).map((step) => element("span", {}, step)));
const graphOf = (article) => graphs.find(({ anchor }) => anchor === placesOf(article.closest("section"))[0][1]);
const placesOf = (section) => JSON.parse(section.dataset.places);
const pathOf = (article) => article.querySelector(".key").textContent;

// The page lists a shared block once. At any other path, and under names of the reader's own, a key is shown in a
// section that is made for it. Its address is the path after a slash.

const idOf = (graph, place) => `${graphs.length > 1 ? graph.anchor : ""}/${encodeURI(keyGraph.addressOf(place))}`.replace(/%5B/g, "[").replace(/%5D/g, "]");
const listed = new Map([...main.querySelectorAll("article")].map((article) => [pathOf(article), article]));

function hrefOf(graph, place) {
  const article = listed.get(keyGraph.pathText(place));
  const isListed = article && !place.key.data.isMerged && (graphs.length === 1 || graphOf(article) === graph);
  return `#${isListed ? article.id : idOf(graph, place)}`;
}

function articleOf(graph, place, isFirst) {
  const key = keyGraph.textAt(graph, place);
  const id = idOf(graph, place);
  const fact = (name, value, className = "") => element("div", { className }, element("dt", {}, name), " ", value);
  const facts = element(
    "dl",
    {},
    fact("Type", element("dd", { innerHTML: key.type })),
    key.default && fact("Default", element("dd", {}, code(key.default))),
    key.need && fact("Required", element("dd", {}, key.need), "required"),
  );
  const also = (...words) => element("p", { className: "also" }, ...words);
  const inner = isFirst ? 0 : keyGraph.countKeysUnder(place);
  const text = element(
    "div",
    { className: "text" },
    facts,
    element("div", { className: "comment", innerHTML: key.comment }),
    element("div", { className: "notes", innerHTML: key.notes }),
    key.onlyWith && also("The default applies only if ", code(key.onlyWith), " is given."),
    key.variables.length > 0 && also("Environment: ", code(key.variables.join(", ")), "."),
    inner > 0 && also(element("a", { href: `#${id}` }, inner === 1 ? "1 key inside" : `${inner} keys inside`)),
  );
  // A long list of values is folded right under its link.
  for (const link of text.querySelectorAll('a[href="#"]')) link.replaceWith(...link.childNodes);
  const heading = element("h3", { className: "key" }, element("a", { href: `#${id}` }, pathCode(key.path)));
  const snippet = element("pre", { tabIndex: 0 }, code(key.snippet));
  return element("article", { className: key.isDeprecated ? "deprecated" : "" }, heading, text, snippet);
}

/** A key with the keys inside it, under links to the blocks around it. */
function sectionOf(graph, place) {
  const around = [];
  for (let { outer } = place; outer.key; outer = outer.outer)
    around.unshift(" › ", element("a", { href: `#${idOf(graph, outer)}` }, code(keyGraph.stepText(outer))));
  const heading = element("h2", {}, element("a", { href: `#${graph.anchor}` }, graph.title), ...around);
  const articles = [place, ...keyGraph.keysUnder(place)].map((one) => articleOf(graph, one, one === place));
  return element("section", { id: idOf(graph, place), className: "at-path" }, heading, ...articles);
}

function decoded(address) {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** Makes the section that the address names, if it is a path. It comes last, so that nothing else moves. */
function showAddress() {
  const address = decoded(location.hash.slice(1));
  const shown = main.querySelector(".at-path");
  if (shown && decoded(shown.id) === address) return;
  shown?.remove();
  if (address === "" || document.getElementById(address)) return;
  const [, file, path = address] = /^([^/]*)\/(.*)$/s.exec(address) ?? [];
  for (const graph of graphs.filter(({ anchor }) => !file || anchor === file)) {
    const place = keyGraph.placeAt(graph, path);
    if (!place) continue;
    main.append(sectionOf(graph, place));
    // The browser has looked for the section before it was there.
    return location.replace(`#${idOf(graph, place)}`);
  }
  input.value = path;
  showResults();
}

// A link to a shared block leads to it under the key that has the link.
for (const link of main.querySelectorAll('dd a[href^="#"]')) {
  const target = document.getElementById(link.getAttribute("href").slice(1));
  if (!target?.dataset.places?.includes("],[")) continue;
  const article = link.closest("article");
  const place = keyGraph.placeAt(graphOf(article), pathOf(article));
  if (place) link.href = `#${idOf(graphOf(article), place)}`;
}

function resultOf({ graph, place, others }) {
  const key = keyGraph.textAt(graph, place);
  const plain = (innerHTML) => element("div", { innerHTML });
  const facts = [plain(key.type).textContent, key.default && `default ${key.default}`, graphs.length > 1 && graph.title];
  const summary = plain(key.comment || key.notes).querySelector("p, li")?.textContent;
  const paths = others.slice(0, MAX_OTHER_PATHS).map(keyGraph.pathText).join(", ");
  const also = paths && `also at ${paths}${others.length > MAX_OTHER_PATHS ? " and more" : ""}`;
  const lines = [facts.filter(Boolean).join(" · "), summary, also].map((line) => line && element("span", {}, line));
  return element("li", {}, element("a", { href: hrefOf(graph, place) }, pathCode(key.path), ...lines));
}

/** The search fills a list of its own. It hides no key, so links, reloads and Back work as on any page. */
function showResults() {
  const query = input.value.trim();
  const found = query === "" ? { status: "", hits: [] } : keyGraph.search(graphs, query);
  status.textContent = found.status + (found.hits.length > MAX_RESULTS ? ` The first ${MAX_RESULTS} are listed.` : "");
  results.firstElementChild.replaceChildren(...found.hits.slice(0, MAX_RESULTS).map(resultOf));
  results.hidden = query === "";
  results.scrollTop = 0;
  showPanel(query !== "");
  header.style.setProperty("--status", `${status.offsetHeight}px`);
}

/** On a narrow screen, the results or the contents lie over the page until one is chosen. */
function showPanel(isOpen) {
  header.classList.toggle("open", isOpen);
  menu.setAttribute("aria-expanded", isOpen && results.hidden);
}

function clearSearch() {
  if (results.contains(document.activeElement)) input.focus({ preventScroll: true });
  input.value = "";
  showResults();
}

/** Marks the key that the address names, and opens the contents down to it. */
function showPlace() {
  const { id } = document.querySelector(":target")?.closest("article, h3[id], section") ?? {};
  for (const link of header.querySelectorAll("nav a")) {
    if (link.getAttribute("href") === `#${id}`) link.setAttribute("aria-current", "location");
    else link.removeAttribute("aria-current");
  }
  const link = contents.querySelector("[aria-current]");
  if (!link) return;
  for (let fold = link.nextElementSibling ?? link.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  const offset = link.getBoundingClientRect().top - contents.getBoundingClientRect().top;
  if (offset < 0 || offset > contents.clientHeight - 40) contents.scrollTop += offset - contents.clientHeight / 3;
}

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const isDark = (chosen = document.documentElement.style.colorScheme) => (chosen ? chosen === "dark" : prefersDark.matches);
const showTheme = () => theme.setAttribute("aria-pressed", isDark());

theme.addEventListener("click", () => {
  const chosen = (document.documentElement.style.colorScheme = isDark() ? "light" : "dark");
  showTheme();
  try {
    localStorage.setItem("specdir-theme", chosen);
  } catch {
    // Without storage, the choice lasts until the page is left.
  }
});
menu.addEventListener("click", () => {
  const isOpen = menu.getAttribute("aria-expanded") === "true";
  clearSearch();
  showPanel(!isOpen);
  showPlace();
});
input.addEventListener("input", showResults);
input.addEventListener("focus", () => showPanel(!results.hidden));
input.addEventListener("click", () => showPanel(!results.hidden));
input.form.addEventListener("submit", (event) => {
  event.preventDefault();
  results.querySelector("a")?.click();
});
addEventListener("click", ({ target }) => {
  if (!header.contains(target) || target.closest("a")) showPanel(false);
});
addEventListener("focusin", ({ target }) => header.contains(target) || showPanel(false));
addEventListener("keydown", (event) => {
  const { key, target } = event;
  const stops = [input, ...results.querySelectorAll("a")];
  const step = stops.includes(target) ? { ArrowDown: 1, ArrowUp: -1 }[key] : undefined;
  if (key === "Escape") return clearSearch();
  if (step === undefined && (key !== "/" || target === input || event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  const next = step === undefined ? input : stops[stops.indexOf(target) + step];
  next?.focus({ preventScroll: next === input });
  if (next === input) input.select();
});
addEventListener("hashchange", () => {
  showAddress();
  showPlace();
});
addEventListener("load", showPlace);
// Paper cannot be unfolded.
addEventListener("beforeprint", () => {
  const closed = document.querySelectorAll("main details:not([open])");
  for (const fold of closed) fold.open = true;
  addEventListener("afterprint", () => closed.forEach((fold) => (fold.open = false)), { once: true });
});
prefersDark.addEventListener("change", showTheme);
showTheme();
showAddress();
