import { visible } from "../../base/text.js";
import type { Output } from "../terminal.js";

const WIDTH = 20;
const LONGEST_NAME = 30;
const FIRST_AFTER_MILLISECONDS = 500;
const MILLISECONDS_BETWEEN_DRAWS = 100;

/** One line on a terminal that says how far a file has been read. Short work shows none. */
export class ProgressBar {
  private nextDraw = Date.now() + FIRST_AFTER_MILLISECONDS;
  private isDrawn = false;

  constructor(
    private readonly output: Output,
    private readonly name: string,
  ) {}

  update(done: number, total: number | undefined): void {
    if (!this.output.isTerminal || Date.now() < this.nextDraw) return;
    this.nextDraw = Date.now() + MILLISECONDS_BETWEEN_DRAWS;
    this.isDrawn = true;
    const name = visible(this.name);
    const label = name.length > LONGEST_NAME ? `…${name.slice(1 - LONGEST_NAME)}` : name;
    this.output.write(`\r${label} ${total ? bar(Math.min(done / total, 1)) : ""}${Math.round(done / 1e6)} MB\x1b[K`);
  }

  erase(): void {
    if (this.isDrawn) this.output.write("\r\x1b[K");
  }
}

function bar(share: number): string {
  return `[${"#".repeat(Math.round(share * WIDTH)).padEnd(WIDTH, "-")}] ${Math.floor(share * 100)}% `;
}
