import { Failure } from "../command.js";
import type { Terminal } from "../terminal.js";

/** Asks questions on standard error, and takes the answers from a person or a pipe, one a line. */
export class Prompter {
  private readonly reader;
  private readonly lines: AsyncIterator<string>;
  private readonly isLive: boolean;
  private isMuted = false;

  constructor(private readonly terminal: Terminal) {
    const { createInterface } = process.getBuiltinModule("node:readline");
    const { Writable } = process.getBuiltinModule("node:stream");
    const output = new Writable({
      write: (chunk: Buffer, _, done) => {
        if (!this.isMuted) terminal.err.write(chunk.toString());
        done();
      },
    });
    this.isLive = terminal.stdin.isTTY === true;
    // A history would bring a secret back with the arrow keys.
    this.reader = createInterface({
      input: terminal.stdin,
      output,
      terminal: this.isLive,
      historySize: 0,
      crlfDelay: Infinity,
    });
    this.reader.on("SIGINT", () => process.kill(process.pid, "SIGINT"));
    this.lines = this.reader[Symbol.asyncIterator]();
  }

  say(text: string): void {
    this.terminal.err.write(`${text}\n`);
  }

  /** Throws if the answers have run out. */
  async ask(question: string, isSecret = false): Promise<string> {
    this.isMuted = false;
    this.reader.setPrompt(`${question} `);
    if (this.isLive) this.reader.prompt();
    else this.terminal.err.write(`${question} `);
    this.isMuted = isSecret;
    const line = await this.lines.next();
    // What is typed ahead may be the next secret; it is shown once its question has been asked.
    this.isMuted = true;
    if (isSecret || !this.isLive || line.done) this.say("");
    if (line.done) throw new Failure("the answers ended before the questions did, so that nothing was written");
    const answer = line.value.replace(/^\ufeff/, "");
    return isSecret ? answer : answer.trim();
  }

  /** An empty answer is no. */
  async confirm(question: string): Promise<boolean> {
    for (;;) {
      const answer = await this.ask(`${question} [y/N]`);
      if (/^(?:y|yes|n|no|)$/i.test(answer)) return /^y/i.test(answer);
      this.say("  answer y or n");
    }
  }

  close(): void {
    this.reader.close();
  }
}
