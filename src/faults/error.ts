/** A line of fail data that cannot be read. The message is the cause alone. */
export class FailDataError extends Error {
  override readonly name = "FailDataError";
  /** Counted from 1. */
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.line = line;
  }
}
