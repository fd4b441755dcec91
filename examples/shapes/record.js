// The JSON field `details` of a product is checked before the product is saved.
import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { shape, SpecLoader } from "specdir";

const specs = new SpecLoader(new URL("specs", import.meta.url));
const shirt = { size: { type: "str", required: true, values: ["S", "M", "L"] } };

/** `spec` is the name of a spec file, a spec object, or a function that gives either for a record. */
function save(record, spec) {
  const { ok, value, issues } = specs.validate(typeof spec === "function" ? spec(record) : spec, record.details);
  console.log(ok ? `saved ${JSON.stringify({ ...record, details: value })}` : `refused: ${issues[0].message}`);
}

save({ kind: "book", details: { isbn: "9780000000002" } }, "book");
save({ kind: "shirt", details: { size: "XL" } }, shirt);
save({ kind: "cable", details: {} }, ({ kind }) => (kind === "book" ? "book" : shape({ metres: "float" })));

// The same spec guards a route, as a Standard Schema.
const app = new Hono().put("/books/details", sValidator("json", specs.schema("book")), (c) =>
  c.json(c.req.valid("json")),
);

for (const details of [{ isbn: "9780000000002" }, { isbn: "9780000000002", pages: 0 }]) {
  const request = { method: "PUT", headers: { "content-type": "application/json" }, body: JSON.stringify(details) };
  const response = await app.request("/books/details", request);
  const body = await response.json();
  console.log(`${response.status} ${response.ok ? JSON.stringify(body) : body.error[0].message}`);
}
