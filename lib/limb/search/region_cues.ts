import { sum } from "../../numeric/statistics.ts";
import { dot, type Vec2 } from "../../numeric/vector.ts";
import type { Cone } from "../cone.ts";
import { type Cues, falloff, type Summary } from "./evidence.ts";
import type { Probe, Survey } from "./survey.ts";

/** The cues of the whole picture. The body holds its detail, and the sky only that of a wing or a mast. */
export function regionCues(summary: Summary, survey: Survey): Cues {
  const { cone, scalePx, length, bow, sky, body, daylight, vantage } = summary;
  const marginRad = 2 * scalePx / survey.view.camera.focalPx.value;
  const skyLike = (sum(sky) + sum(body)) / 2, isBlack = sum(body) < 0.35 * sum(sky);
  let inside = 0, insideCount = 0, outside = 0, outsideCount = 0, skyInside = 0;
  const outerCosine = Math.cos(Math.min(cone.halfAngleRad + marginRad, Math.PI));
  const innerCosine = Math.cos(Math.max(cone.halfAngleRad - marginRad, 0));
  for (const probe of survey.probes) {
    const cosine = dot(probe.ray, cone.axis);
    if (cosine < outerCosine) {
      outside += detailAlong(cone, probe);
      outsideCount++;
    } else if (cosine > innerCosine) {
      const detail = detailAlong(cone, probe);
      inside += detail;
      insideCount++;
      if (isBlack && probe.brightness > skyLike) skyInside += 1 - detail;
    }
  }
  const few = 0.004 * survey.probes.length;
  return {
    levelScene: vantage === "afar"
      ? 1
      : 1 - 0.9 * (Math.abs(bow) < 0.02 * length ? 1 : daylight) * sceneTilt(cone, survey),
    holdsDetail: Math.sqrt((inside + 3 * few) / (inside + outside + 3 * few)),
    emptySky: 0.3 + 0.7 * falloff(outside / (outsideCount + few) / 0.35),
    hasSky: outsideCount / (outsideCount + few),
    // The sky shows again beyond a wing that is black against it, and never beyond a body.
    opaque: falloff(skyInside / (insideCount + few) / 0.2),
  };
}

/** Haze lies in level bands over sky and ground alike. This is near 1 when such bands run across a cone. */
function sceneTilt(cone: Cone, { probes }: Survey): number {
  let along = 0, across = 0;
  for (const probe of probes) {
    // Directions without a sense are added at twice their angle.
    const course = courseAt(cone, probe), dx = course[0], dy = course[1], square = dx * dx + dy * dy || 1;
    const cosine = (dx * dx - dy * dy) / square, sine = 2 * dx * dy / square;
    along += cosine * probe.bands[0] + sine * probe.bands[1];
    across += sine * probe.bands[0] - cosine * probe.bands[1];
  }
  const tiltRad = Math.atan2(across, along) / 2;
  return Math.min(1, Math.hypot(along, across) / (0.15 * probes.length)) * (1 - falloff(tiltRad / 0.09));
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
