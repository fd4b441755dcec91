import { closeSync, createReadStream, openSync, readSync, statSync } from "node:fs";
import { type Input, unreadable } from "../../config/input.js";
import { StreamDecoder } from "./stream-decoder.js";
import { TextWindow } from "./text-window.js";

/** Is told how many bytes have been read, and how many there are if that is known. */
export type Progress = (done: number, total: number | undefined) => void;

/** The text of an input that is being read. */
export interface OpenStream {
  window: TextWindow;
  decoder: StreamDecoder;
}

const CHUNK = 65_536;
const MILLISECONDS_BETWEEN_PAUSES = 30;

/** Calls `use` with the text of an input, and closes the input afterwards. Throws `Unusable` if it cannot be read. */
export async function withStream<Outcome>(
  input: Input,
  options: { size: number; keepsZeros: boolean; encoding?: string | undefined; progress?: Progress | undefined },
  use: (stream: OpenStream) => Promise<Outcome>,
): Promise<Outcome> {
  const { source, total } = sourceOf(input);
  const chunks = paced(source, input.name, (done) => options.progress?.(done, total));
  const decoder = new StreamDecoder(chunks, options);
  try {
    return await use({ window: new TextWindow(decoder.pieces(), options.size), decoder });
  } finally {
    await chunks.return();
  }
}

function sourceOf({ name, bytes, rest }: Input): { source: AsyncIterable<Uint8Array>; total?: number } {
  if (bytes) {
    const chunks = (async function* () {
      for (let at = 0; at < bytes.length; at += CHUNK) yield bytes.subarray(at, at + CHUNK);
      if (rest) yield* rest;
    })();
    return { source: chunks };
  }
  try {
    const stats = statSync(name);
    if (stats.isFile()) return { source: chunksOf(name), total: stats.size };
    return { source: createReadStream(name) };
  } catch (error) {
    throw unreadable(name, error);
  }
}

/** Reading synchronously into one buffer is twice as fast as a read stream. */
async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  const descriptor = openSync(path, "r");
  const buffer = Buffer.allocUnsafe(CHUNK);
  try {
    for (let length; (length = readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** Lets the event loop turn now and then, for Ctrl-C and for the program's other work. */
async function* paced(chunks: AsyncIterable<Uint8Array>, name: string, onPause: (done: number) => void) {
  let done = 0;
  let lastPause = Date.now();
  try {
    for await (const chunk of chunks) {
      yield chunk;
      done += chunk.length;
      if (Date.now() - lastPause < MILLISECONDS_BETWEEN_PAUSES) continue;
      onPause(done);
      await new Promise(setImmediate);
      lastPause = Date.now();
    }
  } catch (error) {
    throw unreadable(name, error);
  }
}
