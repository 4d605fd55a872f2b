import { equal, match, ok } from "node:assert/strict";
import { sharp } from "../../../lib/deps/sharp.ts";
import { openPhoto } from "../../../lib/camera/open_photo.ts";
import { DEGREE } from "../../../lib/geodesy/angles.ts";
import { parseElementSets } from "../../../lib/sky/mod.ts";
import { placeInOrbit } from "../../../lib/camera/sky/orbit_viewpoint.ts";
import { ISS_LINES } from "../../sky/support.ts";
import { holds, near } from "../../support/assertions.ts";
import { shared, testNeeding } from "../../support/prerequisites.ts";
import { biruni, scratch } from "../../support/processes.ts";

const ISS = parseElementSets(ISS_LINES.join("\n"));

/** By Skyfield 1.45 and GeoidEval: where the ISS was at this time, and its height above sea level. */
const TRUTH = { time: "2023-01-01T08:00:00Z", latDeg: 50.5690, lonDeg: -38.8191, altitudeM: 424_158.0 };

/** The facts of a small photo with these EXIF tags. */
async function shotWith(tags) {
  const blank = sharp({ create: { width: 8, height: 8, channels: 3, background: "black" } });
  const bytes = await blank.withExif({ IFD2: tags }).jpeg().toBuffer();
  return (await openPhoto(bytes, "iss.jpg", { focalPx: { value: 10 } })).shot;
}

async function measured(folder, args, env) {
  const { stdout, stderr } = await biruni(["measure", "--json", ...args], { cwd: folder.dir, env });
  ok(stdout, stderr);
  return JSON.parse(stdout);
}

Deno.test("an orbit gives the place and the height above sea level, at the time and zone of the EXIF", async () => {
  const shot = await shotWith({ DateTimeOriginal: "2023:01:01 17:00:00", OffsetTimeOriginal: "+09:00" });
  const { viewpoint: { altitudeM, latDeg, lonDeg }, warnings } = await placeInOrbit(shot, ISS);
  near(altitudeM.value, TRUTH.altitudeM, 1);
  near(Math.hypot(latDeg - TRUTH.latDeg, lonDeg - TRUTH.lonDeg), 0, 1e-3);
  ok(altitudeM.sigma < 1500);
  equal(warnings.length, shot.warnings.length);
});

Deno.test("a time with no zone widens the altitude to the whole orbit, until the clock is vouched for", async () => {
  const shot = await shotWith({ DateTimeOriginal: "2023:01:01 08:00:00" });
  const [doubted, vouched] = [await placeInOrbit(shot, ISS), await placeInOrbit(shot, ISS, 5)];
  ok(doubted.viewpoint.altitudeM.sigma > 5000 && vouched.viewpoint.altitudeM.sigma < 500);
  match(doubted.warnings.at(-1), /had no zone.*--clock-error/);
  match(
    (await placeInOrbit({ ...shot, viewpoint: { time: { unixMs: Date.UTC(2023, 0, 20), hasZone: true } } }, ISS))
      .warnings.at(-1),
    /19 days from the photo/,
  );
});

testNeeding("shared", "a rendered ISS photo with an EXIF time is measured from its element sets alone", async () => {
  using folder = scratch();
  const scene = `--radius 6371km --altitude ${TRUTH.altitudeM} --air day --width 1200 --height 800 --focal-px 900`;
  const rendered = await biruni(["simulate", "iss.jpg", ...scene.split(" "), "--time", TRUTH.time], {
    cwd: folder.dir,
  });
  equal(rendered.code, 0, rendered.stderr);
  // The renderer writes a GPS altitude too, which a camera on the ISS has not.
  const photo = sharp(folder.path("iss.jpg")).withExif({
    IFD2: { DateTimeOriginal: "2023:01:01 08:00:00", OffsetTimeOriginal: "+00:00" },
  });
  folder.write("timed.jpg", await photo.jpeg({ quality: 95 }).toBuffer());
  const args = ["timed.jpg", "--focal-px", "900+-0", "--lens", "ideal", "--tle", shared("reference/iss/iss_2023.tle")];

  const result = await measured(folder, args);
  equal(result.status, "ok");
  near(result.altitude_m, TRUTH.altitudeM, 1);
  near(result.radius_m / 6_371_000, 1, 0.03);
  ok(holds(result.interval95_m, 6_371_000));

  equal((await measured(folder, [...args, "--altitude", "400km"])).altitude_m, 400_000);
  match((await measured(folder, [...args, "--time", "2031-01-01T00:00Z"])).message, /is stale/);
  match((await measured(folder, args.with(-1, shared("reference/satsim/geo.txt")))).message, /513 satellites/);
});

testNeeding("shared", "stars listed by HIP number give a focal length to a photo that has none", async () => {
  // Betelgeuse, Rigel, Aldebaran and Sirius, through a pinhole of 1000 px that points at 5h 40m on the equator.
  const stars = [[27_989, 88.793, 7.407], [24_436, 78.634, -8.202], [21_421, 68.98, 16.509], [
    32_349,
    101.287,
    -16.716,
  ]];
  const { width, height } = await sharp(shared("scenes/airless-1.jpg")).metadata();
  const rows = stars.map(([hip, raDeg, decDeg]) => {
    const east = Math.tan((raDeg - 85) * DEGREE), north = Math.tan(decDeg * DEGREE) * Math.hypot(1, east);
    return `${(width - 1) / 2 - 1000 * east},${(height - 1) / 2 - 1000 * north},${hip}`;
  });
  using folder = scratch({ "stars.csv": ["x,y,hip", ...rows].join("\n") });
  const args = [shared("scenes/airless-1.jpg"), "--altitude", "400km", "--lens", "ideal", "--stars", "stars.csv"];
  const withoutData = { BIRUNI_DATA: folder.dir, XDG_DATA_HOME: folder.dir };
  match((await measured(folder, args, withoutData)).message, /biruni data get hipparcos/);
  near((await measured(folder, args, { BIRUNI_DATA: shared("reference") })).focal_px, 1000, 0.2);
});
