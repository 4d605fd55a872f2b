import { deepEqual, equal, match, ok } from "node:assert/strict";
import { describeShot } from "../../../lib/camera/shot.ts";
import { calibrateByFoundStars } from "../../../lib/camera/sky/found_stars.ts";
import { findPointSources } from "../../../lib/camera/sky/point_sources.ts";
import { indexPatterns } from "../../../lib/camera/sky/star_patterns.ts";
import { nameStars } from "../../../lib/camera/sky/star_search.ts";
import { cropRaster } from "../../../lib/image/raster.ts";
import { withStarLevel } from "../../../lib/limb/vertical/star_level.ts";
import { seededRandom } from "../../../lib/numeric/random.ts";
import { vectorOfRaDec } from "../../../lib/sky/direction.ts";
import { near } from "../../support/assertions.ts";
import { madeCatalogue, nightPhoto } from "../../support/night_sky.ts";

const CATALOGUE = madeCatalogue(), SIZE = { width: 900, height: 600 };
const FROM_ORBIT = { ...SIZE, focalPx: 700, dipDeg: 20, pitchDeg: -19, rollDeg: 6 };

function shotWith(given) {
  const facts = { isFocalProvisional: true, altitudeM: { value: 4e5 }, ...given };
  return describeShot({ name: "night", ...SIZE, exif: {} }, facts);
}

/** Calibrates a rendered photo, and checks the name of every star and the error of the focal length. */
function calibrated(view, given) {
  const { raster, truth } = nightPhoto(CATALOGUE, view),
    found = calibrateByFoundStars(shotWith(given), raster, CATALOGUE);
  const { stars, camera: { focalPx } } = found.shot;
  for (const { hip, pixel } of stars) near(Math.hypot(...truth.get(hip).pixel.map((px, i) => px - pixel[i])), 0, 2);
  near(focalPx.value, view.focalPx, 2 * focalPx.sigma, "focal length");
  near(focalPx.sigma / view.focalPx, 0, view.hasAir ? 0.008 : 0.003, "its sigma");
  return { ...found, truth };
}

Deno.test("stars over towns and hot pixels give the focal length and the barrel, from one that is far off", () => {
  for (const [seed, told] of [1.05, 0.95, 1.5].entries()) {
    const view = { ...FROM_ORBIT, seed, siderealDeg: 100 * seed, k1: -0.05 };
    const { barrel } = calibrated(view, { focalPx: { value: 700 * told } }).shot.camera.lens;
    // The corner is at 0.773 focal lengths, where r (1 - 0.05 r²) is reached from r = 0.798.
    near(barrel.value, 0.033, 2 * barrel.sigma);
    ok(barrel.sigma < 0.005);
  }
});

Deno.test("trailed stars, and a long lens of which nothing is known, are calibrated too", () => {
  calibrated({ ...FROM_ORBIT, trailPx: 9, gain: 4 }, { focalPx: { value: 735 } });
  calibrated({ ...SIZE, focalPx: 2200, pitchDeg: 40 }, {});
});

Deno.test("the stars overrule a lens that is called ideal or straight and is not, and keep one that is", () => {
  const ideal = { focalPx: { value: 735 }, lens: "ideal" };
  const kept = calibrated(FROM_ORBIT, ideal).shot;
  deepEqual([kept.camera.lens.barrel.sigma, kept.warnings], [0, []]);
  match(calibrated({ ...FROM_ORBIT, k1: -0.05 }, ideal).shot.warnings.at(-1), /another distortion/);
  const { shot } = calibrated({ ...FROM_ORBIT, focalPx: 420, isFisheye: true }, { focalPx: { value: 440 } });
  equal(shot.camera.lens.distortion.model, "fisheye");
});

Deno.test("the stars find the axis of a photo that was cropped without a trace", () => {
  const { raster } = nightPhoto(CATALOGUE, { ...SIZE, focalPx: 700, pitchDeg: 40 });
  const part = { x: 0, y: 0, width: 660, height: 400 };
  const shot = describeShot({ name: "crop", ...part, exif: {} }, { focalPx: { value: 735 } });
  const { camera, warnings } = calibrateByFoundStars(shot, cropRaster(raster, part), CATALOGUE).shot;
  near(Math.hypot(camera.principalPx[0] - 449.5, camera.principalPx[1] - 299.5), 0, 10);
  near(camera.focalPx.value, 700, 4);
  match(warnings.join(), /another distortion or centre/);
});

Deno.test("stars in one part of the frame leave the lens as doubtful as it was", () => {
  const { raster } = nightPhoto(CATALOGUE, { ...FROM_ORBIT, gain: 4 }), shot = shotWith({ focalPx: { value: 735 } });
  const data = raster.data.map((value, at) => at / raster.channels % SIZE.width < SIZE.width / 2 ? 0 : value);
  const { camera, warnings } = calibrateByFoundStars(shot, { ...raster, data }, CATALOGUE).shot;
  ok(camera.lens.barrel.sigma >= shot.camera.lens.barrel.sigma);
  match(warnings.join(), /only one part of the frame/);
});

Deno.test("random points, clusters, and a mirrored sky are never named", () => {
  const index = indexPatterns(CATALOGUE.map((star) => vectorOfRaDec(star))), random = seededRandom(3);
  const { camera } = shotWith({ focalPx: { value: 700 } }), pointAt = (pixel) => ({ pixel, strength: 1, sizePx: 1 });
  const strewn = (length) => Array.from({ length }, () => [random.uniform(60, 840), random.uniform(60, 540)]);
  const clustered = strewn(25).flatMap((centre) => strewn(8).map(() => centre.map((px) => px + 9 * random.normal())));
  const sky = findPointSources(nightPhoto(CATALOGUE, FROM_ORBIT).raster).map(({ pixel }) => pixel);
  ok(nameStars(sky.map(pointAt), index, camera));
  for (const pixels of [[], strewn(7), strewn(40), strewn(300), clustered, sky.map(([x, y]) => [899 - x, y])]) {
    equal(nameStars(pixels.map(pointAt), index, camera), undefined);
  }
});

// At this moment the catalogue's axes are those of the date, and sidereal time at Greenwich is 280.4606°.
const J2000 = { unixMs: Date.UTC(2000, 0, 1, 12), hasZone: true }, PLACE = { latDeg: 40, lonDeg: -30 };

Deno.test("with a time and a place, a star's elevation is known, from orbit and through the air", () => {
  const fromGround = { ...SIZE, focalPx: 700, pitchDeg: 8, hasAir: true };
  for (const [view, altitudeM] of [[FROM_ORBIT, 4e5], [fromGround, 2]]) {
    const given = { ...PLACE, time: J2000, altitudeM: { value: altitudeM }, focalPx: { value: 735 } };
    const found = calibrated({ ...view, siderealDeg: 250.4606 }, given), { known } = withStarLevel(found).vertical;
    const star = [...found.truth.values()].find(({ pixel: [x, y] }) =>
      Math.hypot(x - known.at[0], y - known.at[1]) < 1
    );
    equal(known.source, "stars");
    near(known.elevationRad * 180 / Math.PI, star.elevationDeg, 0.01);
    ok(known.sigmaRad < 5e-4 && star.elevationDeg < 15 - (view.dipDeg ?? 0));

    const at = (time) =>
      withStarLevel({ ...found, shot: { ...found.shot, viewpoint: { ...found.shot.viewpoint, time } } });
    equal(at(undefined).vertical, undefined);
    const unzoned = at({ ...J2000, hasZone: false });
    equal(unzoned.vertical, undefined);
    match(unzoned.warnings.at(-1), /no zone/);
  }
});
