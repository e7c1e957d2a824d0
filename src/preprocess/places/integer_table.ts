const EMPTY = new Int32Array(0);

/** Rows of two to four integers in one growing typed array, which costs no object for a row. */
export class IntegerTable {
  /** The number of rows. Lowering it drops the last ones. */
  length = 0;
  readonly #width: number;
  #cells = EMPTY;

  constructor(width: 2 | 3 | 4) {
    this.#width = width;
  }

  get byteLength(): number {
    return this.#cells.byteLength;
  }

  get(row: number, column: number): number {
    return this.#cells[row * this.#width + column];
  }

  set(row: number, column: number, value: number): void {
    this.#cells[row * this.#width + column] = value;
  }

  /** Adds a row and gives its number. */
  add(first: number, second: number, third = 0, fourth = 0): number {
    const width = this.#width;
    const start = this.length * width;
    if (start + width > this.#cells.length) {
      const larger = new Int32Array(Math.max(16, start * 2));
      larger.set(this.#cells);
      this.#cells = larger;
    }
    const cells = this.#cells;
    cells[start] = first;
    cells[start + 1] = second;
    if (width > 2) cells[start + 2] = third;
    if (width > 3) cells[start + 3] = fourth;
    return this.length++;
  }
}
