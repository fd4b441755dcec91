// A nested configuration against an outline: once refusing extra keys, once allowing them.
import { shape, SpecLoader } from "specdir";

const outline = { version: "int", info: { name: "str", "note?": "str", owner: { email: "email" } } };
const config = { version: 2, info: { name: "atlas", owner: { email: "ops@example.com", pager: 7 } } };

const specs = new SpecLoader({ closed: shape(outline), open: shape(outline, { unknown: "allow" }) });
for (const name of ["closed", "open"]) {
  const { ok, issues } = specs.validate(name, config);
  console.log(`${name}: ${ok ? "valid" : issues.map(({ message }) => message).join("; ")}`);
}
