import { describe, expect, test } from "vitest";
import { TextEditor } from "../../src/edit/edit-text.js";
import { applySplices } from "../../src/edit/splice.js";
import { edit, OPTIONS } from "./edit.js";

const pathOf = (text) => text.split(".").map((step) => (/^\d+$/.test(step) ? Number(step) : step));
const set = (path, value, more = {}) => ({ kind: "set", path: pathOf(path), value, ...more });
const remove = (path) => ({ kind: "remove", path: pathOf(path) });
const move = (path, to) => ({ kind: "move", path: pathOf(path), to: pathOf(to) });

function cases(format, rows, options = {}) {
  describe(format, () =>
    test.each(rows)("%s", (_, before, change, after) => expect(edit(format, before, change, options)).toBe(after)),
  );
}

// prettier-ignore
cases("jsonc", [
  ["a value", '{"a" :\t1 /* c */, "b": 2.50}', set("a", "x"), '{"a" :\t"x" /* c */, "b": 2.50}'],
  ["a spelling", '{"a": "2.50"}', set("a", 2.5, { spelling: () => "2.50" }), '{"a": 2.50}'],
  ["a spelling that JSON lacks", '{"a": 1}', set("a", 7, { spelling: () => "007" }), '{"a": 7}'],
  ["the comma goes before a comment", '{\n\t"a": 1 // one\n}', set("b", 2), '{\n\t"a": 1, // one\n\t"b": 2\n}'],
  ["a trailing comma", '{\n  "a": 1,\n}\n', set("b", 2), '{\n  "a": 1,\n  "b": 2,\n}\n'],
  ["commas first", '{ "a": 1\n, "b": 2\n}\n', set("c", 3), '{ "a": 1\n, "b": 2\n, "c": 3\n}\n'],
  ["no spaces", '{"a":1}', set("b.c", 2), '{"a":1,"b":{"c":2}}'],
  ["missing parents", '{\r\n    "a": 1\r\n}', set("b.c", [1]), '{\r\n    "a": 1,\r\n    "b": {\r\n        "c": [1]\r\n    }\r\n}'],
  ["an empty dict", '{\n  "a": {}\n}\n', set("a.b", 1), '{\n  "a": {\n    "b": 1\n  }\n}\n'],
  ["one more row", '[\n  { "x": 1 }\n]', set("1", { x: 2 }), '[\n  { "x": 1 },\n  { "x": 2 }\n]'],
  ["an empty file", "// c\n", set("a", 1), '// c\n\n{\n  "a": 1\n}\n'],
  ["a null parent", '{ "a": null }', set("a.b", 1), '{ "a": {"b": 1} }'],
  ["a list keeps its other items", '[\n  1, // one\n  2, // two\n  3\n]', { kind: "set", path: [], value: [2, 3, 4] }, "[\n  2, // two\n  3,\n  4\n]"],
  ["the last key leaves its neighbour's comment", '{\n  "a": 1, // one\n  // two\n  "b": 2 // too\n}', remove("b"), '{\n  "a": 1 // one\n}'],
  ["a comment on one line moves with its item", "[1 /* a */, 2 /* b */, 3]", { kind: "set", path: [], value: [2, 1, 3] }, "[2 /* b */, 1 /* a */, 3]"],
  ["on one line", '{ "a": 1, "b": 2, "c": 3 }', [remove("a"), remove("c")], '{ "b": 2 }'],
  ["__proto__", "{ }", set("__proto__.a", 1), '{\n  "__proto__": {\n    "a": 1\n  }\n}'],
  ["a move", '{\n  // why\n  "a": 1.0, // one\n  "b": {\n    "c": 2\n  }\n}', move("a", "b.d"), '{\n  "b": {\n    "c": 2,\n    // why\n    "d": 1.0 // one\n  }\n}'],
  ["a taken name", '{"a": 1, "b": 2}', move("a", "b"), "refused: b is set already"],
  ["a scalar parent", '{"a": 1}', set("a.b", 2), "refused: a is not a dict"],
  ["a gap in a list", '{"a": [1]}', set("a.2", 2), "refused: a[2] is past the end of its list"],
  ["what is not there", '{"a": 1}', remove("b.c"), '{"a": 1}'],
]);

// prettier-ignore
cases("yaml", [
  ["quotes stay", "a: 'x'\nb: \"x\"\nc: x\nd: 007\n", [set("a", "it's"), set("b", "y"), set("c", "y z")], "a: 'it''s'\nb: \"y\"\nc: y z\nd: 007\n"],
  ["what either version would misread is quoted", "a: x\nb: [x]\n", [set("a", "no"), set("b.0", "p,q")], 'a: "no"\nb: ["p,q"]\n'],
  ["what PyYAML or Ruby would misread is quoted", "a: [x]\nb: x\nc: :x\n", [set("a.0", "/p?q"), set("b", ":y"), set("c", ":y")], 'a: ["/p?q"]\nb: ":y"\nc: :y\n'],
  ["a space before the colon", "a : \n", set("a", 1), "a : 1 \n"],
  ["a date stays bare, and no other text becomes one", "a: 2020-01-01\nb: x\n", [set("a", "2021-01-01"), set("b", "2021-01-01")], 'a: 2021-01-01\nb: "2021-01-01"\n'],
  ["a tag that the value does not fit", "a: !!str 5\n", set("a", 6), "refused: a would not be read back as intended"],
  ["brackets with keys alone", "a: {b, c: }\n", [set("a.b", 1), set("a.c", 2)], "a: {b: 1, c: 2 }\n"],
  ["an empty value", "a:   # c\nb: &x\n", [set("a", 1), set("b", 2)], "a: 1   # c\nb: &x 2\n"],
  ["a block scalar stays one", "a: |  # c\n    x\nb: 1", set("a", "y\nz"), "a: |-  # c\n    y\n    z\nb: 1"],
  ["a block scalar becomes a number", "a: >\n  x\nb: 1\n", set("a", 2), "a: 2\nb: 1\n"],
  ["after a block scalar that keeps blank lines", "a: |+\n  x\n\n", set("b", 1), "a: |+\n  x\n\nb: 1\n"],
  ["beside a block scalar with no last newline", "b: 0\na: |\n  x", set("b", 1), "b: 1\na: |\n  x"],
  ["a new key follows its neighbours", "a:\n    b:  'x'\n    cd: 'y'\n      # of cd\n\n# next\ne: 1\n", set("a.f", "z"), "a:\n    b:  'x'\n    cd: 'y'\n      # of cd\n    f:  'z'\n\n# next\ne: 1\n"],
  ["missing parents", "a:\n    b: 1\nl:\n- 1", set("c.d", [{ e: 1, f: 2 }]), "a:\n    b: 1\nl:\n- 1\nc:\n    d:\n    - e: 1\n      f: 2"],
  ["a blank parent", "a: # c\nb: ~\n", [set("a.x", 1), set("b.y", 2)], "a: # c\n  x: 1\nb:\n  y: 2\n"],
  ["empty brackets", "a: {} # c\nb: []\nc: []\n", [set("a.x", 1), set("b", [{ y: 2 }]), set("c", [3])], "a: # c\n  x: 1\nb:\n  - y: 2\nc: [3]\n"],
  ["a file of comments", "# c\n", set("a", 1), "# c\n\na: 1\n"],
  ["own comments go", "a: 1 # one\n# two\nb: # too\n  c: 2\n  # d: 3\n# three\ne: 4\n", remove("b"), "a: 1 # one\n# three\ne: 4\n"],
  ["a directive and a setting in a comment stay", "# yaml-language-server: $schema=s.json\na: 1\n# old: 2\nb: 2\nc: 3\n", [remove("a"), remove("b")], "# yaml-language-server: $schema=s.json\n# old: 2\nc: 3\n"],
  ["the last key of a block", "a: # c\n  b: 1\nl:\n  - x\n", [remove("a.b"), remove("l.0")], "a: {} # c\nl: []\n"],
  ["the first key of an item", "- a: 1\n  b: 2\n", remove("0.a"), "- b: 2\n"],
  ["a move", "# why\nold: | # how\n  text\nnew:\n    x: 1\n", move("old", "new.y"), "new:\n    x: 1\n    # why\n    y: | # how\n      text\n"],
  ["a move into {}", "a: 1 # c\nb: {}\n", move("a", "b.a"), "b:\n  a: 1 # c\n"],
  ["a move into itself", "db: x # c\nz: 1\n", move("db", "db.url"), "z: 1\ndb:\n  url: x # c\n"],
  ["a second document", "a: 1\n---\na: 2\n...\n", set("1.b", 3), "a: 1\n---\na: 2\nb: 3\n...\n"],
  ["an anchor", "a: &x 1\nb: *x\n", set("a", 2), "refused: b would change too, through an anchor"],
  ["through an alias", "a: &x\n  k: 1\nb: *x\n", set("b.k", 2), "refused: a.k would change too"],
  ["an alias", "a: &x 1\nb: *x\n", set("b", 2), "a: &x 1\nb: 2\n"],
  ["a merged key is overridden", "a: &x\n  k: 1\nb:\n  <<: *x\n", set("b.k", 2), "a: &x\n  k: 1\nb:\n  <<: *x\n  k: 2\n"],
  ["an override that hides a merged key", "a: &x\n  k: 1\nb:\n  <<: *x\n  k: 2\n", remove("b.k"), "refused: b.k would not be read back as intended"],
  ["an anchor in use", "a: &x 1\nb: *x\n", remove("a"), "refused: the file would not be valid: this alias names no anchor"],
  ["a broken file", "a: [1\n", set("b", 1), "refused: the file is not valid: this [ is never closed"],
]);

// prettier-ignore
cases("yaml", [
  ["a half-typed line stays", "a: 1\nbbb\nc: 2\n", move("c", "d"), "a: 1\nbbb\nd: 2\n"],
], { tolerant: true });

// prettier-ignore
cases("toml", [
  ["a time that TOML 1.0 lacks", "a = 07:32:00\nb = 07:32:00\n", [set("a", "07:33"), set("b", "07:33:00")], 'a = "07:33"\nb = 07:33:00\n'],
  ["quotes stay", "a = 'x'\nb = \"\"\"\nx\"\"\"\nc = 2020-01-01\n", [set("a", "C:\\y"), set("b", "y\nz"), set("c", "2021-02-03")], "a = 'C:\\y'\nb = \"\"\"\ny\nz\"\"\"\nc = 2021-02-03\n"],
  ["a key of the top goes above the tables", "# about t\n[t]\na = 1\n", set("b", "x"), 'b = "x"\n\n# about t\n[t]\na = 1\n'],
  ["keys that are lined up", "[t]\n  a    = 1\n  long = 2\n\n[u]\n", set("t.bc", 3), "[t]\n  a    = 1\n  long = 2\n  bc   = 3\n\n[u]\n"],
  ["a new table follows its kin", "[a]\nx = 1\n\n# about b\n[b]\n", set("a.c.y", 2), "[a]\nx = 1\n\n[a.c]\ny = 2\n\n# about b\n[b]\n"],
  ["dotted keys", "a.x = 1\nb = 2\n", set("a.y", 3), "a.x = 1\na.y = 3\nb = 2\n"],
  ["an inline table", "a = { x.y = 1, z = 2 }\n", [set("a.x.w", 3), remove("a.z")], "a = { x.y = 1, x.w = 3 }\n"],
  ["two keys of a table that has no header", "[a.b]\n", [set("a.x", 1), set("a.y", 2)], "[a.b]\n\n[a]\nx = 1\ny = 2\n"],
  ["one more table of a list", "[[a]]\nx = 1\n", set("a.1.x", 2), "[[a]]\nx = 1\n\n[[a]]\nx = 2\n"],
  ["a rename in every header and key", "t.a.x = 1\nt.a.y = 2\n[t.a.b]\n[[t . a . c]]\n", move("t.a", "t.n"), "t.n.x = 1\nt.n.y = 2\n[t.n.b]\n[[t . n . c]]\n"],
  ["a table moves by its header", "[a] # c\nx = 1\n[a.b]\n", move("a", "n.m"), "[n.m] # c\nx = 1\n[n.m.b]\n"],
  ["a table goes with its blank line", "[a]\nx = 1\n\n# b\n[b]\ny = 2\n\n[c]\n", remove("b"), "[a]\nx = 1\n\n[c]\n"],
  ["null", "a = 1\n", set("a", null), "refused: the value cannot be written: TOML cannot hold null"],
]);

// prettier-ignore
cases("env", [
  ["quotes stay where they can", "A='x'\nB=\"x\"\nC=x # c\nD=\"x\"\n", [set("A", "y"), set("B", "y"), set("C", "y #z"), set("D", "$y")], "A='y'\nB=\"y\"\nC=\"y #z\" # c\nD='$y'\n"],
  ["what a shell would split or run is quoted", "A=a b\nB=x\n", [set("A", "c d"), set("B", "http://i/?c&d")], 'A="c d"\nB="http://i/?c&d"\n'],
  ["a placeholder stays one, and a text stays one", "A=\nB=\n", [set("A", "${HOST}/x", { hasPlaceholders: true }), set("B", "${HOST}")], "A=${HOST}/x\nB='${HOST}'\n"],
  ["a placeholder beside a $", "A=\n", set("A", "${HOST}$x", { hasPlaceholders: true }), "refused: no quotes leave both the placeholders and the rest of the value as they are"],
  ["a text that no quotes serve", "A=\n", set("A", "it's $5"), "refused: the value cannot be written: .env cannot hold a text with both ' and one of \" $ ` \\, which Node, dotenv and a shell would read differently; keep it in a file of another format"],
  ["a backslash that dotenv would read past", "A=\nB='#'\n", set("A", "c:\\"), "refused: dotenv would read past the end of a value that ends with a backslash"],
  ["export", "export A=1\r\nexport B=2", set("C", "3"), "export A=1\r\nexport B=2\r\nexport C=3"],
  ["a rename", "# c\nexport A = '1' # d\n", move("A", "B"), "# c\nexport B = '1' # d\n"],
  ["a variable in a comment stays", "# B=2\n# about A\nA=\"1\n2\"\nC=3", [remove("A"), remove("C")], "# B=2"],
  ["a block", "A=1\n", set("B.C", "1"), "refused: a .env file has no blocks"],
  ["a name that is none", "A=1\n", set("B C", "1"), "refused: the file would not be valid: the name before = has a space or another character that a name cannot have"],
]);

// prettier-ignore
cases("ini", [
  ["a value that would be a comment", "[s]\na: x ; c\n", set("s.a", "#fff"), '[s]\na: "#fff" ; c\n'],
  ["an empty value", "a =\nb = 1\n", [set("a", "x"), set("b", "")], "a = x\nb =\n"],
  ["a new section", "[s]\n\ta=1\n", set("t.b", "2"), "[s]\n\ta=1\n\n[t]\n\tb=2\n"],
  ["a key alone", "[s]\nflag\n", set("s.flag", "false"), "[s]\nflag = false\n"],
  ["a repeated key", "[s]\nlist=a\nlist=b ; c\nx=1\n", set("s.list", ["b", "c", "d"]), "[s]\nlist=b ; c\nlist=c\nlist=d\nx=1\n"],
  ["down to one item", "[s]\nlist=a\nlist=b\n", set("s.list", ["b"]), "[s]\nlist=b\n"],
  ["PHP's list is renamed", "list[] = a\nlist[] = b\n", move("list", "list2"), "list2[] = a\nlist2[] = b\n"],
  ["a repeated key moves", "[s]\n; c\nlist=a\nlist=b\n[t]\nx=1\n", move("s.list", "t.list"), "[s]\n[t]\nx=1\n; c\nlist=a\nlist=b\n"],
  ["a section in a section", "[s]\n", set("s.t.u", "1"), "refused: INI has no blocks inside a section"],
], { expects: (path, what) => ({ list: "list", list2: "list", flag: "bool" })[path.at(-1)] === what });

test("edits are made together, but for those that are refused", () => {
  const text = "a: &x\n  k: 1\nb: *x\nc: &y 1\nd: *y\ne: 1\n";
  const changes = [move("a.k", "a.n"), move("b.k", "b.n"), set("c", 2), set("e", 2), set("f", 1), set("g", 1)];
  const edits = changes.map((one) => [one]);
  const { made, refused, splices } = new TextEditor({ text, format: "yaml", options: OPTIONS }).editTogether(edits);
  expect(applySplices(text, splices)).toBe("a: &x\n  n: 1\nb: *x\nc: &y 1\nd: *y\ne: 2\nf: 1\ng: 1\n");
  expect([made.size, [...refused]]).toEqual([5, [[edits[2], "d would change too, through an anchor"]]]);
});
