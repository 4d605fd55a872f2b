/** A complex number. */
export type Complex = readonly [real: number, imaginary: number];

/** The product. */
export function times([a, b]: Complex, [c, d]: Complex): Complex {
  return [a * c - b * d, a * d + b * c];
}
