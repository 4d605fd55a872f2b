import { deepEqual, throws } from "node:assert/strict";
import { decodeImage } from "../../lib/image/decode.ts";
import { decodeFits } from "../../lib/image/fits.ts";
import { readFits, writeFits } from "../../lib/io/fits/file.ts";

const fitsOf = (values, header = {}) => writeFits({ width: 2, height: 2, data: Float64Array.from(values), header });

Deno.test("a FITS photo has its first row at the bottom, and its linear light gets the sRGB curve", async () => {
  const values = [1000, 214.041, NaN, -3];
  deepEqual([...(await decodeImage(fitsOf(values), "a.fits")).raster.data], [0, 0, 65_535, 32_767]);
  deepEqual([...decodeFits(fitsOf(values, { ROWORDER: "TOP-DOWN" }), "a.fits").raster.data], [65_535, 32_767, 0, 0]);
});

Deno.test("three planes of a FITS file are red, green and blue", () => {
  const { channels, data } = decodeFits(
    fitsOf([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0], { ROWORDER: "TOP-DOWN" }),
    "a.fits",
  ).raster;
  deepEqual([channels, ...data.map(Math.sign)], [3, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0]);
});

Deno.test("a damaged FITS file is an error that names the cause", () => {
  const whole = fitsOf([1, 2, 3, 4]), header = new TextDecoder().decode(whole.subarray(0, 2880));
  const edited = (from, to) => new TextEncoder().encode(header.replace(from, to));
  throws(() => readFits(whole.subarray(0, 2890), "a.fits"), /a.fits is cut short or damaged \(its pixels end early/);
  throws(() => readFits(whole.subarray(0, 200), "a.fits"), /its header has no END/);
  throws(() => readFits(edited("-64", " 12"), "a.fits"), /BITPIX is 12/);
  throws(() => readFits(edited(/(NAXIS {3}= +)2/, "$10"), "a.fits"), /holds no image/);
  throws(() => fitsOf([1, 2, 3, 4], { TOO_LONG_A_NAME: 1 }), /fits no FITS card/);
});
