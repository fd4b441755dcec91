import { cpus } from "node:os";

/** The environment of a timed process. Extra certificates would add about 50 ms to every start of Node. */
export const environment = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

/** Names the hardware and the version of Node. */
export function describeMachine() {
  const cores = cpus();
  return `${cores[0].model.trim()}, ${cores.length} cores, ${process.platform} ${process.arch}, Node ${process.versions.node}`;
}
