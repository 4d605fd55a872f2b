// Which way a camera pointed, from the limb of a body whose radius is known. See docs/attitude.md.
import { type Camera, rayThrough } from "../camera/camera.ts";
import { dipSigma } from "../fit/errors/dip_errors.ts";
import type { ErrorSource } from "../fit/errors/sources.ts";
import { choicesOf } from "../fit/estimator/alternatives.ts";
import { cameraErrors } from "../fit/estimator/camera_terms.ts";
import { type Frame, framesOf } from "../fit/estimator/frame.ts";
import { posteriorOf } from "../fit/estimator/posterior.ts";
import { refit } from "../fit/cone/cone_fit.ts";
import type { Fit } from "../fit/fit.ts";
import type { Attitude, Measurement } from "../fit/measurement_format.ts";
import { azimuthOf, orient, type OrientedCone } from "../limb/cone.ts";
import type { Sighting } from "../limb/vertical/sighting.ts";
import { indexOfMax, sum } from "../numeric/statistics.ts";
import { addScaled, cross, dot, scale, type Vec3 } from "../numeric/vector.ts";
import { noteOf, withNotes } from "../words/notes.ts";
import { nadirOf } from "./nadir.ts";
import { statedHeightObservation } from "./stated_height.ts";

const DEGREE = Math.PI / 180;
/** A stated height that is further than this from the bow is in dispute with it. */
const AGREEMENT_SIGMAS = 4;
/** The sky turns at this rate, and a clock that nobody vouches for is good to about two minutes. */
const SKY_RAD_PER_S = 7.27e-5, USUAL_CLOCK_SIGMA_S = 120;

/** The fields that speak of the solved altitude. */
const OF_ALTITUDE = ["altitude_sigma_m", "altitude_interval95_m", "message", "reason", "advice", "advice_kinds"];

/** A measurement of a fit that took the radius as known, with the camera's attitude in place of its altitude. */
export function withAttitude(measurement: Measurement, fit: Fit): Measurement {
  const [alone] = fit.knownRadiusM ? framesOf([fit]) : [];
  const { frame, isInDispute } = alone ? withStatedHeight(alone) : {},
    posterior = frame && posteriorOf(choicesOf([frame]), 1);
  if (!posterior) return measurement;
  const { solution: { cone, vertical } } = alone, { heading, altitudeM, distanceM } = fit.limb.shot.viewpoint;
  const camera = posterior.best.likelihood.cameraAt(0, posterior.best.values);
  const sighting = vertical?.sighting.azimuthRad === undefined ? undefined : vertical.sighting;
  const roughRad = sighting
    ? headingBy(sighting, cone, camera)
    : heading?.north === "true"
    ? heading.deg * DEGREE
    : undefined;
  const choices = posterior.choices.map(({ fit, chance, source }) => ({ ...nadirOf(fit, roughRad), chance, source }));
  const nadir = choices[0].direction,
    variancesAlong = (along: Vec3): Map<ErrorSource, number> => {
      const variances = choices[0].variancesAlong(along);
      for (const { direction, chance, source } of choices.slice(1)) {
        variances.set(
          source!,
          (variances.get(source!) ?? 0) + chance * (dot(direction, along) - dot(nadir, along)) ** 2,
        );
      }
      return variances;
    };

  const plane = orient({ axis: nadir, halfAngleRad: 0 }, [0, 0, 1]), { zero: u, quarter: v } = plane;
  const [uu, vv, both] = [u, v, addScaled(u, v, 1)].map((along) => sum([...variancesAlong(along).values()]));
  const uv = (both - uu - vv) / 2, worstRad = Math.atan2(2 * uv, uu - vv) / 2;
  const budget = [...variancesAlong(addScaled(scale(u, Math.cos(worstRad)), v, Math.sin(worstRad)))]
    .filter(([, variance]) => variance > 0).sort(([, a], [, b]) => b - a);
  const variance = sum(budget.map(([, part]) => part)), axes = [0, 1, 2];
  const attitude: Attitude = {
    nadir,
    covariance_rad2: axes.map((i) =>
      axes.map((j) => uu * (u[i] * u[j]) + vv * (v[i] * v[j]) + uv * (u[i] * v[j] + v[i] * u[j]))
    ),
    sigma_deg: Math.sqrt(variance) / DEGREE,
    ...sighting && wholeAttitude(sighting, { frame: alone, plane, camera, nadirSigmaRad: Math.sqrt(variance) }),
  };
  const rest = Object.fromEntries(
    Object.entries(measurement).filter(([name]) => !OF_ALTITUDE.includes(name)),
  ) as Measurement;
  const statedM = altitudeM?.value ?? (distanceM && distanceM.value - fit.knownRadiusM!.value);
  return withNotes<Measurement>({
    ...rest,
    solved: "attitude",
    status: "ok",
    altitude_m: statedM ?? measurement.altitude_m,
    dip_deg: posterior.dipRad.value / DEGREE,
    dip_sigma_deg: posterior.dipRad.sigma / DEGREE,
    pitch_deg: -Math.asin(nadir[2]) / DEGREE,
    roll_deg: Math.atan2(nadir[0], nadir[1]) / DEGREE,
    attitude,
    budget: budget.map(([source, part]) => ({ source, sigma_m: null, share: part / variance })),
    inputs: {
      ...rest.inputs,
      ...altitudeM && { altitude_m: plain(altitudeM) },
      ...distanceM && { distance_m: plain(distanceM) },
    },
  }, isInDispute ? [noteOf("height-disputed")] : []);
}

function plain({ value, sigma, source }: Measurement["inputs"][string]): Measurement["inputs"][string] {
  return { value, sigma, source };
}

function withStatedHeight(frame: Frame): { frame?: Frame; isInDispute?: boolean } {
  const stated = statedHeightObservation(frame), { tanDip, dipErrors } = frame.solution;
  if (!stated) return { frame };
  const gap = Math.abs(stated.through(frame.camera)[0].value - tanDip);
  return gap > AGREEMENT_SIGMAS * dipSigma([...dipErrors, ...stated.readings[0].errors])
    ? { frame: { ...frame, disputed: stated }, isInDispute: true }
    : { frame: { ...frame, observations: [...frame.observations, stated] } };
}

/** The azimuth of the camera's axis from north, by something of known azimuth that is seen about a nadir. */
function headingBy({ at, azimuthRad }: Sighting, about: OrientedCone, camera: Camera): number {
  const aside = azimuthOf(about, at.length === 3 ? at : rayThrough(camera, at)) - azimuthOf(about, [0, 0, 1]);
  return azimuthRad! - Math.atan2(Math.sin(aside), Math.cos(aside));
}

/** The heading and the quaternion. The zero of `plane` is the way that the camera faces. */
function wholeAttitude(
  sighting: Sighting,
  { frame, plane, camera, nadirSigmaRad }: { frame: Frame; plane: OrientedCone; camera: Camera; nadirSigmaRad: number },
): Pick<Attitude, "heading_deg" | "heading_sigma_deg" | "quaternion"> {
  const { sigmaRad, elevationRad, clockShiftRad = 0, placeSigmaRad = 0 } = sighting,
    headingRad = headingBy(sighting, plane, camera);
  const skyRad = SKY_RAD_PER_S * (frame.fit.limb.shot.viewpoint.clockSigmaS ?? USUAL_CLOCK_SIGMA_S);
  const ofCamera = cameraErrors(
    camera,
    (other) => headingBy(sighting, (refit(frame.solution, other) ?? frame.solution).cone, other),
  );
  const ofSky = Math.hypot(sigmaRad, clockShiftRad, placeSigmaRad, skyRad, nadirSigmaRad * Math.sin(elevationRad)) /
    Math.cos(elevationRad);
  const north = addScaled(scale(plane.zero, Math.cos(headingRad)), plane.quarter, -Math.sin(headingRad));
  return {
    heading_deg: (headingRad / DEGREE + 720) % 360,
    heading_sigma_deg: Math.hypot(ofSky, dipSigma(ofCamera)) / DEGREE,
    quaternion: quaternionOf([north, cross(plane.axis, north), plane.axis]),
  };
}

/** The unit quaternion, with its scalar first and positive, of the rotation that has these rows (Shepperd, 1978). */
function quaternionOf([[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]]: readonly Vec3[]): Attitude["quaternion"] {
  const rows = [
    [1 + xx + yy + zz, zy - yz, xz - zx, yx - xy],
    [zy - yz, 1 + xx - yy - zz, xy + yx, xz + zx],
    [xz - zx, xy + yx, 1 - xx + yy - zz, yz + zy],
    [yx - xy, xz + zx, yz + zy, 1 - xx - yy + zz],
  ];
  const row = rows[indexOfMax(rows.map((row, i) => row[i]))], length = Math.hypot(...row) * (row[0] < 0 ? -1 : 1);
  return [row[0] / length, row[1] / length, row[2] / length, row[3] / length];
}
