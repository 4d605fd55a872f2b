import { deepEqual, equal } from "node:assert/strict";
import { seededRandom } from "../../lib/numeric/random.ts";
import { pixelToSky, readFits, separationDeg, skyToPixel, wcsHeader, wcsOf, writeFits } from "../../lib/sky/mod.ts";
import { near } from "../support/assertions.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { scratch } from "../support/processes.ts";
import { apart, askPython, ASTROPY } from "./support.ts";

testNeeding(ASTROPY, "the WCS agrees with Astropy to 1e-6 px, at the poles and with flips too", async () => {
  const random = seededRandom(3);
  const cases = Array.from({ length: 200 }, (_, index) => {
    const wcs = wcsOf({
      width: 16 + random.integer(5000),
      height: 16 + random.integer(5000),
      fieldDeg: [10 ** random.uniform(-1, 2), 10 ** random.uniform(-1, 2)],
      rotationDeg: random.uniform(-360, 360),
      origin: index % 5 ? "center" : "corner",
      offsetPx: [9 * random.normal(), 9 * random.normal()],
      flipX: index % 2 === 0,
      flipY: index % 3 === 0,
    }, { raDeg: random.uniform(0, 360), decDeg: [90, -90][index] ?? random.uniform(-90, 90) });
    return { wcs, header: wcsHeader(wcs), pixel: [random.uniform(0, wcs.width), random.uniform(0, wcs.height)] };
  });
  const answers = await askPython(
    `
from astropy.wcs import WCS
answer = [WCS(case["header"]).wcs_pix2world([case["pixel"]], 0)[0].tolist() for case in given]`,
    cases,
  );
  cases.forEach(({ wcs, pixel }, index) => {
    const [raDeg, decDeg] = answers[index];
    near(apart(skyToPixel(wcs, { raDeg, decDeg }), pixel), 0, 1e-6, "pixel");
    near(separationDeg(pixelToSky(wcs, pixel), { raDeg, decDeg }), 0, 1e-10, "direction");
  });
});

testNeeding(ASTROPY, "FITS files pass between us and Astropy, of every sample type", async () => {
  const values = [0, 1, 2, 30, 40, 127], header = { OBSERVER: "O'Hara / night", EXPTIME: 1.5e-7, DARK: false };
  using folder = scratch({ "ours.fits": writeFits({ width: 3, height: 2, data: Float32Array.from(values), header }) });
  const answer = await askPython(
    `
import numpy as np
from astropy.io import fits
with fits.open(given + "/ours.fits") as ours:
    ours.verify("exception")
    data, header = ours[0].data.copy(), ours[0].header
for kind in "uint8 int16 uint16 int32 int64 float32 float64".split():
    fits.writeto(f"{given}/{kind}.fits", data.astype(kind))
table = fits.BinTableHDU.from_columns([fits.Column("a", "E", array=np.arange(999))])
fits.HDUList([fits.PrimaryHDU(), table, fits.ImageHDU(data)]).writeto(given + "/extension.fits")
answer = [data.tolist(), {key: header[key] for key in ["OBSERVER", "EXPTIME", "DARK"]}]`,
    folder.dir,
  );
  deepEqual(answer, [[values.slice(0, 3), values.slice(3)], header]);
  equal(folder.list().length, 9);
  for (const name of folder.list()) {
    const { width, data } = readFits(Deno.readFileSync(folder.path(name)), name);
    deepEqual([width, ...data], [3, ...values], name);
  }
});
