import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";

/** Answers requests on the loopback address until the test ends, and gives the URL. */
export async function serve(answer) {
  const server = createServer(answer).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}/`;
}
