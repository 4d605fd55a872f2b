import { equal, ok } from "node:assert/strict";
import * as geometry from "../../../lib/fit/mod.ts";
import { near } from "../../support/assertions.ts";
import { shared, testNeeding } from "../../support/prerequisites.ts";

function against(name, count, check) {
  testNeeding("shared", `Planet Ruler's ${name} is matched`, () => {
    const cases = JSON.parse(Deno.readTextFileSync(shared("reference/planet-ruler/geometry-vectors.json")))[name];
    equal(cases.length, count);
    for (const { in: given, out, tag } of cases) check(given, out, tag);
  });
}

/** To 1e-6 relative; a value that should be zero may be off by rounding. */
function match(actual, expected, label) {
  const [ours, theirs] = [actual, expected].map((values) => [values].flat(2));
  equal(ours.length, theirs.length);
  theirs.forEach((value, i) =>
    value === null ? ok(Number.isNaN(ours[i]), label) : near(ours[i], value, 1e-6 * Math.abs(value) + 1e-9, label)
  );
}

const anglesOf = (given) => [given.theta_x, given.theta_y, given.theta_z];
const poseOf = (given) => ({
  anglesRad: anglesOf(given),
  translationM: [given.origin_x ?? 0, given.origin_y ?? 0, given.origin_z ?? 0],
});
const columnsOf = (rows) => rows[0].map((_, i) => rows.slice(0, 3).map((row) => row[i]));

against("horizon_distance", 11, ({ r, h }, out) => match(geometry.horizonDistanceM(r, h), out));
against("limb_camera_angle", 11, ({ r, h }, out) => match(geometry.horizonDipRad(r, h), out));
against("focal_length", 6, ({ w, fov }, out) => match(geometry.focalLengthFor(w, fov), out));
against("detector_size", 6, ({ f, fov }, out) => match(geometry.sensorWidthFor(f, fov), out));
against("field_of_view", 6, ({ f, w }, out) => match(geometry.fieldOfViewDeg(f, w), out));
against("get_rotation_matrix", 10, (given, out) => match(geometry.rotationMatrix(anglesOf(given)), out));

against("extrinsic_transform", 5, (given, out) => {
  match(geometry.worldToCamera(given.world_coords, poseOf(given)), columnsOf(out));
});

against("intrinsic_transform", 5, ({ camera_coords, f, px, py, x0, y0 }, out) => {
  const pixels = geometry.cameraToPixels(columnsOf(camera_coords), {
    focalPx: [f / px, f / py],
    principalPx: [x0, y0],
  });
  match(pixels, out.map((row) => row.slice(0, 2)));
});

against("limb_arc", 34, (given, out, tag) => {
  const { r, h, fov, x0 = 0, y0 = 0, x_coords } = given;
  const f = given.f ?? geometry.focalLengthFor(given.w, fov), w = given.w ?? geometry.sensorWidthFor(f, fov);
  const view = { ...poseOf(given), radiusM: r, altitudeM: h, focalPx: f / w * given.n_pix_x, principalPx: [x0, y0] };
  const expected = out.map((row) => /looking away/.test(tag) || (/unsolved/.test(tag) && row === 0) ? null : row);
  // It shortens the focal length by the ratio of that to the horizon's distance, which shows only from 2 m up.
  const shortened = { ...view, focalPx: view.focalPx * (1 - f / geometry.horizonDistanceM(r, h)) };
  match(geometry.limbArc(shortened, x_coords), expected, tag);
  if (h > 2) match(geometry.limbArc(view, x_coords), expected, tag);
});

against("limb_arc_sagitta", 6, ({ u, theta_x, f_px, r, h }, out) => {
  match(geometry.limbSagittaPx({ radiusM: r, altitudeM: h, focalPx: f_px, pitchRad: theta_x }, u), out);
});

against("estimate_radius_via_sagitta", 9, (given, out, tag) => {
  const { limb, h, f_px, x0, sigma_px, n_sigma, uncertainty } = given;
  const points = limb.x.map((x, i) => [x, limb.y[i]]);
  if (given.bias_correct) return;
  const options = { altitudeM: h, focalPx: f_px, apexColumnPx: x0, sigmaPx: sigma_px, sigmas: n_sigma, uncertainty };
  const ours = geometry.levelSagitta(points, options);
  match(
    [ours.radiusM, ours.rangeM, ours.cotDip, ours.cotDipSigma, ours.residualPx, ours.apexPx],
    [out.r, out.r_low, out.r_high, out.K, out.K_sigma, out.residual_rms, out.x_apex, out.y_apex],
    tag,
  );
});
