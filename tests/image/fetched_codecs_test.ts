import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { openPhoto } from "../../lib/camera/open_photo.ts";
import { sharp } from "../../lib/deps/sharp.ts";
import { decodeImage } from "../../lib/image/decode.ts";
import { fetchedCodec } from "../../lib/image/fetched_codec.ts";
import { linearFromSrgb } from "../../lib/image/raster.ts";
import { isCameraRaw } from "../../lib/image/raw_signature.ts";
import { near } from "../support/assertions.ts";
import { ROOT, shared } from "../support/prerequisites.ts";
import { deno, execute, scratch } from "../support/processes.ts";
import { HEIGHT, joined, showsValues, tiffDirectory, valueAt, WIDTH } from "./support.ts";

/** A TIFF with a preview of 2 x 2, and under it a picture of 64 x 48 whose left half has a quarter of the light. */
function tiffWithPreview(ofFile, ofPicture) {
  const picture = (width, height, bits, at) => [
    [256, 4, 1, width],
    [257, 4, 1, height],
    [258, 3, 1, bits],
    [273, 4, 1, at],
    [277, 3, 1, 1],
    [279, 4, 1, width * height * bits / 8],
  ];
  const directory = (entries) =>
    joined(tiffDirectory(entries.sort((a, b) => a[0] - b[0])), Array(300).fill(0)).subarray(0, 300);
  const mosaic = Uint16Array.from({ length: 64 * 48 }, (_, at) => at % 64 < 32 ? 8000 : 32_000);
  return joined(
    "II*\0\x08\0\0\0",
    directory([...picture(2, 2, 8, 608), [262, 3, 1, 1], [330, 4, 1, 308], ...ofFile]),
    directory([...picture(64, 48, 16, 612), ...ofPicture]),
    [9, 9, 9, 9],
    new Uint8Array(mosaic.buffer),
  );
}

const PREVIEW = [254, 4, 1, 1],
  MOSAIC = [[259, 3, 1, 1], [262, 3, 1, 32803], [33421, 3, 2, 0x20002], [33422, 1, 4, 0x2010100]];

Deno.test("the packages that are fetched on first use are not in the lock file", () => {
  ok(!/libraw|openjpeg/.test(Deno.readTextFileSync(`${ROOT}deno.lock`)));
});

Deno.test("the RAW file of each maker is told from a TIFF", async () => {
  const heads = [
    "IIRO",
    "MMOR",
    "IIU\0",
    "II*\0\x10\0\0\0CR",
    "\0\0\0\x18ftypcrx ",
    "FUJIFILMCCD-RAW",
    "FOVb",
    "\0MRM",
  ];
  for (const head of heads) ok(isCameraRaw(joined(head, Array(20).fill(0))), head);
  for (const tags of [MOSAIC, [[259, 3, 1, 34713]], [[259, 3, 1, 32767]]]) ok(isCameraRaw(tiffWithPreview([], tags)));
  ok(!isCameraRaw(await sharp({ create: { width: 9, height: 9, channels: 3, background: "red" } }).tiff().toBuffer()));
});

Deno.test("without its package, a file is refused with a command that converts it", async () => {
  const offline = () => Promise.reject(new Error("no network"));
  await rejects(fetchedCodec(offline, { name: "a.jp2", format: "JPEG 2000", command: "convert it so" }), {
    name: "InputError",
    message: /a.jp2 is JPEG 2000.*no network.*convert it so/,
  });
});

// The rest download a package, so they run only where everything is asked for.
const DOWNLOADS = { ignore: !Deno.env.get("BIRUNI_TEST_ALL") };

Deno.test(
  "a RAW file is developed from its sensor's pixels, upright, and never from its preview",
  DOWNLOADS,
  async () => {
    const { shot, raster } = await openPhoto(Deno.readFileSync(shared("cases/photos/raw.dng")), "raw.dng");
    deepEqual([raster.width, raster.height, shot.exif.focalLength35Mm], [800, 600, 44]);

    const turned =
      (await decodeImage(tiffWithPreview([PREVIEW, [274, 3, 1, 6], [50706, 1, 4, 0x401]], MOSAIC), "a")).raster;
    const greenAt = (y) => linearFromSrgb(turned.data[3 * (48 * y + 24) + 1] / 65_535);
    deepEqual([turned.width, turned.height, turned.channels], [48, 64, 3]);
    near(greenAt(50) / greenAt(10), 4, 0.05);
    for (
      const unknown of [
        tiffWithPreview([PREVIEW], [[259, 3, 1, 40_000]]),
        joined("FUJIFILMCCD-RAW", Array(900).fill(0)),
      ]
    ) {
      await rejects(decodeImage(unknown, "a.raw"), /a.raw is a RAW file.*not measured from its preview/);
    }
  },
);

Deno.test("JPEG 2000 is read at 16 bits and in colour, and refused when cut short", DOWNLOADS, async () => {
  const data = Uint16Array.from(
    { length: 3 * WIDTH * HEIGHT },
    (_, at) => 600 * valueAt(at % WIDTH, Math.floor(at / WIDTH) % HEIGHT, Math.floor(at / WIDTH / HEIGHT)),
  );
  using folder = scratch({
    "in.bin": new Uint8Array(data.buffer),
    "in.hdr":
      `ENVI\nsamples = ${WIDTH}\nlines = ${HEIGHT}\nbands = 3\ndata type = 12\ninterleave = bsq\nbyte order = 0\n`,
  });
  for (const [name, options] of [["colour.jp2", ""], ["grey.j2k", "-b 1 "]]) {
    const command = `${options}-of JP2OpenJPEG -co REVERSIBLE=YES -co QUALITY=100 in.bin ${name}`;
    equal((await execute("gdal_translate", command.split(" "), { cwd: folder.dir })).code, 0);
    const bytes = Deno.readFileSync(folder.path(name));
    showsValues((await decodeImage(bytes, name)).raster, { bands: options ? 1 : 3, label: name });
    await rejects(decodeImage(bytes.subarray(0, -30), name), /cut short or damaged/);
  }
});

Deno.test("a package whose hash is not the pinned one is refused, and nothing of it is kept", DOWNLOADS, async () => {
  using folder = scratch({
    "fetch.js": `import { fetchPackage } from "${ROOT}lib/io/fetch_package.ts";
      await fetchPackage({ name: "libraw-wasm", version: "1.6.0", integrity: "sha512-${"A".repeat(86)}==" });`,
  });
  const { stderr } = await deno(["run", "-qA", "fetch.js"], { cwd: folder.dir, env: { XDG_DATA_HOME: folder.dir } });
  match(stderr, /checksum did not match/i);
  deepEqual(folder.list("biruni/packages"), []);
});

Deno.test("fetching a decoder leaves the lock file of the user's project as it was", DOWNLOADS, async () => {
  using folder = scratch({
    "deno.json": "{}",
    "deno.lock": Deno.readTextFileSync(`${ROOT}deno.lock`),
    "open.js": `import { decodeImage } from "${ROOT}lib/image/decode.ts";
      console.log((await decodeImage(Deno.readFileSync("${shared("cases/photos/raw.dng")}"), "a")).raster.width);`,
  });
  const { stdout } = await deno(["run", "-qA", "--frozen", "open.js"], {
    cwd: folder.dir,
    env: { XDG_DATA_HOME: folder.dir },
  });
  deepEqual([stdout, folder.read("deno.lock")], ["800\n", Deno.readTextFileSync(`${ROOT}deno.lock`)]);
});
