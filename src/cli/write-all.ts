import { writeSync } from "node:fs";
import { errorCode } from "../base/system-error.js";

/** Writes to a descriptor, and waits while a pipe is full. A reader that has left has seen enough, which is no error. */
export function writeAll(descriptor: number, content: string | Uint8Array, position?: number): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done, bytes.length - done, position === undefined ? null : position + done);
    } catch (error) {
      const code = errorCode(error) ?? "";
      if (["EPIPE", "ECONNRESET", "EOF"].includes(code)) return;
      if (code !== "EAGAIN") throw error;
      pause(2);
    }
  }
}

/** Waits without letting the event loop turn. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
