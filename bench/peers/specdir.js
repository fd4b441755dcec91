import { SpecLoader } from "specdir";

// Each file in this folder makes three functions from a workload. `check` tells whether a value is valid, `fill` gives it
// with its defaults, and `explain` gives the first message about it, having built them all.

/** specdir, with the spec that the peers get as JSON Schema. */
export default function specdir({ spec }) {
  const loader = new SpecLoader({ root: spec }, { logger: { error() {}, warn() {} } });
  return {
    check: (value) => loader.compare("root", value),
    fill: (value) => loader.compare("root", value) && value,
    explain: (value) => loader.validate("root", value).issues[0]?.message,
  };
}
