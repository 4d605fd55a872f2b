// Cameras and instruments whose tags have two readings, or are spelled in a way of their own.
import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { parseCalibration } from "../../lib/camera/calibration_file.ts";
import { hasEarthsAltitude } from "../../lib/camera/from_earth.ts";
import { describeShot } from "../../lib/camera/shot.ts";
import { distinctPhotos } from "../../lib/fit/series/distinct_photos.ts";
import { decodeImage } from "../../lib/image/decode.ts";
import { photoLimit } from "../../lib/image/photo_limit.ts";
import { formatCard } from "../../lib/io/fits/header.ts";
import { writeFits } from "../../lib/io/fits/file.ts";
import { measure } from "../../mod.ts";
import { holds, near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";

const MOON_M = 1_737_400;
const shotOf = (exif, [width, height]) =>
  describeShot({ name: "a", width, height, exif: { recordedSize: [width, height], ...exif } });

async function run(line) {
  const { stdout } = await biruni([...line.split(" "), "--json"], { cwd: shared("faults") });
  return stdout.trim().split("\n").map((text) => JSON.parse(text));
}

testNeeding("shared", "the Moon is held through a Pixel's zoom, oblong pixels and a SER file", async () => {
  const moon = (path, facts) => measure(shared(`faults/${path}`), { body: "moon", ...facts }, { cacheDir: false });
  const results = [
    await moon("cameras/pixel_zoom.jpg"),
    await moon("science/rect.fits", { distance: "384400km" }),
    ...await run("measure science/moon.ser --focal-px 5000 --distance 193052km -p moon --no-cache"),
  ];
  for (const { radius_m, interval95_m } of results) {
    ok(holds(interval95_m, MOON_M) && Math.abs(radius_m / MOON_M - 1) < 0.01);
  }
});

testNeeding("shared", "inspect reads a Pi, a drone and the labels of Galileo and Voyager", async () => {
  const files = "galileo_vicar.img slant_scales.img voyager.imq tall_tile.fits".replace(/\S+/g, "science/$&");
  const [pi, drone, galileo, slant, voyager, tall] = await run(
    `inspect cameras/pi_libcamera.jpg cameras/dji_baro.jpg ${files}`,
  );
  near(pi.optics.focal_px.value, 1589, 1);
  deepEqual([drone.altitude_m.value, /above its take-off/.test(drone.warnings)], [500, true]);
  deepEqual([galileo.time, galileo.distance_m.value], ["1999-03-19T14:05:30Z", 193_052_300]);
  ok(!/square/.test(slant.warnings));
  match(voyager.message, /is compressed by HUFFMAN/);
  match(tall.message, /over the limit/);
  const [{ optics }] = await run("inspect ../cases/photos/plain.jpg --calibration cameras/opensfm_reconstruction.json");
  deepEqual([optics.focal_px.value, optics.distortion.k1, optics.distortion.k2], [1008, 0.05, -0.1]);
});

Deno.test("a phone that states twice its lens's equivalent keeps both readings of its zoom, but an iPhone counts it", () => {
  const rangeMm = (make, model, focalLengthMm, focalLength35Mm, digitalZoom) =>
    shotOf({ make, model, focalLengthMm, focalLength35Mm, digitalZoom, fNumber: 1.8 }, [4000, 3000])
      .camera.focalRangePx?.map((px) => Math.round(px * 43.27 / 5000));
  for (const zoom of [1.5, 2, 4]) deepEqual(rangeMm("Google", "Pixel 10", 6.9, 48, zoom), [48, 48 * zoom]);
  equal(rangeMm("Apple", "iPhone 15", 5.96, 52, 2), undefined);
});

Deno.test("a Pi's still has one reading only if its program is new enough to choose a mode by the size", () => {
  const rangeOf = (software) =>
    shotOf({ make: "Raspberry Pi", model: "imx219", software }, [1920, 1080]).camera.focalRangePx;
  deepEqual([rangeOf("libcamera-still").map(Math.round), rangeOf("rpicam-apps")], [[1589, 2714], undefined]);
});

Deno.test("what a height is above does not rest on the words of its source", () => {
  const shot = shotOf({ gpsAltitudeM: 100, focalLength35Mm: 26 }, [400, 300]), { altitudeM } = shot.viewpoint;
  ok(hasEarthsAltitude({ viewpoint: { altitudeM: { ...altitudeM, source: "reworded" } } }));
  ok(!hasEarthsAltitude({ viewpoint: { altitudeM: { ...altitudeM, kind: "given" } } }));
});

Deno.test("OpenSfM's models are read in long sides from the middle, or refused by name", async () => {
  const read = (camera) =>
    parseCalibration(JSON.stringify({ "v2 a 0.8": { width: 600, height: 800, ...camera } }), "a.json");
  const brown = await read({
    projection_type: "brown",
    focal_x: 1,
    focal_y: 1.25,
    c_x: 0.01,
    c_y: -0.02,
    k1: 0.1,
    p2: 0.001,
  });
  deepEqual([brown.focalPx, brown.principalPx, brown.distortion.p2], [[800, 1000], [307.5, 383.5], 0.001]);
  equal((await read({ projection_type: "fisheye", focal: 0.5, k1: 0.1, k2: 0 })).distortion.model, "fisheye");
  await rejects(read({ projection_type: "spherical" }), /lens model "spherical"/);
});

Deno.test("oblong pixels of FITS are made square, however the header states them", async () => {
  const data = new Float32Array(40 * 20).map((_, at) => at % 7);
  const cases = [
    [{ XPIXSZ: 4, YPIXSZ: 8 }, [40, 40, 0.004]],
    [{ PIXSIZE1: 4, PIXSIZE2: 4, XBINNING: 2, YBINNING: 1 }, [80, 20, 0.004]],
    [{ XPIXSZ: 8, XBINNING: 2, YBINNING: 1 }, [80, 20, 0.004]],
    [{ XPIXSZ: 8, YPIXSZ: 8 }, [40, 20, 0.008]],
  ];
  const decode = (header) => decodeImage(writeFits({ width: 40, height: 20, data, header }), "a.fits");
  for (const [cards, expected] of cases) {
    const { raster, header } = await decode(cards);
    deepEqual([raster.width, raster.height, header.pixelPitchMm], expected);
  }
  const { raster, header } = await decode({ CTYPE1: "HPLN-TAN", CUNIT1: "arcsec", CDELT1: 2, CDELT2: 3 });
  equal(raster.height, 30);
  near(header.pixelScaleRad.value * 648_000 / Math.PI, 2, 1e-9);
});

Deno.test("a FITS file that is too large is refused by its header or its size, packed or not", async () => {
  const headerOf = (side) =>
    Object.entries({ SIMPLE: true, BITPIX: 64, NAXIS: 2, NAXIS1: side, NAXIS2: side })
      .map(([keyword, value]) => formatCard(keyword, value)).join("").concat("END").padEnd(2880);
  using folder = scratch({ "wide.fits": headerOf(20_000), "deep.fits": headerOf(17_000) });
  for (const [name, message] of [["wide.fits", /20000 x 20000, over the limit/], ["deep.fits", /MB for a photo/]]) {
    // Sparse, so that it takes no room.
    Deno.truncateSync(folder.path(name), 3e9);
    await rejects(measure(folder.path(name), {}, { cacheDir: false }), message);
  }
  const packed = await new Response(new Blob([headerOf(20_000)]).stream().pipeThrough(new CompressionStream("gzip")))
    .bytes();
  await rejects(decodeImage(packed, "a.fits.gz"), /over the limit/);
});

Deno.test("a RAW file and its JPEG are one photo in a joint fit, but two photos of a burst are not", () => {
  const exif = { model: "EOS", time: { unixMs: 0 } },
    fitOf = (name) => ({ limb: { shot: { name, sha256: name, exif } } });
  const { distinct, notes } = distinctPhotos(["a.jpg", "a.CR2", "b.jpg"].map(fitOf));
  deepEqual([distinct.map(({ limb }) => limb.shot.name), notes.length], [["a.jpg", "b.jpg"], 1]);
});

Deno.test("the size of a PNG, a bitmap or a probe's image is refused from its first bytes", () => {
  const heads = [
    "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x4e\x20\0\0\x4e\x20",
    `BM${"\0".repeat(12)}(\0\0\0\x20\x4e\0\0\xe0\xb1\xff\xff`,
    "LBLSIZE=99 NL=20000 NS=20000",
    "PDS_VERSION_ID = PDS3\n LINES = 20000\n LINE_SAMPLES = 20000\n",
  ];
  for (const head of heads) {
    throws(() => photoLimit(Uint8Array.from(head, (c) => c.charCodeAt(0)), "a"), /20000 x 20000/);
  }
});
