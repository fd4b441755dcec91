import { SpecLoader } from "specdir/core";

/** `specdir/core`. `specs` is an object, whose spec "root" is used. */
export default function core({ specs }) {
  const loader = new SpecLoader(specs);
  return { check: (value) => loader.compare("root", value) };
}
