// What a limb can look like depends on how much air is above the camera and in front of it. The heights here are those
// of the air's layers, and say nothing of the size of the body.
import type { Viewpoint } from "../camera/photo.ts";
import type { Cone } from "./cone.ts";

/** Where a camera is. `afar` sees a small disc, perhaps through the air of another world. */
export type Vantage = "haze" | "stratosphere" | "space" | "afar";

/** Under this the camera is inside the haze, and looks at whatever ends the view. */
export const ABOVE_THE_HAZE_M = 17_000;
/** Over this no sky is lit. */
export const ABOVE_THE_AIR_M = 60_000;
const AFAR_BELOW_RAD = 0.09;
/** Nobody gives the distance to the centre for a camera lower than this share of it. */
const LEAST_HEIGHT_PER_DISTANCE = 0.001;

/** The camera's vantage if a cone is the limb. Undefined when neither the altitude nor the distance is known. */
export function vantageOf({ halfAngleRad }: Cone, { altitudeM, distanceM }: Viewpoint = {}): Vantage | undefined {
  if (halfAngleRad < AFAR_BELOW_RAD) return "afar";
  const heightM = altitudeM?.value ??
    (distanceM && distanceM.value * Math.max(1 - Math.sin(halfAngleRad), LEAST_HEIGHT_PER_DISTANCE));
  if (heightM === undefined) return undefined;
  return heightM < ABOVE_THE_HAZE_M ? "haze" : heightM > ABOVE_THE_AIR_M ? "space" : "stratosphere";
}

/** Whether the camera is inside the haze or just above it. */
export function isInAir(vantage?: Vantage): boolean {
  return vantage === "haze" || vantage === "stratosphere";
}
