import type { Raster } from "../../image/raster.ts";
import { leastSquares } from "../../numeric/linear_system.ts";
import { median } from "../../numeric/statistics.ts";
import { type Guess, trustedOf } from "./guesses.ts";
import type { Pass } from "./refine.ts";
import { type Column, type ColumnGrid, sampleColumn, slopesOf } from "./strip.ts";

const MIN_DISC_SPAN_RAD = 3.7;
const MIN_LIT_SPAN_RAD = 2;
/** Half the difference in the logarithm of the edge's sharpness between the two sides of a disc. */
const MIN_PHASE_CONTRAST = 0.15;

/**
 * Round a lit disc, the side that fades into night has a gentler edge than the limb and lies inside it. If one side is
 * plainly the gentler, only the other is kept.
 */
export function withoutTerminator(raster: Raster, pass: Pass, grid: ColumnGrid): Pass {
  const found = trustedOf(pass.guesses);
  const stepRad = median(found.slice(1).map(({ station }, i) => station.azimuthRad - found[i].station.azimuthRad));
  if (found.length * stepRad < MIN_DISC_SPAN_RAD) return pass;
  const columns = found.map(({ station, outRad }) => sampleColumn(raster, station, outRad, grid));
  const isSilhouette = median(columns.map(([values]) => values[0] - values[values.length - 1])) <= 0;
  if (isSilhouette) return pass;
  const design = found.map(({ station: { azimuthRad } }) => [1, Math.cos(azimuthRad), Math.sin(azimuthRad)]);
  const [, cosine, sine] = leastSquares(design, columns.map(logSharpness)) ?? [0, 0, 0];
  if (Math.hypot(cosine, sine) < MIN_PHASE_CONTRAST) return pass;
  const isLit = ({ station }: Guess): boolean => Math.cos(station.azimuthRad - Math.atan2(sine, cosine)) > 0.1;
  if (found.filter(isLit).length * stepRad < MIN_LIT_SPAN_RAD) return pass;
  return { ...pass, widthRad: pass.widthRad / 2, guesses: pass.guesses.filter(isLit) };
}

/** The steepest step of a column over its whole rise, which is the same for bright ground and dark. */
function logSharpness(column: Column): number {
  const rise = Math.hypot(...column.map((values) => Math.max(...values) - Math.min(...values)));
  return Math.log((Math.max(...slopesOf(column)) + 1e-4) / (rise + 1e-4));
}
