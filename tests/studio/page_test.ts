// The served page, with a mouse and a keyboard.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { sharp } from "../../lib/deps/sharp.ts";
import { startStudio } from "../../lib/studio/server.ts";
import { near } from "../support/assertions.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";
import {
  add,
  drag,
  greenPatches,
  headline,
  onScreen,
  openBrowser,
  press,
  radiusKm,
  saved,
  settled,
} from "./browser.ts";
import { LANDMARKS, pxBelowLimb, SCENE, sceneImage } from "./scene.ts";

const NAME = "<i>scene & ${co}.png";

testNeeding("chromium", "a student measures, mends and exports a photo in the served page", async (context) => {
  // Each step builds on the last, so the first failure ends the test.
  const step = async (name, body) => ok(await context.step(name, body), name);
  const photo = await sceneImage().png().toBuffer();
  await using studio = await startStudio();
  await using browser = await openBrowser();
  const page = await browser.newPage(), addresses = [];
  page.on("request", (request) => addresses.push(request.url()));
  const choose = (name) => page.getByRole("radio", { name, exact: true }).check();
  const type = (label, text) =>
    page.getByRole("textbox", { name: label, exact: true }).fill(text).then(() => page.keyboard.press("Enter"));
  // Planet Ruler's files count from the corner of the first pixel.
  const points = async () => JSON.parse((await saved(page, "points")).text).points.map(([x, y]) => [x - 0.5, y - 0.5]);
  const missPx = (all, [x, y]) => Math.min(...all.map((point) => Math.hypot(point[0] - x, point[1] - y)));
  const placeOf = (x, y) => onScreen(page, [x, y], SCENE);

  await step("a bad file is named, with its cause", async () => {
    await page.goto(studio.url);
    await add(page, { "notes.jpg": "not a photo" });
    await page.getByText(/notes\.jpg is not an image/).waitFor();
    ok(await page.locator("#welcome").isVisible());
  });

  await step("the page asks for one missing fact at a time, and gives the radius", async () => {
    await add(page, { [NAME]: photo }, 1);
    equal(await headline(page), "What does it show?");
    await press(page, "The Earth's horizon");
    equal(await headline(page), "How wide does the camera see?");
    await page.getByLabel("What is known of the camera").selectOption("field_of_view");
    await type("Its value", String(2 * Math.atan(600 / SCENE.focalPx) * 180 / Math.PI));
    await page.getByText("How high was the camera?").waitFor();
    await page.getByLabel("What the camera was on").selectOption("spacecraft");
    await type("Height", "400");
    await page.getByText("Change the facts").click();
    await page.getByLabel("Planet or moon").selectOption("unknown");
    await page.getByLabel("Lens", { exact: true }).selectOption("ideal");
    near(await radiusKm(page), 5000, 50);
    match(await page.textContent("#budget"), /The height/);
    deepEqual(await page.evaluate(() => [document.body.scrollWidth, document.body.scrollHeight]), [1280, 680]);
  });

  await step("under tilt, zoom and stretch, points land within 0.5 px of where they were clicked", async () => {
    await press(page, "Correct");
    await press(page, "Show the bend");
    await press(page, "View");
    await page.getByLabel("Zoom").fill("0.6");
    await page.getByLabel("Stretch").fill("1.3");
    await press(page, "View");
    await drag(page, [100, 80], [60, 310]);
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

  await step("a reload keeps the photo, its facts, and the steps to undo and redo", async () => {
    const before = await points();
    await page.keyboard.press("Control+z");
    await page.reload();
    await settled(page);
    near(missPx(await points(), LANDMARKS[2]), 0, 0.5);
    await page.click("#redo");
    deepEqual(await points(), before);
  });

  await step("a second tab that opens other photos breaks nothing", async () => {
    const other = await page.context().newPage(), before = await points();
    const grey = (background) =>
      sharp({ create: { width: 300, height: 200, channels: 3, background } }).png().toBuffer();
    await other.goto(studio.url);
    await add(other, { "a.png": await grey("#667"), "b.png": await grey("#776") }, 2);
    await other.getByRole("button", { name: "b.png: What is it?" }).waitFor();
    await other.close();
    deepEqual(await points(), before);
  });

  await step("a crop and a mask drop points, and the saved pipeline gives the same radius", async () => {
    const all = await points();
    await press(page, "Correct");
    await choose("Crop");
    await drag(page, await placeOf(250, 200), await placeOf(1050, 700));
    await choose("Mask");
    await drag(page, await placeOf(650, 300), await placeOf(760, 600));
    const answer = page.waitForResponse((response) =>
      response.ok() && response.request().postData()?.includes('"altitude":"400 km ± 1"')
    );
    await page.getByText("Change the facts").click();
    await page.click("#fact-altitude");
    await type("Height", "400 ± 1");
    const { measurement } = (await (await answer).json()).result;
    ok(measurement.limb.length < 0.75 * all.length);
    near(await radiusKm(page), measurement.radius_m / 1000, 1);

    using folder = scratch({ [NAME]: photo, "saved.yaml": (await saved(page, "pipeline")).text });
    const { stdout } = await biruni(["run", "saved.yaml", "--json"], { cwd: folder.dir });
    const [rerun] = JSON.parse(stdout).results;
    deepEqual([rerun.radius_m, rerun.interval95_m], [measurement.radius_m, measurement.interval95_m]);
    ok((await saved(page, "report")).text.includes(await headline(page)));
    match((await saved(page, "crop")).name, /_cropped\.jpg$/);
    await press(page, "Dismiss");
    await press(page, "Remove all masks");
    await choose("Crop");
    await press(page, "Remove the crop");
  });

  await step("the keyboard alone adds a point that snaps to the limb, and deletes it", async () => {
    const three = { image_size: [1200, 800], points: [[100, 450], [300, 420], [1100, 480]] };
    await add(page, { "points.json": JSON.stringify(three) });
    await page.getByText(/^3 points,/).waitFor({ state: "attached" });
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
    await choose("Curves");
    await press(page, "Curve 1");
    near(await radiusKm(page), 5000, 50);
    await press(page, "Whole photo");
    await choose("Areas");
    await page.getByText("Choose Planet or Sky").waitFor();
    await page.mouse.click(...await placeOf(900, 700));
    equal(await headline(page), "Not measured yet");
    await choose("Sky");
    await page.mouse.click(...await placeOf(900, 150));
    near(await radiusKm(page), 5000, 100);
    deepEqual(addresses.filter((address) => !address.startsWith(studio.url) && !/^(blob|data):/.test(address)), []);
  });
});
