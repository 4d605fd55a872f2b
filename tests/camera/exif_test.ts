import { deepEqual, equal, ok } from "node:assert/strict";
import { openPhoto } from "../../lib/camera/mod.ts";
import { openFrame } from "../../lib/camera/open_photo.ts";
import { readXmp } from "../../lib/camera/xmp.ts";
import { near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { fileWith } from "./support.ts";

const exifOf = async (tags, options) => (await openFrame(await fileWith(tags, options), "photo")).frame.exif;

Deno.test("a GPS altitude below sea level is negative", async () => {
  const file = await fileWith({ IFD3: { GPSAltitude: "101/10", GPSAltitudeRef: "0" } });
  equal((await openFrame(file, "photo")).frame.exif.gpsAltitudeM, 10.1);
  // libexif writes the reference as 0 whatever it is told: tag 5, of one byte.
  file[file.indexOf(new Uint8Array([5, 0, 1, 0, 1, 0, 0, 0])) + 8] = 1;
  equal((await openFrame(file, "photo")).frame.exif.gpsAltitudeM, -10.1);
});

Deno.test("place and heading are read with their signs, and a receiver with no fix is not believed", async () => {
  const place = { GPSLatitude: "0/1 12/1 18/1", GPSLatitudeRef: "S", GPSLongitude: "70/1 30/1 0/1" };
  const IFD3 = { ...place, GPSLongitudeRef: "W", GPSImgDirection: "905/10", GPSImgDirectionRef: "M" };
  const { latDeg, lonDeg, heading } = await exifOf({ IFD3 });
  near(latDeg, -0.205, 1e-12);
  deepEqual([lonDeg, heading], [-70.5, { deg: 90.5, north: "magnetic" }]);
  equal((await exifOf({ IFD3: { ...IFD3, GPSStatus: "V" } })).latDeg, undefined);
  equal((await exifOf({ IFD3: { GPSLatitude: "0/1 0/1 0/1", GPSLongitude: "0/1 0/1 0/1" } })).latDeg, undefined);
});

Deno.test("the time takes its zone from the offset or the GPS stamp, and keeps its sub-seconds", async () => {
  const IFD2 = { DateTimeOriginal: "2024:03:10 01:35:07", SubSecTimeOriginal: "050" };
  const utc = { unixMs: Date.UTC(2024, 2, 9, 20, 5, 7, 50), hasZone: true };
  const stamp = (time) => ({ GPSDateStamp: "2024:03:09", GPSTimeStamp: time });
  deepEqual((await exifOf({ IFD2 })).time, { unixMs: Date.UTC(2024, 2, 10, 1, 35, 7, 50), hasZone: false });
  deepEqual((await exifOf({ IFD2: { ...IFD2, OffsetTimeOriginal: "+05:30" } })).time, utc);
  deepEqual((await exifOf({ IFD2, IFD3: stamp("20/1 5/1 3/1") })).time, utc);
  // A clock that is four minutes out yields to GPS.
  equal((await exifOf({ IFD2, IFD3: stamp("20/1 9/1 3/1") })).time.unixMs, Date.UTC(2024, 2, 9, 20, 9, 3));
  equal((await exifOf({ IFD2: { DateTimeOriginal: "0000:00:00 00:00:00" } })).time, undefined);
});

Deno.test("the exposure value survives a missing ISO", async () => {
  const sunny = { FNumber: "16/1", ExposureTime: "1/128" };
  near((await exifOf({ IFD2: { ...sunny, ISOSpeedRatings: "400" } })).exposureValue, 13, 1e-9);
  near((await exifOf({ IFD2: { ...sunny, BrightnessValue: "10/1" } })).exposureValue, 15, 1e-9);
  near((await exifOf({ IFD2: sunny })).exposureValue, 15, 2);
});

Deno.test("EXIF is read from JPEG, PNG, WebP and AVIF", async () => {
  for (const format of ["jpeg", "png", "webp", "avif"]) {
    equal((await exifOf({ IFD2: { FocalLength: "425/100" } }, { format })).focalLengthMm, 4.25, format);
  }
});

Deno.test("EXIF is read from a TIFF's own directory", async () => {
  // One grey pixel, with the model among the picture's tags and the focal length in an EXIF directory after them.
  const entries = [[256, 3, 1], [257, 3, 1], [258, 3, 8], [262, 3, 1], [272, 2, 0x3544], [273, 4, 140], [279, 4, 1]];
  const view = new DataView(new ArrayBuffer(144));
  const directory = (at, rows) => {
    view.setUint16(at, rows.length, true);
    rows.forEach(([tag, type, value], i) =>
      [tag | type << 16, type === 2 ? 3 : 1, value].forEach((word, j) =>
        view.setUint32(at + 2 + 12 * i + 4 * j, word, true)
      )
    );
  };
  view.setBigUint64(0, 0x8_002a_4949n, true);
  directory(8, [...entries, [34665, 4, 110]]);
  directory(110, [[41989, 3, 28]]);
  const { model, focalLength35Mm } = (await openFrame(new Uint8Array(view.buffer), "a.tif")).frame.exif;
  deepEqual([model, focalLength35Mm], ["D5", 28]);
});

testNeeding("shared", "an HDR HEIC that was cropped on the phone gives its pixels, facts and a warning", async () => {
  const { shot, raster } = await openPhoto(Deno.readFileSync(shared("formats/IMG_5195.HEIC")), "a.heic");
  deepEqual([raster.width, raster.height], [2566, 3313]);
  near(shot.camera.focalPx.value, 26 / 43.27 * 5040, 1);
  near(shot.viewpoint.altitudeM.value, 260.6, 0.1);
  ok(shot.viewpoint.time.hasZone && /cropped/.test(shot.warnings[0]));
});

Deno.test("an editor's notes are read from XMP, as attributes or as elements", () => {
  const read = (body) => readXmp(new TextEncoder().encode(`\xff\xd8<x:xmpmeta>${body}</x:xmpmeta>`));
  deepEqual(read("<aux:LensID>146</aux:LensID><aux:Lens>14-24 mm</aux:Lens>"), { lensModel: "14-24 mm" });
  deepEqual(read("<aux:Lens>Tessar 1:2,8 ƒ=50 mm</aux:Lens>"), { lensModel: "Tessar 1:2,8 ƒ=50 mm" });
  const crop = 'crs:CropTop="0.1" crs:CropLeft="0" crs:CropBottom="0.6" crs:CropRight="0.5" crs:AlreadyApplied="True"';
  deepEqual(read(`<a ${crop} crs:HasCrop="True" crs:LensProfileEnable="1"/>`), {
    isLensCorrected: true,
    editorCrop: [0, 0.1, 0.5, 0.6],
  });
  deepEqual(read(`<a ${crop} crs:HasCrop="False" crs:LensProfileEnable="0" crs:RawFileName="a.JPG"/>`), {});
});
