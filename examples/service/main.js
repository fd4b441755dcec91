// Loads the base file, the file of $STAGE, a .env file if there is one, the environment, and then the flags.
import { ConfigError, SpecLoader } from "specdir";

const specs = new SpecLoader(new URL("specs", import.meta.url));

try {
  const { name, http, database } = specs.load("service", { args: process.argv.slice(2) });
  console.log(`${name} listens on ${http.host}:${http.port} and waits ${database.timeout} ms for ${database.host}`);
} catch (error) {
  if (!(error instanceof ConfigError)) throw error;
  console.error(error.message);
  process.exit(1);
}
