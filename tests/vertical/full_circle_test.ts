import { equal, ok, throws } from "node:assert/strict";
import { rayThrough } from "../../lib/camera/camera.ts";
import { describeShot } from "../../lib/camera/shot.ts";
import { readXmp } from "../../lib/camera/xmp.ts";
import { composeScene, renderScene } from "../../lib/scene/mod.ts";
import { detectLimb, fitLimb, measurementOf } from "../../mod.ts";
import { holds, near } from "../support/assertions.ts";

/** A frame with GPano tags, under the prefix that Windows gives them. */
function tagged(width, height, [keptWidth, keptHeight, top]) {
  const tags = {
    CroppedAreaImageWidth: keptWidth,
    CroppedAreaImageHeight: keptHeight,
    CroppedAreaTop: top,
    FullPanoWidth: 8000,
    FullPanoHeight: 4000,
  };
  const packet = `<x:xmpmeta><rdf:Description xmlns:prefix1="http://ns.google.com/photos/1.0/panorama/"
    prefix1:ProjectionType="equirectangular"
    ${Object.entries(tags).map(([name, px]) => `prefix1:${name}Pixels="${px}"`).join(" ")}/></x:xmpmeta>`;
  return { name: "sphere.jpg", width, height, exif: readXmp(new TextEncoder().encode(packet)) };
}

Deno.test("a 360° photo from 30 km gives the radius with no vertical, however it is tilted", () => {
  for (const [radiusM, pitchDeg, rollDeg] of [[5000e3, -5, 0], [8000e3, 15, -25]]) {
    const sketch = { radiusM, altitudeM: 30e3, width: 1200, height: 600, focalPx: 600 / Math.PI, seed: 2, air: "day" };
    const raster = renderScene({ ...composeScene({ ...sketch, pitchDeg, rollDeg }), isEquirectangular: true });
    const shot = describeShot(tagged(1200, 600, [8000, 4000, 0]), { altitudeM: { value: 30e3, sigma: 100 } });
    const limb = detectLimb({ shot, raster, originPx: [0, 0] }), result = measurementOf(fitLimb(limb));
    near(result.radius_m / radiusM, 1, 0.15);
    ok(holds(result.interval95_m, radiusM));
    equal(measurementOf(fitLimb(limb, { lens: "ideal" })).radius_m, result.radius_m);
  }
});

Deno.test("a 360° strip keeps its equator, and part of a circle is refused", () => {
  const { camera } = describeShot(tagged(2000, 500, [8000, 2000, 1500]));
  near(rayThrough(camera, [300, 124.5])[1], 0, 1e-12);
  near(rayThrough(camera, [1499.5, 124.5])[0], 1, 1e-12);
  throws(() => describeShot(tagged(2000, 1000, [4000, 2000, 1000])), /swept panorama/);
  throws(() => describeShot(tagged(2000, 700, [8000, 4000, 0])), /uncropped 360°/);
});
