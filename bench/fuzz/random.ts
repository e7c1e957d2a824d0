/** A small generator with a seed, so that each case can be made again from two numbers. */
export class Random {
  #state: number;

  constructor(seed: number, index: number) {
    this.#state = mixed(mixed(seed) ^ index);
  }

  /** An integer from 0 to `bound`, exclusive. */
  below(bound: number): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    return (mixed(this.#state) >>> 0) % Math.max(1, bound);
  }

  oneIn(chances: number): boolean {
    return this.below(chances) === 0;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }
}

/** The last step of MurmurHash3, after which each bit depends on all. */
function mixed(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
