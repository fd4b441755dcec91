// node data-files.js READER FILE SCHEMA: prints how many faults Ajv finds in what that reader reads.
import { createReadStream, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { finished } from "node:stream/promises";
import { Ajv } from "ajv";
import { schemas } from "../workloads/data-files.js";

const [reader, file, schema] = process.argv.slice(2);
const validate = new Ajv({ allErrors: true, coerceTypes: reader === "csv-parse" }).compile(schemas[schema]);
let errors = 0;
const check = (value) => void (validate(value) || (errors += validate.errors.length));

const READERS = {
  whole: () => check(JSON.parse(readFileSync(file, "utf8"))),
  readline: () =>
    new Promise((resolve) => {
      createInterface({ input: createReadStream(file), crlfDelay: Infinity })
        .on("line", (line) => check(JSON.parse(line)))
        .on("close", resolve);
    }),
  async "csv-parse"() {
    const { parse } = await import("csv-parse");
    await finished(
      createReadStream(file)
        .pipe(parse({ columns: true }))
        .on("data", check),
    );
  },
};
await READERS[reader]();
console.log(JSON.stringify({ errors }));
