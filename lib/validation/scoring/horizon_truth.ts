// What is known of a real photo's horizon: where it lies in the frame, by a label, and how far it dips, by the radius.
import { pinholeCamera, rayThrough } from "../../camera/camera.ts";
import { airRefractivity } from "../../earth/atmosphere.ts";
import type { Measurement } from "../../fit/measurement_format.ts";
import { angleOutside } from "../../limb/cone.ts";
import { coneThrough } from "../../limb/cone_through.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import type { Score } from "./figures.ts";

/** Points of a horizon, as shares of the upright width and height; or that the photo shows none. */
export type HorizonLabel = readonly Vec2[] | "hidden";

/** The labels are good to this share of the height. */
export const LABEL_TOLERANCE = 0.03;

/** Whether the traced curve passes through every labelled point. */
export function tracedAgainst(label: HorizonLabel, { limb, width, height, focal_px }: Measurement): Score["traced"] {
  const camera = pinholeCamera(width, height, focal_px);
  const cone = coneThrough(limb.map((pixel) => rayThrough(camera, pixel)));
  if (!cone) return label === "hidden" ? undefined : "refused";
  const isNear = ([x, y]: Vec2): boolean => {
    const [above, below] = [-1, 1].map((way) =>
      angleOutside(cone, rayThrough(camera, [x * width, (y + way * LABEL_TOLERANCE) * height]))
    );
    return above * below <= 0;
  };
  return label !== "hidden" && label.every(isNear) ? "on" : "off";
}

/** The measured dip, beside that which the Earth's true radius gives for the stated heights of the camera and the edge. */
export function dipAgainst(radiusM: number, measurement: Measurement): Score["dip"] {
  const { dip_deg: deg, dip_sigma_deg: sigmaDeg, altitude_m: altitudeM, inputs, body } = measurement;
  if (deg === undefined || !sigmaDeg || altitudeM === null || body !== "earth") return undefined;
  const opticalRadiusM = (heightM: number): number => (1 + airRefractivity(heightM)) * (radiusM + heightM);
  const cosine = opticalRadiusM(inputs.limb_height_m?.value ?? 0) / opticalRadiusM(altitudeM);
  return { deg, sigmaDeg, trueDeg: Math.acos(Math.min(cosine, 1)) * 180 / Math.PI };
}
