import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, measure } from "../mod.ts";
import { measureOptionsSource } from "../scripts/measure_options.ts";
import { near } from "./support/assertions.ts";
import { DISC_RADIUS_M, discImage } from "./support/discs.ts";
import { ROOT } from "./support/prerequisites.ts";
import { deno, scratch, serveFolder } from "./support/processes.ts";

const FACTS = { distance: 1e8, focal_px: 10_000, body: "unknown", lens: "ideal" } as const;
const UNCACHED = { cacheDir: false } as const;
const PNG = new Uint8Array(await discImage().png().toBuffer());

Deno.test("a photo measures the same from a path, a URL, bytes, a Blob or pixels", async () => {
  using folder = scratch({ "a b.png": PNG });
  await using server = serveFolder(folder.dir);
  const { radius_m } = await measure(folder.path("a b.png"), FACTS, UNCACHED);
  near(radius_m / DISC_RADIUS_M, 1, 0.003);
  const { default: { Image } } = await import(["npm:imagescript", "1.3.1"].join("@"));
  const rgb = await discImage().raw().toBuffer(), rgba = await discImage().ensureAlpha().raw().toBuffer();
  const sources = [
    [pathToFileURL(folder.path("a b.png")), folder.path("a b.png")],
    [new URL(`${server.url}/a b.png?key=secret`), `${server.url}/a%20b.png`],
    [PNG, "photo"],
    [PNG.buffer, "photo"],
    [new File([PNG], "disc.png"), "disc.png"],
    [{ width: 480, height: 360, data: rgb }, "photo"],
    [new ImageData(new Uint8ClampedArray(rgba), 480, 360), "photo"],
    [await Image.decode(PNG), "photo"],
  ];
  for (const [source, name] of sources) {
    const result = await measure(source, FACTS, UNCACHED);
    deepEqual([result.file, result.radius_m], [name, radius_m]);
  }
  equal(PNG.length > 0 && rgb.length, 480 * 360 * 3, "the caller's memory is left alone");
});

Deno.test("pixels of 16 bits keep their low byte, on a worker too", async () => {
  const data = Uint16Array.from(await discImage().toColourspace("b-w").raw().toBuffer());
  const { radius_m } = await measure({ width: 480, height: 360, data }, FACTS, { ...UNCACHED, timeoutS: 300 });
  near(radius_m / DISC_RADIUS_M, 1, 0.003);
});

Deno.test("bytes are cached by their content, and take no sidecar from the disk", async () => {
  using folder = scratch({ "disc.png.crop.json": "{", "disc.crop.json": "{" });
  const run = { cacheDir: folder.path("cache"), baseDir: folder.dir };
  const blank = await discImage('<rect width="480" height="360"/>').png().toBuffer();
  equal((await measure(new File([PNG], "disc.png"), FACTS, run)).status, "ok");
  equal((await measure(new File([blank], "disc.png"), FACTS, run)).status, "no-limb");
});

Deno.test("what is not a photo or an option is refused in a line", async () => {
  const cases = [
    [[undefined], /^undefined is not a photo\. Give a path/],
    [[Promise.resolve(PNG)], /^a Promise is not a photo\. Await it/],
    [[[...PNG]], /^\[137,80,.*\.\.\. is not a photo/],
    [[new Blob(["text"])], /^photo is not an image/],
    [[{ width: 4, height: 4, data: new Uint8Array(17) }], /^4 x 4 pixels cannot have 17 samples/],
    [[{ width: 4, height: 4, data: new Float32Array(16) }], /must be in a Uint8Array/],
    [[PNG, "FL350"], /^The options of measure are "FL350"/],
    [[PNG, { focalPx: 5 }], /Did you mean "focal_px"/],
    [[PNG, { calibration: PNG }], /calibration is a Uint8Array, but must be text/],
    [[PNG, { seed: 1n }], /seed is 1n, but must be/],
    [[PNG, { level: NaN }], /level is NaN, but must be/],
  ];
  for (const [[source, options], expected] of cases) {
    await rejects(measure(source, options, UNCACHED), (error) => {
      match(error.message, expected);
      ok(error.message.length < 400);
      return error instanceof InputError;
    });
  }
});

Deno.test("MeasureOptions is what `deno task options` makes of the stages", async () => {
  const { stdout } = await deno(["fmt", "--ext=ts", "-"], { cwd: ROOT, input: measureOptionsSource() });
  equal(Deno.readTextFileSync(join(ROOT, "lib/api/measure_options.ts")), stdout);
});
