import { deepEqual, equal, match, rejects, throws } from "node:assert/strict";
import { wholeSet } from "../../lib/studio/page/set_exports.ts";
import { stateOf } from "../../lib/studio/page/set_file.ts";
import { unzip, zipOf } from "../../lib/studio/page/zip.ts";
import { restoredFit } from "../../lib/studio/saved_fit.ts";
import { ISS_LINES } from "../sky/support.ts";
import { near } from "../support/assertions.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { execute, scratch } from "../support/processes.ts";
import { orbitPhoto } from "./scene.ts";
import { openTab } from "./tab.ts";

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

Deno.test("a file is tried before it is used, and a stray one changes nothing", async () => {
  const utf16 = (text) => new Uint8Array(Uint16Array.from(`\ufeff${text}`, (letter) => letter.charCodeAt(0)).buffer);
  const tab = openTab(), photo = await orbitPhoto(0);
  await tab.add({
    "no ending": photo,
    "iss.txt": ISS_LINES.join("\r\n"),
    "track.txt": utf16("time\taltitude_m\n2024-05-01T11:59Z\t400000\n2024-05-01T12:05Z\t400600\n"),
  });
  const { state } = tab.set;
  deepEqual(state.groups[0].attachments.map(({ kind }) => kind), ["flight_log", "tle"]);
  for (
    const [name, content] of Object.entries({
      "notes.txt": "milk\neggs, 6\nbread\n",
      "notes.jpg": "not a photo",
      "short.jpg": photo.subarray(0, 3000),
      "camera.yml": "%YAML:1.0\ncamera_matrix:",
      "ada.json": '{"biruni_set":2}',
      "results.csv": "file,status,radius_m,sigma_m\n",
      "essay.pdf": "%PDF-1.4",
      "empty.csv": "",
    })
  ) {
    const { refusals } = await tab.add({ [name]: content });
    equal(refusals.length, 1, name);
    match(refusals[0], new RegExp(name));
    equal(tab.set.state, state, name);
  }
  await tab.set.settled();
});

Deno.test("results that a class saved in format 1 still pool", async () => {
  const { set, add } = openTab();
  await add({ "results.json": Deno.readFileSync(new URL("results_format_1.txt", import.meta.url)) });
  await set.settled();
  const { measurement } = set.together.result;
  near(measurement.radius_m, 6_371_000, 2 * measurement.sigma_m);
  equal(measurement.photos.filter(({ used }) => used).length, 2);
});

Deno.test("a set that is damaged, newer or without its photos is refused by name", async () => {
  await rejects(stateOf({ biruni_set: 3 }, "a.json"), /a\.json is from a newer Biruni/);
  await rejects(stateOf({ biruni_set: 1, photos: [{}] }, "a.json"), /a\.json is damaged/);
  await rejects(stateOf({ biruni_set: 2, groups: [{ title: "", photos: [null] }] }, "a.json"), /a\.json is damaged/);
  const { refusals } = await openTab().add({ "a.json": '{"biruni_set":1,"photos":[{"name":"b.jpg"}]}' });
  match(refusals[0], /a\.json needs b\.jpg/);
  throws(() => restoredFit({ limb: {} }), /damaged at limb\.shot/);
});

Deno.test("a set of one photo that is saved while it is being measured has its pipeline", async () => {
  const { set, add } = openTab();
  await add({ "a.jpg": await orbitPhoto(0) });
  const files = await unzip(await wholeSet(set));
  deepEqual(files.map(({ name }) => name), ["biruni-set.json", "together.yaml", "a.jpg"]);
  match(await files[1].text(), /photo: a\.jpg/);
});
