// The connection takes one turn of the event loop to decode a message, and one more to hand it on.
const QUIET_TURNS = 3;

/** Does some work as soon as no message is waiting, so that edits that arrive together cause one check, with no delay. */
export class WhenQuiet {
  private quietTurns = 0;
  private turn: NodeJS.Immediate | undefined;

  constructor(private readonly work: () => void) {}

  /** Notes that a message has come, which may have brought work, and after which more may be waiting. */
  wake(): void {
    this.quietTurns = 0;
    this.turn ??= setImmediate(() => this.onTurn());
  }

  private onTurn(): void {
    this.turn = ++this.quietTurns < QUIET_TURNS ? setImmediate(() => this.onTurn()) : undefined;
    if (this.turn === undefined) this.work();
  }
}
