import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import { pinholeCamera, rayThrough } from "../../../lib/camera/camera.ts";
import { unknownLens } from "../../../lib/camera/lens_prior.ts";
import { seededRandom } from "../../../lib/numeric/random.ts";
import { rootMeanSquare } from "../../../lib/numeric/statistics.ts";
import { raDecOfVector } from "../../../lib/sky/mod.ts";
import { calibrateByStars } from "../../../lib/camera/sky/star_calibration.ts";
import { parseStarList } from "../../../lib/sky/star_list.ts";
import { near } from "../../support/assertions.ts";

/** A shot from orbit whose focal length is known to 5%, and stars seen through a lens drawn from its prior. */
function starryShot(random, focalPx, count) {
  const lens = unknownLens(focalPx, 5000), drawn = ({ value, sigma }) => ({ value: value + sigma * random.normal() });
  const camera = { ...pinholeCamera(4000, 3000, focalPx), lens, principalSigmaPx: 25 };
  const truth = {
    ...camera,
    lens: { ...lens, barrel: drawn(lens.barrel), wave: drawn(lens.wave) },
    principalPx: camera.principalPx.map((px) => px + 25 * random.normal()),
  };
  const turnDeg = random.uniform(0, 360);
  const listed = Array.from({ length: count }, (_, index) => {
    const pixel = [random.uniform(9, 3990), random.uniform(9, 1500)];
    const [x, y, z] = rayThrough(truth, pixel.map((px) => px + random.normal()));
    const { raDeg, decDeg } = raDecOfVector([z, x, y]);
    return { place: `stars.csv:${index + 2}`, pixel, identity: { raDeg: raDeg + turnDeg, decDeg } };
  });
  const known = { value: 1.04 * focalPx, sigma: 0.05 * focalPx, source: "EXIF" };
  const shot = { camera: { ...camera, focalPx: known }, viewpoint: { altitudeM: { value: 4e5 } }, warnings: [] };
  return { shot, evidence: { name: "stars.csv", listed } };
}

Deno.test("stars give the focal length with an honest error, from wide lenses to long ones", () => {
  const random = seededRandom(8);
  for (const [focalPx, count, mostShare] of [[1800, 6, 0.01], [3000, 3, 0.015], [3000, 20, 0.003], [40_000, 5, 0.01]]) {
    const found = Array.from({ length: 60 }, () => {
      const { shot, evidence } = starryShot(random, focalPx, count);
      return calibrateByStars(shot, evidence).camera.focalPx;
    });
    near(
      rootMeanSquare(found.map(({ value, sigma }) => (value - focalPx) / sigma)),
      0.95,
      0.3,
      `${count} stars at ${focalPx} px`,
    );
    near(rootMeanSquare(found.map(({ sigma }) => sigma / focalPx)), 0, mostShare, "relative sigma");
  }
});

Deno.test("a wrong star is named, and a mirrored or short list is refused", () => {
  const { shot, evidence } = starryShot(seededRandom(9), 3000, 7), { listed } = evidence;
  const calibrating = (listed) => () => calibrateByStars(shot, { ...evidence, listed });
  for (const [index, offDeg] of [[0, 2], [3, 2], [5, 120]]) {
    const identity = { ...listed[index].identity, raDeg: listed[index].identity.raDeg + offDeg };
    throws(
      calibrating(listed.with(index, { ...listed[index], identity })),
      new RegExp(`stars.csv:${index + 2}: this star does not fit`),
    );
  }
  throws(
    calibrating(listed.map((star) => ({ ...star, pixel: [star.pixel[0], 2999 - star.pixel[1]] }))),
    /y counts down/,
  );
  throws(calibrating(listed.slice(0, 2)), /lists 2 of the 3 stars/);
  throws(calibrating(listed.with(1, { ...listed[1], pixel: [4100, 5] })), /stars.csv:3: \(4100, 5\) is outside/);
  throws(calibrating(listed.with(1, { ...listed[1], identity: 7 })), /stars.csv:3: HIP 7 is not in the catalogue/);
});

Deno.test("stars overrule a focal length that they contradict, with a warning, and leave a better one alone", () => {
  const { shot, evidence } = starryShot(seededRandom(10), 3000, 8);
  const given = (value, sigma) =>
    calibrateByStars({ ...shot, camera: { ...shot.camera, focalPx: { value, sigma, source: "given" } } }, evidence);
  near(given(4000, 40).camera.focalPx.value, 3000, 30);
  match(given(4000, 40).warnings[0], /not 4000.0 ± 40.0 px \(given\)/);
  equal(given(3000, 0.1).camera.focalPx.source, "given");
});

Deno.test("a star is listed by number, in degrees, or in hours; a small negative declination keeps its sign", () => {
  const stars = parseStarList(
    `# Lyra\nX;Y (px);HIP;RA;Dec;name\n1,5;2;HIP 91262;;;Vega\n3;4;;279,25;-0,2;\n5;6;;18:37:00;-0:12:00;\n7;8;;18h 37m;−00°12′;`,
    "f",
  );
  deepEqual(stars[0], { place: "f:3", pixel: [1.5, 2], sigmaPx: undefined, identity: 91_262 });
  ok(stars.slice(1).every(({ identity }) => Math.hypot(identity.raDeg - 279.25, identity.decDeg + 0.2) < 1e-12));
  throws(() => parseStarList("x,y,ra,dec\n1,2,3,95", "f"), /f:2: dec is "95"/);
  throws(() => parseStarList("x,y,star\n1,2,Vega", "f"), /needs x, y, and hip or both ra and dec/);
});
