import { equal, ok } from "node:assert/strict";
import { pinholeCamera } from "../../lib/camera/camera.ts";
import { astronomy } from "../../lib/deps/astronomy_engine.ts";
import { elevationOf } from "../../lib/limb/vertical/elevation.ts";
import { moonAt } from "../../lib/limb/vertical/moon.ts";
import { spotsIn } from "../../lib/limb/vertical/spots.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { near } from "../support/assertions.ts";

const DEG = Math.PI / 180, SIDE = 200, FOCAL_PX = 2600, RADIUS_PX = 0.26 * DEG * FOCAL_PX;

/** A Moon at a phase angle in a sky of one level, with the limb far below. */
function skyWithMoon([xPx, yPx], { phaseRad, turnRad, skyLevel }) {
  const data = Uint8Array.from({ length: SIDE * SIDE }, (_, at) => {
    const x = (at % SIDE - xPx) / RADIUS_PX, y = (Math.floor(at / SIDE) - yPx) / RADIUS_PX, out = Math.hypot(x, y);
    const lit = Math.sin(phaseRad) * (x * Math.cos(turnRad) + y * Math.sin(turnRad)) +
      Math.cos(phaseRad) * Math.sqrt(Math.max(0, 1 - out * out));
    const cover = Math.min(1, Math.max(0, 0.5 + (1 - out) * RADIUS_PX));
    return skyLevel + (200 - skyLevel) * cover * Math.max(0, lit) ** 0.25;
  });
  const cone = { axis: [0, 1, 0], halfAngleRad: 1.3 };
  return {
    raster: { width: SIDE, height: SIDE, channels: 1, data },
    camera: pinholeCamera(SIDE, SIDE, FOCAL_PX),
    cone,
  };
}

Deno.test("the Moon's centre is found at any phase, by night and by day", () => {
  const random = seededRandom(5);
  for (const phaseDeg of [5, 30, 60, 90, 110, 125]) {
    for (const skyLevel of [3, 140]) {
      const centre = [random.uniform(80, 120), random.uniform(80, 120)], phaseRad = phaseDeg * DEG;
      const spots = spotsIn(skyWithMoon(centre, { phaseRad, turnRad: random.uniform(0, 6.3), skyLevel }));
      equal(spots.length, 1, `phase ${phaseDeg}°`);
      const [{ pixel, sigmaRad, litShare }] = spots;
      const missRad = Math.hypot(pixel[0] - centre[0], pixel[1] - centre[1]) / FOCAL_PX;
      ok(missRad < Math.min(2.5 * sigmaRad, 0.06 * DEG), `phase ${phaseDeg}°: ${missRad / DEG}° off`);
      near(litShare, (1 + Math.cos(phaseRad)) / 2, 0.15);
    }
  }
});

Deno.test("the Moon's elevation and phase are those of the almanac", () => {
  const date = new Date("2022-07-19T11:19:04Z"), observer = new astronomy.Observer(-33, 151, 0);
  const { ra, dec } = astronomy.Equator("Moon", date, observer, true, true);
  const seenRad = astronomy.Horizon(date, observer, ra, dec).altitude * DEG;
  const { direction, distanceM, litShare } = moonAt(date.getTime());
  const { elevationRad } = elevationOf(direction, { viewpoint: { latDeg: -33, lonDeg: 151 }, exif: {} });
  near(elevationRad - 6371e3 / distanceM * Math.cos(seenRad), seenRad, 0.01 * DEG);
  near(litShare, astronomy.Illumination("Moon", date).phase_fraction, 0.005);
});

Deno.test("a dim half Moon in a black sky is found, though a bright haze has far more contrast", () => {
  const sky = skyWithMoon([100, 60], { phaseRad: Math.PI / 2, turnRad: 1, skyLevel: 0 }), { data } = sky.raster;
  // Brighter patches of haze, each too broad to be a disc.
  const hazeAt = (x, y) => y < 130 ? 0 : 110 + 80 * Math.cos(x / 7) * Math.cos(y / 7);
  const raster = { ...sky.raster, data: data.map((level, at) => level / 10 + hazeAt(at % SIDE, at / SIDE)) };
  ok(spotsIn({ ...sky, raster }).some(({ pixel: [x, y] }) => Math.hypot(x - 100, y - 60) < 2));
});
