// Steps in the exported page that could lose the user's work, or give a wrong number without a word.
import { deepEqual, doesNotMatch, equal, match, ok } from "node:assert/strict";
import { sharp } from "../../lib/deps/sharp.ts";
import { unzip } from "../../lib/studio/page/zip.ts";
import { near } from "../support/assertions.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { biruni, execute, scratch } from "../support/processes.ts";
import { add, drag, headline, listed, onScreen, PHONE, press, radiusKm, saved, settled, typeFact } from "./browser.ts";
import { together, touchesOn, useExportedPage } from "./exported.ts";
import { orbitPhoto } from "./scene.ts";

const { openPage } = useExportedPage();
const SIZE = { width: 640, height: 480 };
/** The craft climbs a kilometre a minute, so that a clock's offset shows in each height. */
const logOf = (day) => `time,altitude_m\n${day}T11:50Z,390000\n${day}T12:10Z,410000\n`;
const heights = async (page) =>
  (await listed(page)).map((words) => /, (\d+) km · (\w+)/.exec(words)?.slice(1).join(" "));
const notice = (page, words) => page.locator("#notice").getByText(words).waitFor();
const masksIn = async (page) => /exclude: (.*)/.exec((await saved(page, "pipeline")).text)?.[1];

async function maskCorner(page, from = [10, 10], to = [90, 90]) {
  await page.locator("#stage").press("m");
  await drag(page, await onScreen(page, from, SIZE), await onScreen(page, to, SIZE));
  await notice(page, /^Masks changed/);
}

testNeeding(
  "chromium",
  "a flight keeps its facts through strays, undos, a second tab and a reload",
  async (context) => {
    const step = async (name, body) => ok(await context.step(name, body), name);
    const [a, b, c] = await Promise.all([0, 1, 2].map((index) => orbitPhoto(index, { hasAltitude: false })));
    const page = await openPage();
    let other, set, masks;

    await step("a clock's offset holds for photos that are being measured, and for one that comes later", async () => {
      await add(page, { "a.jpg": a, "b.jpg": b, "log.csv": logOf("2024-05-01") }, 2);
      await typeFact(page, "clock_offset", "3 min");
      await typeFact(page, "clock_error", "5 s");
      await notice(page, /^Doubt about the time: changed for all 2/);
      other = await page.context().newPage();
      await other.goto(page.url());
      await press(other, /^Carry on with your 2 photos/);
      await add(page, { "c.jpg": c }, 3);
      deepEqual(await heights(page), ["403 log", "404 log", "405 log"]);
    });

    await step("another flight's log and a shopping list change no photo", async () => {
      await add(page, { "second.csv": logOf("2025-01-01"), "notes.txt": "milk\neggs\n" });
      await notice(page, /notes\.txt[^]*second\.csv is for none of these photos/);
      deepEqual(await heights(page), ["403 log", "404 log", "405 log"]);
    });

    await step("a notice's Undo takes back the change that it tells of", async () => {
      await maskCorner(page);
      await page.click("#fact-altitude");
      await page.selectOption("#craft", "spacecraft");
      await page.fill("#height", "380 km");
      await press(page, "This photo only");
      await notice(page, /^Height given for this photo/);
      equal((await heights(page))[2], "380 typed");
      await page.locator("#notice").getByRole("button", { name: "Undo" }).click();
      equal((await heights(page))[2], "405 log");
      ok(masks = await masksIn(page));
      set = await saved(page, "set");
    });

    await step("what a second tab does, and its Start again, leave the first tab's set alone", async () => {
      await press(other, "Remove it");
      await press(other, "Start again");
      await other.getByRole("button", { name: /^Carry on with your photo/ }).waitFor();
      await other.getByRole("button", { name: /^Carry on with your 3 photos/ }).waitFor();
      await page.reload();
      await page.locator("#list .photo").nth(2).waitFor();
      deepEqual(await heights(page), ["403 log", "404 log", "405 log"]);
      page.checkQuiet();
    });

    await step("a saved set opens with its corrections while one of its photos is open", async () => {
      await add(other, { "c.jpg": c }, 1);
      equal(await headline(other), "What does it show?");
      await add(other, { [set.name]: set.bytes }, 3);
      deepEqual(await heights(other), ["403 log", "404 log", "405 log"]);
      await press(other, /^c\.jpg/);
      equal(await masksIn(other), masks);
    });
  },
);

testNeeding("chromium", "a class pools three rendered Moons, and a horizon is never taken for the Moon", async () => {
  const page = await openPage({ ...PHONE, viewport: { width: 320, height: 640 } }), results = {}, radii = [];
  await page.evaluate(() => {
    let draws = 0;
    Math.random = () => ++draws / 1000;
  });
  for (const name of ["Ada", "Bo", "Cy"]) {
    await press(page, "Try a rendered sample of the Moon");
    radii.push(await radiusKm(page));
    await page.locator("#author").evaluate((input, name) => input.value = name, name);
    results[`${name}.json`] = (await saved(page, "results")).text;
    const { x, width } = await page.locator("#redo").boundingBox();
    ok(x + width <= 320 && (await page.locator("#notice").boundingBox()).y > 500);
    await press(page, "Start again");
  }
  await add(page, results, 3);
  near(await together(page, 3), 1737, 100);
  const { text: report } = await saved(page, "joint-report");
  ["Ada", "Bo", "Cy"].forEach((name, i) =>
    match(report, new RegExp(`<h3>${name}</h3>.{0,60}${radii[i].toLocaleString("en")} km`))
  );
  match(report, /rendered samples/);
  await page.goBack();

  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Use my photo of the Moon")]);
  await chooser.setFiles(new URL("../../data/samples/moon.jpg", import.meta.url).pathname);
  await page.locator("#photo-name").getByText("moon.jpg").waitFor({ state: "attached" });
  near(await radiusKm(page), 1737, 90);
  await typeFact(page, "distance", "384,400 parsecs");
  await page.locator("#fact-distance-error").getByText(/unknown unit/).waitFor();
  await typeFact(page, "distance", "384,400 km");
  await notice(page, /^Distance to its centre: changed/);
  match((await listed(page)).at(-1), /384,400 km · typed/);

  const [more] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Add photos")]);
  await more.setFiles({ name: "plane.jpg", mimeType: "", buffer: await orbitPhoto(0) });
  await page.getByText("The radius of the Earth is").waitFor();
  equal(await page.textContent("#together-title"), "Earth: together");
  page.checkQuiet();
});

testNeeding(
  "chromium",
  "a chosen curve stays chosen under masks, and a mark without a place costs no result",
  async () => {
    // A second, straight edge crosses the sky.
    const band = new TextEncoder().encode(
      '<svg width="640" height="480"><path d="M0 0H640V110L0 70Z" fill="#777"/></svg>',
    );
    const photo = await sharp(await orbitPhoto(0)).composite([{ input: band }])
      .withExif({ IFD2: { FocalLengthIn35mmFilm: "27" }, IFD3: { GPSAltitude: "400000/1" } }).jpeg({ quality: 95 })
      .toBuffer();
    const page = await openPage(PHONE);
    const rowOfLimb = async () => {
      await settled(page);
      const { points } = JSON.parse((await saved(page, "points")).text);
      return points[points.length >> 1][1];
    };
    const tapCurve = async (pixel) => {
      await page.keyboard.press("o");
      await page.getByRole("button", { name: "Curve 1" }).waitFor();
      await page.mouse.click(...await onScreen(page, pixel, SIZE));
      await notice(page, /^Curve changed/);
    };
    await add(page, { "two.jpg": photo }, 1);
    await settled(page);
    await tapCurve([320, 90]);
    await maskCorner(page, [560, 400], [630, 470]);
    near(await rowOfLimb(), 90, 20);
    await maskCorner(page, [2, 40], [638, 140]);
    await tapCurve([320, 240]);
    near(await rowOfLimb(), 240, 20);

    const before = await headline(page), touch = await touchesOn(page);
    await page.getByRole("radio", { name: "Sun" }).check();
    await touch.move([await onScreen(page, [400, 170], SIZE)]);
    await page.waitForTimeout(900);
    await touch.lift();
    await page.getByRole("button", { name: "Give the place" }).waitFor();
    equal(await headline(page), before);
  },
);

testNeeding(
  ["chromium", "ffmpeg"],
  "a turned video of varying rate survives a reload, and gives the command's radius",
  async () => {
    using folder = scratch({
      ...Object.fromEntries(await Promise.all([0, 1, 2].map(async (i) => [`${i}.jpg`, await orbitPhoto(i)]))),
      // The frame that is nearest to 2 s comes after that time.
      "list.txt":
        "file 0.jpg\nduration 0.4\nfile 0.jpg\nduration 1.8\nfile 1.jpg\nduration 1.6\nfile 2.jpg\nduration 0.8\nfile 2.jpg\n",
    });
    for (
      const args of [
        "-f concat -i list.txt -vf transpose=1 -fps_mode vfr -c:v libx264 -bf 0 -crf 12 -pix_fmt yuv420p side.mp4",
        "-i side.mp4 -c copy -metadata:s:v rotate=90 clip.mp4",
        "-i 0.jpg -s 128x96 -c:v libx265 -pix_fmt yuv420p -tag:v hvc1 hevc.mp4",
      ]
    ) equal((await execute("ffmpeg", args.split(" "), { cwd: folder.dir })).code, 0, args);
    const page = await openPage(), file = (name) => ({ [name]: Deno.readFileSync(folder.path(name)) });
    if (!await page.evaluate(() => MediaSource.isTypeSupported('video/mp4; codecs="hvc1.1.6.L93.B0"'))) {
      await add(page, file("hevc.mp4"));
      await notice(page, /This browser cannot decode hevc\.mp4/);
    }
    await add(page, file("clip.mp4"), 3);
    await press(page, "Start again");
    await page.locator("#notice").getByRole("button", { name: "Undo" }).click();
    await press(page, "The Earth's horizon");
    await page.waitForTimeout(200);
    await page.reload();
    await page.getByLabel("What is known of the camera").selectOption("focal_px");
    await page.fill("#optics", "500");
    await page.keyboard.press("Enter");
    await page.selectOption("#craft", "spacecraft");
    await page.fill("#height", "400");
    await press(page, "Use for all 3");
    const pageKm = await together(page, 3);
    doesNotMatch((await listed(page)).join(), /Needs/);

    folder.write("together.yaml", (await saved(page, "joint-pipeline")).text);
    const options = { cwd: folder.dir }, flags = ["--focal-px", "500", "--altitude", "400km", "--joint", "--json"];
    const command = JSON.parse(
      (await biruni(["measure", "clip.mp4", ...flags], options)).stdout.trim().split("\n").at(-1),
    );
    const pipeline = JSON.parse((await biruni(["run", "together.yaml", "--json"], options)).stdout).results.at(-1);
    for (const { radius_m } of [command, pipeline]) near(1000 * pageKm / radius_m, 1, 0.01);
    page.checkQuiet();
  },
);

testNeeding("chromium", "what d7e04c7 left in the browser's store opens whole, once", async () => {
  const read = (name) => Deno.readFileSync(new URL(`../released/0.1.0-d7e04c7/studio/${name}`, import.meta.url));
  const store = JSON.parse(new TextDecoder().decode(read("browser_store.json"))), files = {};
  for (const file of await unzip(new File([read("set.zip")], "set.zip"))) files[file.name] = [...await file.bytes()];
  const page = await openPage();
  await page.evaluate(({ store: { database, ...storages }, files }) => {
    for (const [name, items] of Object.entries(storages)) Object.assign(globalThis[name], items);
    const request = indexedDB.open(database.name, database.version);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("sets", { keyPath: "id" }).put(database.sets[0]);
      const stored = request.result.createObjectStore("files");
      for (const [key, name] of Object.entries(database.files)) {
        stored.put(new File([Uint8Array.from(files[name])], name), key);
      }
    };
    return new Promise((resolve) => request.onsuccess = () => resolve());
  }, { store, files });
  await page.reload();
  near(await together(page, 2), 6380, 170);
  deepEqual(await heights(page), ["400 log", "401 typed", "400 log"]);
  await press(page, /^a\.jpg:/);
  match(await masksIn(page), /x: 130, y: 102, width: 83, height: 236/);
  await press(page, "Start again");
  await page.getByRole("button", { name: /^Carry on/ }).waitFor();
  await page.reload();
  await page.getByRole("button", { name: /^Carry on/ }).waitFor();
  equal(await page.locator("#stored li").count(), 1);

  // The served studio stored only each photo's edits, which came back with the photo.
  const served = await openPage();
  await served.evaluate((items) => void Object.assign(localStorage, items), store.localStorage);
  await add(served, { "b.jpg": Uint8Array.from(files["b.jpg"]) }, 1);
  deepEqual(await heights(served), ["401 typed"]);
});
