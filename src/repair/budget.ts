/** Enough for dies far harder than real ones, and over in seconds. */
export const DEFAULT_STEPS = 10_000_000;

/** Work is counted in steps rather than timed, so that a die gets the same answer on every machine. */
export class Budget {
  steps = 0;
  private readonly maxSteps: number;

  constructor(maxSteps: number = DEFAULT_STEPS) {
    this.maxSteps = maxSteps;
  }

  get spent(): boolean {
    return this.steps > this.maxSteps;
  }
}
