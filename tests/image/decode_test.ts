import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { readExif } from "../../lib/camera/read_exif.ts";
import { decodeImage } from "../../lib/image/decode.ts";
import { PHOTO_ENDINGS } from "../../lib/io/file_kind.ts";
import { findFiles } from "../../lib/io/find_files.ts";
import { near } from "../support/assertions.ts";
import { discImage } from "../support/discs.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";

const open = (name) => decodeImage(Deno.readFileSync(shared(`formats/${name}`)), name);
const difference = (a, b) => a.data.reduce((total, value, i) => total + Math.abs(value - b.data[i]), 0) / a.data.length;

testNeeding("shared", "every sample format is decoded", async () => {
  for (const name of findFiles(".", { baseDir: shared("formats"), extensions: PHOTO_ENDINGS })) {
    const { width, height, channels, data } = (await open(name)).raster;
    equal(data.length, width * height * channels, name);
    ok(data.some((value) => value !== data[0]), name);
  }
});

testNeeding("shared", "one picture is the same in each format", async () => {
  const { raster: reference } = await open("hopper.png");
  for (
    const [name, tolerance] of [["hopper.bmp", 0], ["hopper_lzw.tif", 0], ["hopper_rle8.bmp", 12], ["hopper.webp", 8]]
  ) {
    near(difference(reference, (await open(name)).raster), 0, tolerance, name);
  }
});

testNeeding("shared", "16-bit TIFF keeps its depth in both byte orders", async () => {
  const { raster: little } = await open("16bit.cropped.tif"), { raster: big } = await open("16bit.MM.cropped.tif");
  ok(little.data instanceof Uint16Array && little.data.some((value) => value > 255 && value % 257 !== 0));
  deepEqual(big, little);
});

testNeeding("shared", "all eight orientations come out upright", async () => {
  const { raster: upright } = await open("orientation/Landscape_1.jpg");
  for (let orientation = 2; orientation <= 8; orientation++) {
    near(difference(upright, (await open(`orientation/Landscape_${orientation}.jpg`)).raster), 0, 4, orientation);
  }
});

testNeeding("shared", "HEIC gives both pixels and EXIF", async () => {
  for (const name of ["IMG_5195.HEIC", "iphone7_gps.heic"]) {
    const { raster, exif } = await open(name), { make, focalLengthMm } = await readExif(exif);
    ok(raster.width > 1000 && focalLengthMm > 1);
    equal(make, "Apple");
  }
});

Deno.test("an empty, one-byte or cut-short file is refused by name", async () => {
  await rejects(decodeImage(new Uint8Array(0), "a.jpg"), /a\.jpg is empty/);
  await rejects(decodeImage(new Uint8Array([0xff]), "a.jpg"), /a\.jpg is not an image/);
  for (const format of ["jpeg", "png", "webp", "tiff"]) {
    const whole = await discImage().toFormat(format).toBuffer();
    await rejects(decodeImage(whole.subarray(0, whole.length * 0.7), "cut"), /cut is .*cut short/, format);
  }
});
