// A level: the Sun, the Moon, the stars or an instrument. Its angle over the limb gives the dip to first order.
import type { Camera } from "../../camera/camera.ts";
import type { ConeFit } from "../cone/cone_fit.ts";
import { SOURCES } from "../errors/sources.ts";
import { heightThrough, type VerticalDip } from "../vertical/vertical_dip.ts";
import type { Observation } from "./observation.ts";

/** The observation of a level over a limb that was fitted through `camera`. */
export function levelObservation(level: VerticalDip, limb: ConeFit, camera: Camera): Observation {
  const { tanDip, dipErrors, sighting, gain } = level;
  const heightRad = heightThrough(camera, limb, sighting);
  const errors = dipErrors.filter(({ source }) => !SOURCES[source].sharing.camera);
  // A late clock raises the morning's Sun, and lowers the evening's.
  return {
    readings: [{ name: "level", isDip: true, errors, reversed: sighting.clockShiftRad! < 0 ? ["clock"] : [] }],
    through: (
      other,
    ) => [{ value: Math.tan(Math.atan(tanDip) + gain * (heightThrough(other, limb, sighting) - heightRad)) }],
  };
}
