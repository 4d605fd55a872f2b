// The height that a barometer gives, by the two lowest layers of the standard atmosphere.

const SEA_LEVEL_PA = 101_325;
const TROPOPAUSE_M = 11_000;
/** In the lowest layer the pressure is `(1 - h / LAPSE_HEIGHT_M) ** EXPONENT` of that at sea level. */
const LAPSE_HEIGHT_M = 44_330.8;
const EXPONENT = 5.25588;
/** Above it, the pressure falls by a factor of e over this height. */
const SCALE_HEIGHT_M = 6341.6;

/** The standard atmosphere's height at a pressure. Within 1% up to 35 km. */
export function pressureAltitudeM(pascals: number): number {
  const simpleM = LAPSE_HEIGHT_M * (1 - (pascals / SEA_LEVEL_PA) ** (1 / EXPONENT));
  return pascals > 0 ? simpleM + barometerShortfallM(simpleM) : NaN;
}

/** How far too low a height is that comes from the lowest layer's formula, which hobbyists' sensors use at any height. */
export function barometerShortfallM(simpleM: number): number {
  if (simpleM <= TROPOPAUSE_M) return 0;
  const ratio = (LAPSE_HEIGHT_M - TROPOPAUSE_M) / Math.max(1, LAPSE_HEIGHT_M - simpleM);
  return TROPOPAUSE_M + SCALE_HEIGHT_M * EXPONENT * Math.log(ratio) - simpleM;
}
