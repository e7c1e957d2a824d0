/** Fast hashes, which are not meant to withstand a chosen input. */

/** Folds a number into a hash of 32 bits. */
export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

export function hashOf(text: string, start = 0, end: number = text.length): number {
  let hash = 1;
  for (let at = start; at < end; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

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
    const high = Math.imul(this.#high + value | 0, 0x85ebca6b);
    this.#low = mix(this.#low, value);
    this.#high = high ^ (high >>> 13);
  }

  get value(): number {
    return (this.#high >>> 11) * 2 ** 32 + (this.#low >>> 0);
  }
}
