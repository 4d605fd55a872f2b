import type { Photo } from "../camera/photo.ts";
import { spanOf } from "../fit/cone/cone_fit.ts";
import type { Fit } from "../fit/fit.ts";
import type { StagedFit } from "../fit/methods/types.ts";
import type { JointMeasurement } from "../fit/series/joint_measurement.ts";
import type { Measurement } from "../fit/measurement_format.ts";
import type { DetailedMeasurement } from "../fit/methods/spread/measurement.ts";
import type { Panorama } from "../fit/sweep/panorama.ts";
import { profileOf } from "../shape/profile.ts";
import { isJoint } from "./facts.ts";
import type { Plot } from "./plot.ts";
import type { PlotName } from "./plot_names.ts";
import { plotBudget } from "./plots/budget.ts";
import { plotContactSheet } from "./plots/contact_sheet.ts";
import { type Geometry, plotGeometry } from "./plots/geometry.ts";
import { plotFullLimb, plotLimb, plotPhoto } from "./plots/limb.ts";
import { plotLimbProfile } from "./plots/limb_profile.ts";
import { plotDips, plotFrames, plotLensLearnt } from "./plots/series.ts";
import { plotLossHistory, plotPopulation, plotProfiles, plotSamples } from "./plots/spread.ts";
import { plotStitched } from "./plots/stitched.ts";
import { plotResiduals, plotStrip } from "./plots/strip.ts";

/** What a measurement was made from. Each plot is drawn if what it needs is here. */
export interface Evidence {
  /** The photo. */
  readonly photo?: Photo;
  /** The fit. */
  readonly fit?: Fit;
  /** For a joint fit, the fits that went into it. */
  readonly fits?: readonly Fit[];
  /** @internal The stitched horizons of its sweeps. */
  readonly panoramas?: readonly Panorama[];
}

/** The plots of the report, by name: those that this measurement and its evidence allow. */
export async function standardPlots(
  measurement: Measurement,
  { photo, fit, fits, panoramas }: Evidence = {},
): Promise<Partial<Record<PlotName, Plot>>> {
  const plots = isJoint(measurement) ? await seriesPlots(measurement, fits, panoramas) : {};
  // The photos of a joint fit have no one altitude to draw.
  const geometry = isJoint(measurement) ? undefined : geometryOf(measurement, fit);
  if (fit) plots.overlay = await plotLimb(fit, photo);
  else if (photo) {
    const limb = { shot: photo.shot, method: "", points: measurement.limb };
    plots.overlay = await (limb.points.length > 0 ? plotLimb(limb, photo) : plotPhoto(photo));
  }
  if (fit?.solution) {
    plots.strip = await plotStrip(fit, photo);
    plots.residuals = await plotResiduals(fit);
  }
  const profile = measurement.shape && fit && photo && profileOf(measurement, fit, photo);
  if (profile) plots.topography = plotLimbProfile(profile);
  if (measurement.budget.length > 0) plots.budget = plotBudget(measurement);
  if (geometry) plots.geometry = plotGeometry(geometry);
  if (fit?.solution) plots["full-limb"] = plotFullLimb(fit);
  return { ...plots, ...searchPlots(measurement, fit) };
}

async function seriesPlots(
  joint: JointMeasurement,
  fits: readonly Fit[] = [],
  panoramas: readonly Panorama[] = [],
): Promise<Partial<Record<PlotName, Plot>>> {
  const dips = plotDips(joint), isSolved = joint.photos.some(({ dip_deg }) => dip_deg !== undefined);
  return {
    ...panoramas.length > 0 && { stitched: await plotStitched(panoramas) },
    ...dips && { dips },
    ...isSolved && { lens: plotLensLearnt(joint) },
    frames: plotFrames(joint),
    ...fits.length > 0 && { "contact-sheet": await plotContactSheet(joint, fits) },
  };
}

/** The plots of a fit by a minimiser, and of a spread that was asked for. */
function searchPlots({ spread }: DetailedMeasurement, fit?: Partial<StagedFit>): Partial<Record<PlotName, Plot>> {
  const plots: Partial<Record<PlotName, Plot>> = {};
  const searches = fit?.stages?.filter(({ lossHistory }) => lossHistory.length > 1) ?? [];
  const population = fit?.stages?.at(-1)?.population ?? [], parameters = Object.entries(spread?.parameters ?? {});
  const samples = parameters.flatMap(([name, { samples }]) => samples ? [[name, samples] as const] : []);
  const profiles = parameters.flatMap(([name, { profile }]) => profile ? [[name, profile] as const] : []);
  if (searches.length > 0) plots.loss = plotLossHistory(searches);
  if (population.length > 1) plots.population = plotPopulation(population);
  if (profiles.length > 0) plots.spread = plotProfiles(Object.fromEntries(profiles));
  else if (samples.length > 0) {
    plots.spread = plotSamples(Object.fromEntries(samples), `Spread from ${spread!.meaning} alone`);
  }
  return plots;
}

function geometryOf({ radius_m, interval95_m, altitude_m, inputs }: Measurement, fit?: Fit): Geometry | undefined {
  const bestM = radius_m ?? inputs.radius_m?.value, radiusM = bestM ?? interval95_m?.[0];
  if (!radiusM || !altitude_m) return undefined;
  const seenRad = fit?.solution && spanOf(fit.solution.points);
  return { radiusM, altitudeM: altitude_m, seenRad, isLowerLimit: bestM === undefined };
}
