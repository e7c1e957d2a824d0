/** A hash of 53 bits, for keys among millions, where one of 32 bits would collide. */
export class Fingerprint {
  #low = 0x243f6a88;
  #high = 0x13198a2e;

  /** Takes a safe integer, such as another fingerprint's `value`. */
  addNumber(value: number): this {
    this.#add(value | 0);
    if (value !== (value | 0)) this.#add(value / 2 ** 32 | 0);
    return this;
  }

  addText(text: string, start = 0, end: number = text.length): this {
    for (let at = start; at < end; at++) this.#add(text.charCodeAt(at));
    return this.addNumber(end - start);
  }

  #add(value: number): void {
    const low = Math.imul(this.#low ^ value, 0x9e3779b1);
    const high = Math.imul(this.#high + value | 0, 0x85ebca6b);
    this.#low = low ^ (low >>> 15);
    this.#high = high ^ (high >>> 13);
  }

  get value(): number {
    return (this.#high >>> 11) * 2 ** 32 + (this.#low >>> 0);
  }
}
