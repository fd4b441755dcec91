// Loads the configuration of a stage: the base file, the stage's file, then the environment.
import { ConfigError, SpecLoader } from "specdir";

const here = (path) => new URL(path, import.meta.url);
const specs = new SpecLoader(here("specs"));
const stage = process.argv[2] ?? "staging";

try {
  const config = specs.load("service", { files: [here("config/base.yaml"), here(`config/${stage}.yaml`)] });
  console.log(`${config.name} listens on ${config.http.host}:${config.http.port} and uses ${config.database.host}`);
} catch (error) {
  if (!(error instanceof ConfigError)) throw error;
  console.error(error.message);
  process.exit(1);
}
