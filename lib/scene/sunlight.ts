import { type Medium, TOP_OF_AIR_M } from "./medium.ts";

const LEVELS = 32, ANGLES = 64;
/** Below this sine of its elevation the sun lights no air. */
const LOWEST_SINE = -0.25;

/** The share of the sun's direct light that reaches each height, by the sine of its elevation there. */
export class Sunlight {
  readonly #table = new Float32Array((LEVELS + 1) * (ANGLES + 1) * 3);

  constructor(medium: Medium, radiusM: number) {
    for (let level = 0, at = 0; level <= LEVELS; level++) {
      for (let angle = 0; angle <= ANGLES; angle++, at += 3) {
        const sine = LOWEST_SINE + (1 - LOWEST_SINE) * (angle / ANGLES) ** 2;
        this.#table.set(transmission(medium, radiusM, TOP_OF_AIR_M * (level / LEVELS) ** 2, sine), at);
      }
    }
  }

  /** Puts the share for each channel in `out`. */
  at(heightM: number, sine: number, out: Float64Array): void {
    const level = Math.min(LEVELS - 1e-6, LEVELS * Math.sqrt(Math.max(0, heightM) / TOP_OF_AIR_M));
    const angle = Math.min(ANGLES - 1e-6, ANGLES * Math.sqrt(Math.max(0, sine - LOWEST_SINE) / (1 - LOWEST_SINE)));
    const up = level - (level | 0), along = angle - (angle | 0), table = this.#table;
    for (let channel = 0; channel < 3; channel++) {
      const low = 3 * ((level | 0) * (ANGLES + 1) + (angle | 0)) + channel, high = low + 3 * (ANGLES + 1);
      out[channel] = (1 - up) * (table[low] + along * (table[low + 3] - table[low])) +
        up * (table[high] + along * (table[high + 3] - table[high]));
    }
  }
}

/** Along a straight line to the sun: its bending moves only the edge of the twilight. */
function transmission(medium: Medium, radiusM: number, startM: number, sine: number): number[] {
  const fromCentreM = radiusM + startM, missSquared = fromCentreM ** 2 * (1 - sine * sine);
  if (sine < 0 && missSquared < radiusM ** 2) return [0, 0, 0];
  let air = 0, aerosol = 0, ozone = 0;
  for (let alongM = fromCentreM * sine, heightM = startM; alongM < 0 || heightM < 70_000;) {
    const stepM = Math.min(40_000, (300 + 0.2 * heightM) * fromCentreM / Math.abs(alongM));
    heightM = Math.sqrt(missSquared + (alongM + stepM / 2) ** 2) - radiusM;
    air += stepM * medium.density(heightM);
    aerosol += stepM * medium.aerosol(heightM);
    ozone += stepM * medium.ozone(heightM);
    alongM += stepM;
  }
  return medium.rayleigh.map((rayleigh, channel) =>
    Math.exp(-rayleigh * air - medium.mie[channel] * aerosol - medium.chappuis[channel] * ozone)
  );
}
