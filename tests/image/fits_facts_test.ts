import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { openPhoto } from "../../lib/camera/open_photo.ts";
import { decodeImage } from "../../lib/image/decode.ts";
import { fitsFacts } from "../../lib/image/fits_facts.ts";
import { linearFromSrgb } from "../../lib/image/raster.ts";
import { stretch } from "../../lib/image/stretch.ts";
import { readFits, writeFits } from "../../lib/io/fits/file.ts";
import { parseQuantity } from "../../lib/io/quantity.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { askPython, ASTROPY } from "../sky/support.ts";
import { near } from "../support/assertions.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { scratch } from "../support/processes.ts";

const ARCSECONDS = 648_000 / Math.PI;
const fitsOf = (header, data = new Float32Array(64).fill(1)) => writeFits({ width: 8, height: 8, data, header });

testNeeding(ASTROPY, "compressed FITS gives the samples that Astropy reads", async () => {
  using folder = scratch();
  const answer = await askPython(
    `
import numpy as np
from astropy.io import fits
random, answer = np.random.default_rng(1), {}
for kind, method, tile, dither in [
    ("uint8", "RICE_1", None, -1), ("uint16", "RICE_1", (40, 7), -1), ("int32", "RICE_1", None, -1),
    ("float32", "RICE_1", None, -1), ("float32", "RICE_1", (50, 9), 1), ("float64", "RICE_1", None, 2),
    ("int16", "GZIP_1", None, -1), ("float32", "GZIP_2", None, 1)]:
    data = random.normal(100, 9, (20, 90))
    data[3], data[5, :9] = 7, 0
    if kind[0] == "f": data[8, 8] = np.nan
    else: data[9] = random.integers(np.iinfo(kind).min, np.iinfo(kind).max, 90)
    name = f"{given}/{len(answer)}.fits"
    fits.CompImageHDU(data.astype(kind), compression_type=method, tile_size=tile, quantize_method=dither,
        dither_seed=9990).writeto(name)
    answer[name] = [None if np.isnan(value) else value for value in fits.getdata(name).ravel().tolist()]`,
    folder.dir,
  );
  equal(Object.keys(answer).length, 8);
  for (const [name, expected] of Object.entries(answer)) {
    const { width, data } = readFits(Deno.readFileSync(name), name);
    deepEqual([width, data.length], [90, 1800]);
    expected.forEach((value, at) =>
      value === null ? ok(isNaN(data[at])) : near(data[at], value, 1e-4 + 1e-6 * Math.abs(value), `${name} ${at}`)
    );
  }
});

testNeeding(ASTROPY, "the scale of a WCS is Astropy's", async () => {
  const sky = { CTYPE1: "RA---TAN", CTYPE2: "DEC--TAN" };
  const headers = [
    { ...sky, CDELT1: -2e-4, CDELT2: 2e-4, CROTA2: 33 },
    { ...sky, CD1_1: 3e-5, CD1_2: 4e-5, CD2_1: 4e-5, CD2_2: -3e-5, CDELT1: 1, CDELT2: 1 },
    { ...sky, PC1_1: 6e-6, PC1_2: -8e-6, PC2_1: 8e-6, PC2_2: 6e-6 },
    { CTYPE1: "HPLN-TAN", CTYPE2: "HPLT-TAN", CUNIT1: "arcsec", CUNIT2: "arcsec", CDELT1: 0.6, CDELT2: 0.6 },
  ];
  const degrees = await askPython(
    "from astropy.wcs import WCS, utils\nanswer = [utils.proj_plane_pixel_area(WCS(h)) ** 0.5 for h in given]",
    headers,
  );
  headers.forEach((header, i) => near(fitsFacts(header).pixelScaleRad.value * ARCSECONDS / 3600 / degrees[i], 1, 1e-9));
});

Deno.test("axes that are not angles, and the size of the disc, give no scale", () => {
  for (const [CTYPE1, CUNIT1] of [["PIXEL", ""], ["CRLN-CEA", "deg"], ["SOLAR-X", "solRad"], ["RA---TAN", ""]]) {
    deepEqual(fitsFacts({ CTYPE1, CUNIT1, CDELT1: 1, CDELT2: 1, RSUN_OBS: 960, R_SUN: 1600 }).pixelScaleRad, undefined);
  }
});

Deno.test("the time is read as old and new headers write it", () => {
  const headers = [
    { "DATE-OBS": "1998-03-09T14:05:00.000" },
    { "DATE-OBS": "09/03/98", UT: "14:05:00" },
    { "DATE-OBS": "1998/03/09", "TIME-OBS": "14:05:00.0" },
    { "DATE-OBS": "1998-03-09", UTC: 50_700, "MJD-OBS": 50_881 + 845 / 1440 },
  ];
  for (const header of headers) {
    deepEqual(fitsFacts(header).time, { unixMs: Date.UTC(1998, 2, 9, 14, 5), hasZone: true });
  }
});

Deno.test("a given scale goes before the header's, and a pitch needs a focal length", async () => {
  const focalOf = async (header, given) => (await openPhoto(fitsOf(header), "a.fits", given)).shot.camera.focalPx.value;
  const tube = { FOCALLEN: 1200, XPIXSZ: 7.5, XBINNING: 2 };
  near(await focalOf(tube), 160_000, 1e-6);
  near(await focalOf({ ...tube, PIXSCALE: 2 }), ARCSECONDS / 2, 1e-6);
  near(await focalOf(tube, { focalLengthMm: { value: 2400 } }), 320_000, 1e-6);
  near(await focalOf(tube, { pixelPitchMicrons: { value: 4 } }), 300_000, 1e-6);
  near(await focalOf(tube, { pixelScaleArcsec: parseQuantity("5 urad/px", "arcseconds") }), 200_000, 1e-3);
  await rejects(focalOf({}, { pixelPitchMicrons: { value: 4 } }), /Pass --focal-length as well/);
  await rejects(focalOf({}), /nor a scale in its header. Pass --pixel-scale/);
});

Deno.test("a Bayer mosaic of one colour is even, a gzipped file is unpacked, and a cube has a note", async () => {
  const mosaic = Float32Array.from({ length: 64 }, (_, at) => [9, 5, 5, 1][at % 2 + 2 * (at >> 3 & 1)]);
  const packed = new Blob([fitsOf({ BAYERPAT: "RGGB" }, mosaic)]).stream().pipeThrough(new CompressionStream("gzip"));
  equal(new Set((await decodeImage(await new Response(packed).bytes(), "a.fits.gz")).raster.data).size, 1);
  match((await openPhoto(fitsOf({ PIXSCALE: 1 }, new Float32Array(128)), "a.fits")).shot.warnings[0], /2 planes/);
});

Deno.test("a small faint disc keeps its contrast beside a bias, hot pixels, a cosmic ray and a fill", () => {
  const random = seededRandom(2), width = 120;
  for (const fill of [-9999, -3.4e38, 1e32, NaN]) {
    const data = Float64Array.from({ length: width * width }, (_, at) => {
      const x = at % width, y = Math.floor(at / width);
      if (x < 25) return fill;
      if (x === y + 30 || x === 110 || random.uniform() < 0.002) return 60_000;
      return 1000 + random.normal() + (Math.hypot(x - 60, y - 80) < 7 ? 200 : 0);
    });
    const lightAt = (x, y) => linearFromSrgb(stretch({ width, height: width, data }).data[y * width + x] / 65_535);
    near(lightAt(60, 80), 0.8, 0.05, `the disc, with ${fill}`);
    near(lightAt(40, 110) + lightAt(5, 5), 0, 0.02, `the sky, with ${fill}`);
  }
});
