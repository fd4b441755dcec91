/* global search */
const MOST_RESULTS = 100;
const MOST_PATHS = 4;
const [header, input, status, results, contents, menu, theme] = ["header", "input", "[role=status]", ".results", ".contents", ".menu", ".theme"].map(
  (selector) => document.querySelector(selector),
);

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function resultOf({ key, paths }) {
  const shown = paths.slice(0, paths.length > MOST_PATHS ? 2 : MOST_PATHS);
  const link = element("a", ...shown.map(({ text }) => element("code", ...text.split(/(?<=\.)/).map((step) => element("span", step)))));
  if (shown.length < paths.length) link.append(element("span", `and ${paths.length - shown.length} more paths`));
  link.append(element("span", [paths[0].file, key.summary].filter(Boolean).join(" · ")));
  link.setAttribute("href", `#${key.anchor}`);
  return element("li", link);
}

/** The search fills a list of its own. It hides no key, so links, reloads and Back work as on any page. */
function showResults() {
  const query = input.value.trim();
  const hits = query === "" ? [] : search(query);
  const count = hits.length === 1 ? "1 key matches" : `${hits.length || "No"} keys match`;
  status.textContent = query === "" ? "" : count + (hits.length > MOST_RESULTS ? `; these are the first ${MOST_RESULTS}` : "");
  results.firstElementChild.replaceChildren(...hits.slice(0, MOST_RESULTS).map(resultOf));
  results.hidden = query === "";
  results.scrollTop = 0;
  showPanel(query !== "");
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
addEventListener("hashchange", showPlace);
addEventListener("load", showPlace);
// Paper cannot be unfolded.
addEventListener("beforeprint", () => {
  const closed = document.querySelectorAll("main details:not([open])");
  for (const fold of closed) fold.open = true;
  addEventListener("afterprint", () => closed.forEach((fold) => (fold.open = false)), { once: true });
});
prefersDark.addEventListener("change", showTheme);
showTheme();
