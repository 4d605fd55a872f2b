import { fromSchmidt, type HarmonicSeries, termIndex, zeroSeries } from "../harmonics/series.ts";
import { GEOMAGNETIC_RADIUS_M, type MagneticModel, WMM_HEIGHTS_M } from "./model.ts";

/**
 * The World Magnetic Model, by NOAA and the British Geological Survey. It needs no file. `wmm` is the editions
 * `wmm2015v2`, `wmm2020` and `wmm2025` in turn, each for its own five years.
 */
export async function builtInMagneticModel(name = "wmm"): Promise<MagneticModel> {
  const { wmm2015, wmm2020, wmm2025 } = await import("../../deps/geomagnetism.ts");
  const editions = Object.entries({ wmm2015v2: wmm2015, wmm2020, wmm2025 })
    .filter(([editionName]) => name === "wmm" || name === editionName).map(([, edition]) => edition);
  const core = editions.map((edition) => ({
    startYear: edition.epoch,
    powers: [
      seriesOf(edition.n_max, edition.main_field_coeff_g, edition.main_field_coeff_h),
      seriesOf(edition.n_max_sec_var, edition.secular_var_coeff_g, edition.secular_var_coeff_h),
    ],
  }));
  return {
    name,
    description: `World Magnetic Model ${editions.map(({ epoch }) => epoch).join(", ")}, built in`,
    radiusM: GEOMAGNETIC_RADIUS_M,
    years: [core[0].startYear, core.at(-1)!.startYear + 5],
    heightsM: WMM_HEIGHTS_M,
    core,
  };
}

/** The package lists the orders of degree 0, then those of degree 1, and so on. */
function seriesOf(degree: number, g: readonly number[], h: readonly number[]): HarmonicSeries {
  const schmidt = zeroSeries(degree);
  for (let n = 0, at = 0; n <= degree; n++) {
    for (let m = 0; m <= n; m++, at++) {
      schmidt.cosine[termIndex(degree, n, m)] = g[at];
      schmidt.sine[termIndex(degree, n, m)] = h[at];
    }
  }
  return fromSchmidt(schmidt);
}
