import { radiusFrom, tanDipOf } from "../../../lib/fit/cone/sightline.ts";
import { seededRandom } from "../../../lib/numeric/random.ts";
import { near } from "../../support/assertions.ts";

Deno.test("the sea horizon from 10 m dips 5.55 arcminutes", () => {
  const tanDip = tanDipOf(6_371_000, { altitudeM: 10, limbHeightM: 0, refraction: 1 });
  near(Math.atan(tanDip) * 180 / Math.PI * 60, 5.55, 0.01);
});

Deno.test("leaving out refraction inflates the radius by the calculated amounts", () => {
  for (
    const [altitudeM, excess, tolerance] of [[10_700, 0.13, 0.005], [30_000, 0.06, 0.005], [420_000, 0.005, 0.001]]
  ) {
    const tanDip = tanDipOf(6_371_000, { altitudeM, limbHeightM: 0, refraction: 1 });
    near(radiusFrom({ tanDip, altitudeM, limbHeightM: 0, refraction: 0 }) / 6_371_000 - 1, excess, tolerance);
  }
});

Deno.test("the radius is recovered from the dip, given the altitude or the distance", () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 200; trial++) {
    const radiusM = 10 ** random.uniform(5, 7), altitudeM = 10 ** random.uniform(5, 9);
    const air = { limbHeightM: random.uniform(0, 2e4), refraction: random.uniform(0, 1) };
    const tanDip = tanDipOf(radiusM, { altitudeM, ...air });
    near(radiusFrom({ tanDip, altitudeM, ...air }) / radiusM, 1, 1e-9);
    near(radiusFrom({ tanDip, distanceM: radiusM + altitudeM, ...air }) / radiusM, 1, 1e-9);
  }
});
