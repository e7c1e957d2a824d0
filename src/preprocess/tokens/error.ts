/** Thrown for a malformed directive or operator. It becomes a diagnostic at `offset`. */
export class PreprocessingError extends Error {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}
