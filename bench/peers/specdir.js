import { SpecLoader } from "specdir";

// Each file in this folder makes three functions from a workload. `check` tells whether a value is valid, `fill` gives it
// with its defaults, and `explain` gives the first message about it, having built them all.

/** specdir. `specs` is a directory or an object, whose spec "root" is used. The last four are other ways to call it. */
export default function specdir({ specs }) {
  const loader = new SpecLoader(specs, { logger: { error() {}, warn() {} } });
  const names = specs.root ? ["first", "second", "third"] : [];
  for (const name of names) loader.add(name, specs.root);
  let turn = 0;
  return {
    check: (value) => loader.compare("root", value),
    fill: (value) => loader.compare("root", value) && value,
    explain: (value) => loader.validate("root", value).issues[0]?.message,
    load: (file) => loader.load("root", { files: [file] }),
    copy: (value) => loader.validate("root", value).value,
    inTurn: (value) => loader.compare(names[(turn = (turn + 1) % 3)], value),
    byObject: (value) => loader.validate(specs.root, value).ok,
  };
}
