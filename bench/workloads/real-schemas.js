import { Ajv } from "ajv";
import Ajv04 from "ajv-draft-04";
import addFormats from "ajv-formats";
import { Ajv2019 } from "ajv/dist/2019.js";
import { Ajv2020 } from "ajv/dist/2020.js";
import { load as parseYaml } from "js-yaml";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { parse as parseToml } from "smol-toml";
import { SpecLoader } from "specdir";
import { benchPath } from "../harness/install.js";

const STORE = benchPath("../../shared/conformance/json-schema/store");
const REAL = benchPath("../../shared/real/schemastore");
const PARSERS = { ".json": JSON.parse, ".toml": parseToml, ".yaml": parseYaml, ".yml": parseYaml };
const DRAFTS = { "draft-04": Ajv04, "2019-09": Ajv2019, "2020-12": Ajv2020 };

const below = (folder) => (existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : []);
const parse = (file) => PARSERS[extname(file)](readFileSync(file, "utf8"));

/** SchemaStore's schemas in `../shared` that have valid files: `[{ name, schema, neighbours, valid, invalid }]`, as paths. */
export function realSchemas() {
  const listed = (folder) => (existsSync(folder) ? readdirSync(folder) : []);
  return [
    ...listed(STORE).map((name) => ({
      name,
      schema: join(STORE, name, "schema.json"),
      neighbours: [],
      valid: below(join(STORE, name, "valid")),
      invalid: below(join(STORE, name, "invalid")),
    })),
    ...listed(join(REAL, "valid")).map((name) => ({
      name,
      schema: join(REAL, "schemas", `${name}.json`),
      neighbours: below(join(REAL, "schemas")),
      valid: below(join(REAL, "valid", name)),
      invalid: below(join(REAL, "invalid", name)),
    })),
  ];
}

/** In a contender's process: `validate` by the imported specs if there are any, or else Ajv, on `count` parsed values. */
export default async function calls({ specs, schema, neighbours, files, count }) {
  const texts = files.map((file) => JSON.stringify(parse(file)));
  const values = Array.from({ length: count }, (_, index) => JSON.parse(texts[index % texts.length]));
  const loader = specs && new SpecLoader(specs);
  return {
    inputs: () => values,
    call: loader ? (value) => loader.validate("root", value).ok : await compile(parse(schema), neighbours),
  };
}

function compile(schema, neighbours) {
  const Compiler = Object.entries(DRAFTS).find(([draft]) => schema.$schema.includes(draft))?.[1] ?? Ajv;
  const loadSchema = async (address) => neighbours.map(parse).find(({ $id, id = $id }) => id === address);
  return addFormats(new Compiler({ allErrors: true, strict: false, logger: false, loadSchema })).compileAsync(schema);
}
