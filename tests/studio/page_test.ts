import { deepEqual, equal, match, ok } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { sharp } from "../../lib/deps/sharp.ts";
import { startStudio } from "../../lib/studio/server.ts";
import { near } from "../support/assertions.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";
import { drag, greenPatches, openBrowser, saved, settled } from "./browser.ts";
import { LANDMARKS, pxBelowLimb, SCENE, sceneImage } from "./scene.ts";

const NAME = "<i>scene & ${co}.png", MAKE = "<b>Maker</b>";

testNeeding("chromium", "a student measures, mends and exports a photo in the browser", async (context) => {
  // Each step builds on the last, so the first failure ends the test.
  const step = async (name, body) => ok(await context.step(name, body), name);
  const photo = await sceneImage().withExif({ IFD0: { Make: MAKE } }).png().toBuffer();
  await using studio = await startStudio();
  await using browser = await openBrowser();
  const { page } = browser, addresses = [];
  page.on("request", (request) => addresses.push(request.url()));
  const pick = (name, buffer, input = "#photo-file") => page.setInputFiles(input, { name, mimeType: "", buffer });
  const open = (name, buffer) => Promise.all([page.waitForEvent("load"), pick(name, buffer)]).then(() => settled(page));
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const choose = (name) => page.getByRole("radio", { name, exact: true }).check();
  const type = (label, text) =>
    page.getByLabel(label, { exact: true }).fill(text).then(() => page.keyboard.press("Enter"));
  const headline = () => settled(page).then(() => page.textContent("#value"));
  const radiusKm = async () => Number((await headline()).replace(/[^\d.]/g, ""));
  // Planet Ruler's files count from the corner of the first pixel.
  const points = async () =>
    JSON.parse((await saved(page, "Save points")).text).points.map(([x, y]) => [x - 0.5, y - 0.5]);
  const missPx = (all, [x, y]) => Math.min(...all.map((point) => Math.hypot(point[0] - x, point[1] - y)));

  await step("a bad file is named, with its cause", async () => {
    await page.goto(studio.url);
    await page.locator("#welcome").waitFor();
    await pick("notes.jpg", Buffer.from("not a photo"));
    match(await page.getByRole("alert").textContent(), /notes\.jpg is not an image/);
  });

  await step("the page asks for what is missing, and gives the radius", async () => {
    await open(NAME, photo);
    equal(await headline(), "Two facts to go");
    await page.getByLabel("Unit of the height").selectOption("km");
    await type("Height", "400");
    await type("Field of view, side to side (°)", String(2 * Math.atan(600 / SCENE.focalPx) * 180 / Math.PI));
    await type("Planet or moon", "unknown");
    await page.getByText("Change other facts").click();
    await page.locator("[name=lens]").selectOption("ideal");
    near(await radiusKm(), 5000, 50);
    match(await page.textContent("#budget"), /altitude/);
  });

  await step("names stay text, controls are labelled, and all fits the screen", async () => {
    equal(await page.textContent("#photo-name"), NAME);
    ok((await page.textContent("#exif")).includes(MAKE));
    const unlabelled = (all) =>
      all.filter((input) => !input.ariaLabel && input.labels.length === 0).map(({ id }) => id);
    deepEqual(await page.locator("input, select").evaluateAll(unlabelled), []);
    deepEqual(await page.evaluate(() => [document.body.scrollWidth, document.body.scrollHeight]), [1280, 680]);
  });

  await step("under tilt, zoom and stretch, points land within 0.5 px of where they were clicked", async () => {
    await press("Show the bend");
    await page.getByLabel("Zoom").fill("0.6");
    await page.getByLabel("Stretch").fill("1.3");
    await drag(page, [100, 200], [60, 430]);
    await settled(page);
    const patches = await greenPatches(page);
    equal(patches.length, 3);
    await page.mouse.click(...patches[0]);
    await page.mouse.click(patches[1][0] + 30, patches[1][1] - 40);
    await drag(page, [patches[1][0] + 30, patches[1][1] - 40], patches[1]);
    await page.mouse.click(...patches[2]);
    const placed = await points();
    for (const landmark of LANDMARKS) near(missPx(placed, landmark), 0, 0.5, `miss at ${landmark}`);
    await page.mouse.click(...patches[2], { button: "right" });
    equal((await points()).length, placed.length - 1);
  });

  await step("undo and redo work, even after a reload", async () => {
    const before = await points();
    await page.keyboard.press("Control+z");
    await page.reload();
    await settled(page);
    near(missPx(await points(), LANDMARKS[2]), 0, 0.5);
    await press("Redo");
    deepEqual(await points(), before);
  });

  await step("a crop and a mask drop points, and the saved pipeline gives the same radius", async () => {
    const all = await points();
    await choose("Crop");
    await drag(page, [200, 300], [780, 560]);
    await choose("Mask");
    await drag(page, [500, 320], [580, 500]);
    const answer = page.waitForResponse((response) =>
      response.request().postData()?.includes('"altitude":"400 km ± 1"')
    );
    await type("Height", "400 ± 1");
    const { measurement } = (await (await answer).json()).result;
    ok(measurement.limb.length < 0.75 * all.length);
    near(await radiusKm(), measurement.radius_m / 1000, 1);

    using folder = scratch({ [NAME]: photo, "saved.yaml": (await saved(page, "Save pipeline")).text });
    const { stdout } = await biruni(["run", "saved.yaml", "--json"], { cwd: folder.dir });
    const [rerun] = JSON.parse(stdout).results;
    deepEqual([rerun.radius_m, rerun.interval95_m], [measurement.radius_m, measurement.interval95_m]);
    ok((await saved(page, "Save report")).text.includes(await headline()));
    match((await saved(page, "Save crop")).name, /_cropped\.jpg$/);
    await press("Remove all masks");
    await choose("Crop");
    await press("Remove the crop");
  });

  await step("the keyboard alone adds a point that snaps to the limb, and deletes it", async () => {
    const three = { image_size: [1200, 800], points: [[100, 450], [300, 420], [1100, 480]] };
    await pick("points.json", Buffer.from(JSON.stringify(three)), "#points-file");
    await page.getByText(/^3 points/).waitFor();
    await page.keyboard.press("p");
    await page.getByLabel("Snap to the edge").press("Space");
    await page.locator("#stage").focus();
    for (const key of ["Shift+ArrowUp", "Shift+ArrowUp", "Shift+ArrowUp", "Enter"]) await page.keyboard.press(key);
    await page.locator("#delete-point:enabled").waitFor();
    near(pxBelowLimb((await points())[2]), 0, 0.2);
    await page.locator("#stage").press("Delete");
    equal((await points()).length, 3);
  });

  await step("a candidate or classed segments give the limb", async () => {
    await choose("Other curves");
    await press("Curve 1");
    near(await radiusKm(), 5000, 50);
    await choose("Segments");
    await page.getByText("Choose a class").waitFor();
    await page.mouse.click(650, 560);
    equal(await headline(), "Not measured yet");
    await choose("Sky");
    await page.mouse.click(650, 200);
    near(await radiusKm(), 5000, 100);
  });

  await step("a photo with no limb says so, and nothing came from the network", async () => {
    await open(
      "grey.png",
      await sharp({ create: { width: 300, height: 200, channels: 3, background: "#667" } }).png().toBuffer(),
    );
    await type("Height", "10 km");
    await type("Field of view, side to side (°)", "60");
    equal(await headline(), "No limb found");
    deepEqual(addresses.filter((address) => !address.startsWith(studio.url) && !/^(blob|data):/.test(address)), []);
  });
});
