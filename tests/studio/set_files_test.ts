import { deepEqual, equal, rejects, throws } from "node:assert/strict";
import { jointResult } from "../../lib/studio/photo_set.ts";
import { kindOf } from "../../lib/studio/page/file_kind.ts";
import { sourcesIn } from "../../lib/studio/page/set_file.ts";
import { unzip, zipOf } from "../../lib/studio/page/zip.ts";
import { restoredFit } from "../../lib/studio/saved_fit.ts";
import { ISS_LINES } from "../sky/support.ts";
import { near } from "../support/assertions.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { execute, scratch } from "../support/processes.ts";

testNeeding("python3", "Python reads our archives, and we read its deflated ones", async () => {
  const texts = { "Mond über Köln.txt": "moon ".repeat(500), "empty": "" };
  const ours = await zipOf(Object.entries(texts).map(([name, text]) => new File([text], name)));
  using folder = scratch({ "ours.zip": await ours.bytes() });
  for (const args of [["-e", "ours.zip", "set"], ["-c", "theirs.zip", "set"]]) {
    equal((await execute("python3", ["-m", "zipfile", ...args], { cwd: folder.dir })).code, 0);
  }
  const theirs = Deno.readFileSync(folder.path("theirs.zip")), files = await unzip(new File([theirs], "theirs.zip"));
  deepEqual(Object.fromEntries(await Promise.all(files.map(async (file) => [file.name, await file.text()]))), texts);
  const flipped = (await ours.bytes()).with(100, 0);
  for (const bytes of [theirs.subarray(0, -30), flipped]) {
    await rejects(unzip(new File([bytes], "a.zip")), /a\.zip is damaged/);
  }
});

Deno.test("a file is told by its ending or its start, in any encoding", async () => {
  const utf16 = (text) => new Uint8Array(Uint16Array.from(`\ufeff${text}`, (letter) => letter.charCodeAt(0)).buffer);
  for (
    const [name, content, kind] of [
      ["IMG_1.HEIC", "", "photo"],
      ["no ending", new Uint8Array([0xff, 0xd8, 0xff, 0xe0, 0]), "photo"],
      ["._IMG_1.jpg", "", "other"],
      ["iss.txt", ISS_LINES.join("\r\n"), "tle"],
      ["track.txt", utf16("time\taltitude\n"), "flight_log"],
      ["camera.yml", "%YAML:1.0\ncamera_matrix:", "calibration"],
      ["ada.json", '{"biruni_set":1}', "set"],
      ["results.csv", "file,status,radius_m,sigma_m\n", "other"],
    ]
  ) equal(await kindOf(new File([content], name)), kind, name);
});

Deno.test("results that a class saved in format 1 still pool", async () => {
  const list = JSON.parse(Deno.readTextFileSync(new URL("results_format_1.txt", import.meta.url)));
  const { measurement } = await jointResult(sourcesIn(list, [], "results.json").map(({ fit }) => fit));
  near(measurement.radius_m, 6_371_000, 2 * measurement.sigma_m);
  equal(measurement.photos.filter(({ used }) => used).length, 2);
});

Deno.test("a set that is damaged, newer or without its photos is refused by name", () => {
  throws(() => sourcesIn({ biruni_set: 2 }, [], "a.json"), /a\.json is from a newer Biruni/);
  throws(() => sourcesIn({ biruni_set: 1, photos: [{}] }, [], "a.json"), /a\.json is damaged/);
  throws(() => sourcesIn({ biruni_set: 1, photos: [{ name: "b.jpg" }] }, [], "a.json"), /a\.json needs b\.jpg/);
  throws(() => restoredFit({ limb: {} }), /damaged at limb\.shot/);
});
