// The ephemeris of the Moon is slow to load, so this file is imported only when a photo may show it.
import { dot, norm, unit, type Vec3 } from "../../numeric/vector.ts";
import { MOON, SUN } from "../../sky/bodies.ts";
import { convertVector } from "../../sky/frames.ts";

/** The Moon from the Earth's centre: its direction on Earth-fixed axes, its distance, and the share of it that is lit. */
export function moonAt(unixMs: number): { direction: Vec3; distanceM: number; litShare: number } {
  const { positionM } = MOON.stateAt(unixMs), direction = unit(positionM);
  return {
    direction: convertVector(direction, { from: "gcrs", to: "itrs", unixMs }),
    distanceM: norm(positionM),
    litShare: (1 - dot(direction, unit(SUN.stateAt(unixMs).positionM))) / 2,
  };
}
