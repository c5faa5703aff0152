/** An image that is no legal repair, or a repair that no image can hold. */
export class FuseImageError extends Error {
  /** The search for a word's position ran out of steps, so the image may yet be legal. */
  readonly gaveUp: boolean;

  constructor(message: string, gaveUp = false) {
    super(message);
    this.name = "FuseImageError";
    this.gaveUp = gaveUp;
  }
}
