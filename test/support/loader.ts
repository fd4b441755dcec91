import { SpecLoader } from "../../src/index.js";

/** A loader whose log is kept in `logged`. */
export function quietLoader(specs?, options = {}) {
  const logged = { error: [], warn: [] };
  const logger = { error: (line) => logged.error.push(line), warn: (line) => logged.warn.push(line) };
  return Object.assign(new SpecLoader(specs, { logger, ...options }), { logged });
}
