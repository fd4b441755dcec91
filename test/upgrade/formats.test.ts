import { upgradeSteps } from "./steps.js";

const KEYS = { text: { type: "str" }, n: { type: "int" }, price: { type: "float" }, x: { type: "any" } };
const spec = (settings = {}) => ({ "specs/a.spec": { __spec__: { expand: false, ...settings }, ...KEYS } });
const show = (name, content, settings = {}) => ({
  files: { ...spec(settings), [name]: content },
  command: `specdir show --spec a ${name}`,
});
const check = (content) => ({ files: { ...spec(), "a.csv": content }, command: "specdir check a.csv" });

upgradeSteps([
  {
    name: "a file that is not UTF-8 names its encoding",
    ...show("a.yaml", Buffer.from("text: Zoë", "latin1")),
    hint: "--encoding",
    step: { files: spec({ encoding: "windows-1252" }) },
    gives: { text: "Zoë" },
  },
  {
    name: "so does UTF-16 without a BOM",
    ...show("a.yaml", Buffer.from("text: Li", "utf16le")),
    hint: "utf-16le",
    step: { command: "specdir show a.yaml --encoding utf-16le" },
    gives: { text: "Li" },
  },
  {
    name: "another program's tag needs yaml_tags",
    ...show("a.yaml", "text: !Ref b"),
    hint: '"yaml_tags"',
    step: { files: spec({ yaml_tags: "checked" }) },
    gives: { text: "b" },
  },
  {
    name: "a YAML text that starts with # needs quotes",
    ...show("a.yaml", "text: #336699"),
    hint: "put a text in quotes",
    step: { files: { "a.yaml": 'text: "#336699"' } },
    gives: { text: "#336699" },
  },
  {
    name: "a template needs quotes",
    ...show("a.yaml", "x: {{ y }}"),
    hint: "put the text in quotes",
    step: { files: { "a.yaml": 'x: "{{ y }}"' } },
    gives: { x: "{{ y }}" },
  },
  {
    name: "a leading zero needs a version of YAML",
    ...show("a.yaml", "n: 0644"),
    hint: 'say the version with "yaml"',
    step: { files: spec({ yaml: "1.2" }) },
    gives: { n: 644 },
  },
  {
    name: "YAML 1.1 has no numbers in base 60",
    ...show("a.yaml", "x: 1:30", { yaml: "1.1" }),
    now: { x: "1:30" },
    step: { files: { "a.yaml": "x: 90" } },
    gives: { x: 90 },
  },
  {
    name: 'a # at a word needs quotes or "hash", also under "warn"',
    ...show(".env", "TEXT=red#fox", { hash: "warn" }),
    hint: 'set "hash" in the spec',
    step: { files: spec({ hash: "text" }) },
    gives: { text: "red#fox" },
  },
  {
    name: "a \\t inside a word of .env is written in one way",
    ...show(".env", 'TEXT="src\\temp"'),
    hint: "put a path in single quotes",
    step: { files: { ".env": "TEXT='src\\temp'" } },
    gives: { text: "src\\temp" },
  },
  {
    name: "an included INI file becomes a layer",
    files: { ...spec(), "a.ini": "!include b.ini", "b.ini": "n = 1" },
    command: "specdir show --spec a a.ini",
    hint: "as layers of their own",
    step: { files: { "a.ini": "" }, command: "specdir show --spec a a.ini b.ini" },
    gives: { n: 1 },
  },
  {
    name: "a comment on a continued INI line starts with #",
    ...show("a.ini", "text =\n  b ; note"),
    now: { text: "b ; note" },
    step: { files: { "a.ini": "text =\n  b # note" } },
    gives: { text: "b" },
  },
  {
    name: "a number that a double cannot hold is a text",
    ...show("a.yaml", "x: 9007199254740993"),
    hint: "put it in quotes",
    step: { files: { "a.yaml": 'x: "9007199254740993"' } },
    gives: { x: "9007199254740993" },
  },
  {
    name: "the header of a table stands above its rows",
    ...check("a,1,1.5\ntext,n,price\nb,2,2.5\n"),
    hint: "move the header to the top",
    step: { files: { "a.csv": "text,n,price\na,1,1.5\nb,2,2.5\n" } },
    gives: "no issues",
  },
  {
    name: "a column has one decimal mark",
    ...check("text;price\na;1.5\nb;2,5\n"),
    hint: "write the whole column in one way",
    step: { files: { "a.csv": "text;price\na;1,5\nb;2,5\n" } },
    gives: "no issues",
  },
  {
    name: "an indented INI key is lined up",
    ...show("a.ini", "text = a\n  other = b\n", { unknown: "allow" }),
    hint: "line it up",
    step: { files: { "a.ini": "text = a\nother = b\n" } },
    gives: { text: "a", other: "b" },
  },
  {
    name: "an INI list whose commas separate ends its lines with one",
    files: { "specs/a.spec": { l: { type: "list" } }, "a.ini": "l =\n  >1,<2\n  c\n" },
    command: "specdir show a.ini",
    now: { l: [">1,<2", "c"] },
    step: { files: { "a.ini": "l =\n  >1,<2,\n  c\n" } },
    gives: { l: [">1", "<2", "c"] },
  },
  {
    name: "a table without a header gets one",
    files: { "specs/a.spec": { __spec__: { unknown: "allow" } }, "a.csv": "a,1,2031-01-01\nb,2,2031-01-02\n" },
    command: "specdir check a.csv",
    hint: "add a row that names the columns",
    step: { files: { "a.csv": "text,n,day\na,1,2031-01-01\nb,2,2031-01-02\n" } },
    gives: "no issues",
  },
]);
