/** How many sigmas to each side hold a share of a normal distribution. */
export function sigmasHolding(level: number): number {
  let low = 0, high = 8;
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (2 * shareBelow(middle) - 1 < level) low = middle;
    else high = middle;
  }
  return low;
}

/** The share of a normal distribution that lies below `sigmas`, to 1e-15 (Marsaglia 2004). */
function shareBelow(sigmas: number): number {
  if (Math.abs(sigmas) > 8) return +(sigmas > 0);
  let total = sigmas;
  for (let term = sigmas, n = 3; Math.abs(term) > 1e-17; n += 2) total += term *= sigmas * sigmas / n;
  return 0.5 + total * Math.exp(-sigmas * sigmas / 2) / Math.sqrt(2 * Math.PI);
}
