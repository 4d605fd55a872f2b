import { describeShot } from "../../lib/camera/shot.ts";
import { astronomy } from "../../lib/deps/astronomy_engine.ts";
import { withSightings } from "../../lib/limb/vertical/sightings.ts";
import { composeScene, renderScene } from "../../lib/scene/mod.ts";
import { detectLimb, fitLimb, measurementOf } from "../../mod.ts";

const PLACE = { latDeg: 45, lonDeg: 10 };

/** The moment of an evening in May at which the Sun stands at an elevation, by another ephemeris than the product's. */
export function eveningAt(elevationDeg) {
  const observer = new astronomy.Observer(PLACE.latDeg, PLACE.lonDeg, 0), noon = new Date("2024-05-10T12:00Z");
  return astronomy.SearchAltitude("Sun", observer, -1, noon, 1, elevationDeg).date.getTime();
}

/** A rendered view towards the Sun, with its time and place. Its lens is not told. */
export function sunlitPhoto({ elevationDeg, glareDeg = 0.6, scene = {}, air = {}, exif = {}, ...given }) {
  const sketch = { focalPx: 700, width: 640, height: 400, seed: 1, air: "day", pitchDeg: -5, rollDeg: 4, ...given };
  const plain = composeScene(sketch), sun = { elevationDeg, azimuthDeg: 9 };
  const sunDisc = glareDeg ? { glareDeg } : undefined;
  const raster = renderScene({ ...plain, sun, sunDisc, air: { ...plain.air, ...air }, ...scene });
  const shot = describeShot({ name: "sunlit", width: raster.width, height: raster.height, exif }, {
    ...PLACE,
    altitudeM: { value: sketch.altitudeM, sigma: 30 },
    focalPx: { value: sketch.focalPx },
    time: { unixMs: eveningAt(elevationDeg), hasZone: true },
  });
  return { shot, raster, originPx: [0, 0] };
}

/** The same photo with other facts of its time and place. */
export function withViewpoint(photo, change) {
  return { ...photo, shot: { ...photo.shot, viewpoint: { ...photo.shot.viewpoint, ...change } } };
}

/** The same photo with `lightAt(x, y)`, from 0 to 1, added to its pixels. */
export function painted(photo, lightAt) {
  const { width, data } = photo.raster;
  const lit = data.map((level, at) => {
    const pixel = Math.floor(at / 3);
    return Math.min(255, level + 255 * lightAt(pixel % width, Math.floor(pixel / width)));
  });
  return { ...photo, raster: { ...photo.raster, data: lit } };
}

/** The measurement of a photo. A limb that is given saves detecting it again. */
export async function measured(photo, limb = detectLimb(photo)) {
  return measurementOf(fitLimb(await withSightings({ ...limb, shot: photo.shot }, photo)));
}
