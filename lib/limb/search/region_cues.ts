import { dot, type Vec2 } from "../../numeric/vector.ts";
import type { Cone } from "../cone.ts";
import { type Cues, falloff, penalty, type Summary } from "./evidence.ts";
import type { ImagePyramid, Probe } from "./image_pyramid.ts";

/** So small a share of the probes proves nothing, and is added to each count to say so. */
const FEW = 0.004;
/** A curve that bows by less than this share of its length would be level with any bands of haze. */
const STRAIGHT_BOW = 0.02;
/** Where each cue halves: the detail of a sky with a wing in it, and the tilt of bands. */
const USUAL = { skyDetail: 0.35, tiltRad: 0.09 };
/** Bands over this share of a picture show its level beyond doubt. */
const PLAIN_BANDS = 0.15;
/** What is left of the score of a curve that has each fault in full. */
const FLOOR = { tilted: 0.1, busySky: 0.3 };

/** The cues of the whole picture. The body holds its detail, and the sky only that of a wing or a mast. */
export function regionCues(summary: Summary, pyramid: ImagePyramid): Cues {
  const { cone, scalePx, length, bow, daylight, vantage } = summary;
  const marginRad = 2 * scalePx / pyramid.view.camera.focalPx.value;
  let inside = 0, outside = 0, outsideCount = 0;
  const outerCosine = Math.cos(Math.min(cone.halfAngleRad + marginRad, Math.PI));
  const innerCosine = Math.cos(Math.max(cone.halfAngleRad - marginRad, 0));
  for (const probe of pyramid.probes) {
    const cosine = dot(probe.ray, cone.axis);
    if (cosine < outerCosine) {
      outside += detailAlong(cone, probe);
      outsideCount++;
    } else if (cosine > innerCosine) {
      inside += detailAlong(cone, probe);
    }
  }
  const few = FEW * pyramid.probes.length;
  return {
    levelScene: vantage === "afar"
      ? 1
      : penalty(FLOOR.tilted, (Math.abs(bow) < STRAIGHT_BOW * length ? 1 : daylight) * sceneTilt(cone, pyramid)),
    holdsDetail: Math.sqrt((inside + 3 * few) / (inside + outside + 3 * few)),
    emptySky: penalty(FLOOR.busySky, 1 - falloff(outside / (outsideCount + few) / USUAL.skyDetail)),
  };
}

/** Haze lies in level bands over sky and ground alike. This is near 1 when such bands run across a cone. */
function sceneTilt(cone: Cone, { probes }: ImagePyramid): number {
  let along = 0, across = 0;
  for (const probe of probes) {
    // Directions without a sense are added at twice their angle.
    const course = courseAt(cone, probe), dx = course[0], dy = course[1], square = dx * dx + dy * dy || 1;
    const cosine = (dx * dx - dy * dy) / square, sine = 2 * dx * dy / square;
    along += cosine * probe.bands[0] + sine * probe.bands[1];
    across += sine * probe.bands[0] - cosine * probe.bands[1];
  }
  const tiltRad = Math.atan2(across, along) / 2;
  return Math.min(1, Math.hypot(along, across) / (PLAIN_BANDS * probes.length)) *
    (1 - falloff(tiltRad / USUAL.tiltRad));
}

/** The detail at a probe in the direction of the concentric cone. */
function detailAlong(cone: Cone, probe: Probe): number {
  const { length } = probe.detail, course = courseAt(cone, probe);
  return probe.detail[Math.round((Math.atan2(course[1], course[0]) / Math.PI + 1) * length) % length];
}

/** The way that the concentric cone runs through a probe, as a pinhole would show it. It is not of unit length. */
function courseAt({ axis }: Cone, { ray }: Probe): Vec2 {
  const forward = axis[0] * ray[1] - axis[1] * ray[0];
  return [
    (axis[1] * ray[2] - axis[2] * ray[1]) * ray[2] - ray[0] * forward,
    (axis[2] * ray[0] - axis[0] * ray[2]) * ray[2] - ray[1] * forward,
  ];
}
