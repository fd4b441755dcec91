const filter = document.querySelector("input");
const toggle = document.querySelector("button");
const status = document.querySelector("[role=status]");
const contents = document.querySelector("details");
const wordsOf = (elements) => [...elements].map((element) => element.textContent.toLowerCase()).join(" ");
const targetOf = (link) => document.getElementById(link.getAttribute("href").slice(1));
const sections = [...document.querySelectorAll("section")].map((section) => ({
  section,
  title: wordsOf(section.querySelectorAll("h2")),
  rows: [...section.querySelectorAll("tbody tr")].map((row) => ({ row, words: wordsOf(row.cells) })),
}));

function applyFilter() {
  const wanted = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = (text) => wanted.every((word) => text.includes(word));
  let [shown, all] = [0, 0];
  for (const { section, title, rows } of sections) {
    for (const { row, words } of rows) row.hidden = !matches(`${title} ${words}`);
    const count = rows.filter(({ row }) => !row.hidden).length;
    section.hidden = count === 0 && !matches(title);
    shown += count;
    all += rows.length;
  }
  // From the bottom up, so that a spec stays in the tree while one that it leads to does.
  for (const item of [...contents.querySelectorAll("li")].reverse()) {
    item.hidden = targetOf(item.firstElementChild).hidden && !item.querySelector("li:not([hidden])");
  }
  status.textContent = wanted.length === 0 ? "" : `${shown} of ${all} keys match`;
}

function clearFilter() {
  filter.value = "";
  applyFilter();
}

function showTheme() {
  const chosen = document.documentElement.style.colorScheme;
  toggle.setAttribute("aria-pressed", chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches);
}

filter.addEventListener("input", () => {
  applyFilter();
  scrollTo(0, 0);
});
addEventListener("keydown", (event) => {
  if (event.key === "Escape") clearFilter();
  if (event.key !== "/" || event.target === filter || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  filter.select();
});
addEventListener("click", ({ target }) => {
  const link = target.closest('a[href^="#"]');
  if (link && targetOf(link)?.closest("[hidden]")) clearFilter();
});
toggle.addEventListener("click", () => {
  document.documentElement.style.colorScheme = toggle.getAttribute("aria-pressed") === "true" ? "light" : "dark";
  showTheme();
});
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", showTheme);

showTheme();
applyFilter();
contents.open = !matchMedia("(max-width: 66rem)").matches;
document.querySelector(".tools").hidden = false;
