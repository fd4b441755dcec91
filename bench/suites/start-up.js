import { pathToFileURL } from "node:url";
import { benchPath } from "../harness/install.js";
import { timeCommands } from "../harness/time-commands.js";
import { service } from "../workloads/service.js";
import { valuesOf } from "../workloads/values-of.js";
import { write, writeService } from "../workloads/write-service.js";

const PEERS = {
  Ajv: "ajv",
  TypeBox: "typebox",
  ArkType: "arktype",
  Zod: "zod",
  Valibot: "valibot",
  convict: "convict",
};

const url = (path) => JSON.stringify(pathToFileURL(benchPath(path)));
const program = (from, verdict) => `import prepare from ${from};
  const read = (path) => JSON.parse(process.getBuiltinModule("node:fs").readFileSync(path, "utf8"));
  process.exitCode = ${verdict} ? 0 : 1;`;
const CHECK = 'check(read("config.json"))';

export default {
  title: "Start-up",
  order: 30,
  method: `A new process imports the library, reads the rules of the 40 keys from disk, and checks one JSON file. The
    time is that of the whole process, less that of one which imports an empty module and only reads the file. specdir
    also checks its spec against \`specker.spec\`. \`specdir/core\` is given the spec as an object, parsed from the
    same file. Among 5,000 other specs, specdir lists the directory and opens one file.`,
  *run({ quick, scratch, only }) {
    writeService(scratch);
    write(scratch, "config.json", valuesOf(service, "complete", 1)[0]);
    write(scratch, "many/root.spec", service.spec);
    for (let index = 0; index < (quick ? 50 : 5000); index++) write(scratch, `many/other${index}.spec`, service.spec);
    write(scratch, "empty.mjs", "export default null;");

    const specdir = url("peers/specdir.js");
    const programs = {
      bare: program('"./empty.mjs"', 'read("config.json")'),
      compare: program(specdir, `prepare({ specs: "specs" }).${CHECK}`),
      load: program(specdir, 'prepare({ specs: "specs" }).load("config.json")'),
      core: program(url("peers/specdir-core.js"), `prepare({ specs: { root: read("specs/root.spec") } }).${CHECK}`),
      many: program(specdir, `prepare({ specs: "many" }).${CHECK}`),
    };
    for (const [name, peer] of Object.entries(only ? { Ajv: PEERS.Ajv } : PEERS)) {
      programs[name] = program(url(`peers/${peer}.js`), `prepare({ schema: read("schema.json") }).${CHECK}`);
    }
    const contenders = Object.entries(programs).map(([name, text]) => {
      write(scratch, `${name}.mjs`, text);
      return { name, node: [`${name}.mjs`] };
    });
    const [bare, ...others] = timeCommands(contenders, { rounds: quick ? 1 : 31, cwd: scratch, expected: 0 });
    const [compare, load, core, many, ...peers] = others.map(({ name, seconds }) => ({
      name,
      seconds: seconds - bare.seconds,
    }));
    const against = (own, ...rivals) => [{ ...own, name: "specdir" }, ...rivals];

    const targets = { Ajv: 5 };
    yield { work: "Import, load a spec, check once", results: against(compare, ...peers), targets, headline: "Ajv" };
    yield { work: "The same with `load`", results: against(load, ...peers) };
    yield { work: "The same with `specdir/core`", results: against(core, ...peers), targets: { Ajv: 8 } };
    yield { work: "The same among 5,000 other specs", results: against(many) };
  },
};
