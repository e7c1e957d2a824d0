// Rounds an exact value to a binary format of IEC 60559, once, with ties going to the even.

/** A binary floating format. */
export interface BinaryFormat {
  /** The bits of the significand, with the leading one. */
  readonly precision: number;
  /** The exponent of the largest power of two that it holds. */
  readonly largestExponent: number;
}

export const BINARY16: BinaryFormat = { precision: 11, largestExponent: 15 };
export const BINARY32: BinaryFormat = { precision: 24, largestExponent: 127 };
export const BINARY64: BinaryFormat = { precision: 53, largestExponent: 1023 };

/** `numerator / denominator * 2 ** twos`, which is not negative. */
export type Exact = [numerator: bigint, denominator: bigint, twos: number];

/** The nearest value of a format whose values are all JavaScript numbers. */
export function nearestFloat(
  numerator: bigint,
  denominator: bigint,
  twos: number,
  format: BinaryFormat,
): number {
  const nearest = nearestUnits([numerator, denominator, twos], format);
  return nearest ? Number(nearest.units) * 2 ** nearest.twos : Infinity;
}

/** The nearest value of any format, as `units * 2 ** twos`. Undefined if it overflows. */
export function nearestUnits(
  [numerator, denominator, twos]: Exact,
  { precision, largestExponent }: BinaryFormat,
): { units: bigint; twos: number } | undefined {
  if (numerator === 0n) return { units: 0n, twos: 0 };
  const scaled = (shift: number): [top: bigint, bottom: bigint] =>
    shift < 0
      ? [numerator, denominator << BigInt(-shift)]
      : [numerator << BigInt(shift), denominator];
  const lengthGap = numerator.toString(2).length - denominator.toString(2).length;
  const [alignedTop, alignedBottom] = scaled(-lengthGap);
  const exponent = twos + lengthGap - (alignedTop < alignedBottom ? 1 : 0);
  // The exponent of the last bit kept. Below the normal values, fewer bits are.
  const unit = Math.max(exponent, 1 - largestExponent) - precision + 1;
  if (exponent > largestExponent) return undefined;
  if (exponent < unit - 1) return { units: 0n, twos: 0 };
  const [top, bottom] = scaled(twos - unit);
  const [units, twiceTheRest] = [top / bottom, 2n * (top % bottom)];
  const goesUp = twiceTheRest > bottom || (twiceTheRest === bottom && units % 2n === 1n);
  const nearest = goesUp ? units + 1n : units;
  const overflows = exponent === largestExponent && nearest >> BigInt(precision) > 0n;
  return overflows ? undefined : { units: nearest, twos: unit };
}
