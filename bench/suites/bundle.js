import { buildSync } from "esbuild";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { timeCommands } from "../harness/time-commands.js";
import { files, loaded, variables } from "../workloads/app.js";
import { write, writeProject } from "../workloads/write-service.js";

const SERVICES = [
  {
    work: "The bundle of the service with `load`",
    programs: { specdir: "load.mjs", "convict with js-yaml": "convict.mjs" },
    env: variables,
  },
  {
    work: "The bundle of the service with `defineSpec`",
    programs: { specdir: "define.mjs", "Zod with dotenv": "zod.mjs" },
  },
];

export default {
  title: "Bundles",
  order: 20,
  method: `Minified by esbuild. Each service's bundle must give the same configuration in a folder that has no
    \`node_modules\`. That of specdir reads every format.`,
  *run({ scratch, only }) {
    const [source, deployed] = [join(scratch, "source"), join(scratch, "deployed")];
    writeProject(source, { ...files, "core.mjs": 'export * from "specdir/core";' });
    for (const path of ["specs/app.spec", "app.yaml", ".env"]) write(deployed, path, files[path]);
    const bundle = (program, options) => {
      const outfile = join(deployed, program.replace(".mjs", ".cjs"));
      buildSync({ entryPoints: [join(source, program)], outfile, bundle: true, minify: true, ...options });
      return outfile;
    };

    for (const { work, programs, env } of SERVICES) {
      if (only?.test(work) === false) continue;
      const contenders = Object.entries(programs).map(([name, program]) => ({
        name,
        node: [bundle(program, { platform: "node" })],
        env,
        verdict: ({ stdout }) => JSON.parse(stdout),
      }));
      timeCommands(contenders, { rounds: 1, cwd: deployed, expected: loaded });
      const results = contenders.map(({ name, node: [file] }) => ({ name, size: readFileSync(file).length }));
      yield { work, results, maxSize: 490_000 };
    }

    const size = gzipSync(readFileSync(bundle("core.mjs", { format: "esm" }))).length;
    yield { work: "All of `specdir/core`, gzipped", results: [{ name: "specdir", size }], maxSize: 45_000 };
  },
};
