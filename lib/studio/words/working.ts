// The arithmetic of a result, short enough to repeat on a calculator. Each sum starts from the figures as they are
// printed, so that a pupil gets the very digits shown.
import type { Fit } from "../../fit/fit.ts";
import type { Measurement } from "../../fit/measurement_format.ts";
import { estimateOf, likeliestOf } from "../../report/facts.ts";
import type { WorkingStep } from "../protocol.ts";

const DEGREE = Math.PI / 180;
/** A body that fills less than this half-angle is seen as a disc, and not as a horizon. */
const MAX_DISC_RAD = 30 * DEGREE;

/** Whether the body is so far away that it looks like a disc. */
export function isDisc({ solution }: Fit): boolean {
  return solution !== undefined && Math.atan2(1, solution.tanDip) < MAX_DISC_RAD;
}

/** The steps from what was seen to the radius that the page shows; none where it shows no radius. */
export function workingOf(measurement: Measurement, fit: Fit): WorkingStep[] {
  const { radius_m, likeliest_radius_m, dip_deg } = measurement, { solution } = fit;
  if (!(radius_m ?? likeliest_radius_m) || !solution || !(dip_deg! > 0)) return [];
  const { steps, radiusKm } = isDisc(fit) || fit.limb.shot.viewpoint.distanceM ? byWidth(fit) : byDip(fit, dip_deg!);
  const headline = radius_m ? estimateOf(measurement).value! : likeliestOf(measurement)!.value.replace("about ", "");
  const exactKm = (radius_m ?? likeliest_radius_m!) / 1000, factor = rounded(exactKm / radiusKm, 5);
  const allowances = [
    solution.refraction.value > 0 && "air bending the light",
    "the doubt in each figure",
    "the digits that were rounded off here",
  ].filter(Boolean) as string[];
  if (`${shown(radiusKm)} km` === headline) return steps;
  return [...steps, {
    text: `Biruni also allows for ${new Intl.ListFormat("en").format(allowances)}. Together they make one factor.`,
    sum: `R = ${shown(radiusKm)} × ${factor} ${radius_m ? "=" : "≈"} ${headline}`,
  }];
}

function byDip(
  { solution, limb: { shot: { viewpoint } } }: Fit,
  exactDeg: number,
): { steps: WorkingStep[]; radiusKm: number } {
  const dipDeg = rounded(exactDeg, 4);
  // Four digits of 1 − cos are wanted, however close the cosine is to 1.
  const cosine = +(1 - rounded(1 - Math.cos(dipDeg * DEGREE), 4)).toFixed(12);
  const cameraKm = rounded(viewpoint.altitudeM!.value / 1000, 4);
  const edgeKm = +(solution!.limbHeight.heightM.value / 1000).toFixed(1), heightKm = rounded(cameraKm - edgeKm, 5);
  const radiusKm = rounded(heightKm * cosine / (1 - cosine), 4);
  const steps = [
    { text: "The horizon lies below level by an angle called the dip. The photo gives it.", sum: `dip = ${dipDeg}°` },
    edgeKm > 0
      ? {
        text: "Take the camera's height above the haze or cloud that it sees as the edge.",
        sum: `h = ${shown(cameraKm)} − ${edgeKm} = ${shown(heightKm)} km`,
      }
      : { text: "Take the camera's height.", sum: `h = ${shown(heightKm)} km` },
    {
      text: "The line of sight just touches the ball, so the triangle has a right angle there.",
      sum: `R ÷ (R + h) = cos ${dipDeg}° = ${cosine}`,
    },
    { text: "Solve that for R.", sum: `R = ${shown(heightKm)} × ${cosine} ÷ (1 − ${cosine}) = ${shown(radiusKm)} km` },
  ];
  return { steps, radiusKm };
}

function byWidth(fit: Fit): { steps: WorkingStep[]; radiusKm: number } {
  const { camera, viewpoint: { distanceM, altitudeM } } = fit.limb.shot, { tanDip } = fit.solution!;
  const focalPx = rounded(camera.focalPx.value, 5), radiusPx = rounded(focalPx / tanDip, 4);
  const angleDeg = rounded((isDisc(fit) ? Math.atan(radiusPx / focalPx) : Math.atan2(1, tanDip)) / DEGREE, 4);
  const sine = Math.sin(angleDeg * DEGREE), km = rounded((distanceM ?? altitudeM)!.value / 1000, 5);
  const radiusKm = rounded(distanceM ? km * sine : km * sine / (1 - sine), 4);
  const angle = isDisc(fit)
    ? [
      { text: "Count the pixels from the middle of the disc to its edge.", sum: `r = ${shown(radiusPx)} pixels` },
      {
        text: `The camera's focal length is ${shown(focalPx)} pixels. That turns pixels into an angle.`,
        sum: `angle = tan⁻¹(${shown(radiusPx)} ÷ ${shown(focalPx)}) = ${angleDeg}°`,
      },
    ]
    : [{ text: "The photo gives the angle between the centre and the edge.", sum: `angle = ${angleDeg}°` }];
  const radius = distanceM
    ? { text: `Its centre was ${shown(km)} km away.`, sum: `R = ${shown(km)} × sin ${angleDeg}°` }
    : {
      text: `Its surface was ${shown(km)} km away.`,
      sum: `R = ${shown(km)} × sin ${angleDeg}° ÷ (1 − sin ${angleDeg}°)`,
    };
  return { steps: [...angle, { ...radius, sum: `${radius.sum} = ${shown(radiusKm)} km` }], radiusKm };
}

function rounded(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

function shown(value: number): string {
  return value.toLocaleString("en", { maximumFractionDigits: 6 });
}
