import { Buffer } from "node:buffer";
import { sharp } from "../../lib/deps/sharp.ts";
import { isPresent } from "../support/prerequisites.ts";

// Not a literal import, so that it is fetched only where Chromium is installed.
const PLAYWRIGHT = "npm:playwright-core@1.64.1";
const OFFLINE_FLAGS = ["gpu", "quic", "background-networking", "component-update", "sync"].map((name) =>
  `--disable-${name}`
);

/** The screens that the page is tried on. */
export const LAPTOP = { viewport: { width: 1280, height: 680 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

/** The system's Chromium, for `await using`. `newPage` gives a page that shares no storage with the others. */
export async function openBrowser() {
  const { chromium } = await import(PLAYWRIGHT);
  const executablePath = Deno.env.get("PATH").split(":").map((dir) => `${dir}/chromium`).find(isPresent);
  const browser = await chromium.launch({ executablePath, args: OFFLINE_FLAGS });
  const newPage = async (settings = LAPTOP) => {
    const context = await browser.newContext({ reducedMotion: "reduce", ...settings });
    context.setDefaultTimeout(60_000);
    return await context.newPage();
  };
  return { browser, newPage, [Symbol.asyncDispose]: () => browser.close() };
}

/** Presses the button of that name. */
export function press(page, name) {
  return page.getByRole("button", { name, exact: typeof name === "string" }).click();
}

/** Gives files, as `{ name: content }`, to the page's chooser, and waits until the list has `count` photos. */
export async function add(page, files, count) {
  const picked = Object.entries(files).map(([name, content]) => ({ name, mimeType: "", buffer: Buffer.from(content) }));
  await page.setInputFiles("#photo-file", picked);
  if (count) await page.locator("#list .photo").nth(count - 1).waitFor({ state: "attached" });
}

/** The words of the result, once it is that of the latest edits. */
export async function headline(page) {
  await settled(page);
  return await page.textContent("#value");
}

/** The radius that the page shows. */
export async function radiusKm(page) {
  const text = await headline(page);
  return /^[\d,.]+ km$/.test(text) ? Number(text.replace(/[^\d.]/g, "")) : NaN;
}

/** Presses a button of the dialog that saves, and gives the file. */
export async function saved(page, button) {
  await press(page, "Save");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(`#save-${button}`)]);
  const bytes = await Deno.readFile(await download.path());
  return { name: download.suggestedFilename(), bytes, text: new TextDecoder().decode(bytes) };
}

/** Waits until the reading and the picture are those of the latest edits and view. */
export async function settled(page) {
  await page.locator('#result[aria-busy="false"]:not([data-state="working"])').waitFor();
  await page.locator('#picture[aria-busy="false"]').waitFor({ state: "attached" });
}

/** Waits until every photo has been measured, and gives what the list says of each. */
export async function listed(page) {
  await page.locator('#list [data-state="waiting"]').first().waitFor({ state: "detached" });
  return await page.locator("#list .photo button").evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
}

/** Types a fact into the form. */
export async function typeFact(page, name, text) {
  await page.locator("#facts-section").evaluate((section) => section.open = true);
  await page.fill(`#fact-${name}`, text);
  await page.keyboard.press("Enter");
}

/** The place on the screen of a pixel, while the whole of a photo of some size is in sight. */
export async function onScreen(page, [x, y], { width, height }) {
  const box = await page.locator("#stage").boundingBox(), zoom = Math.min(box.width / width, box.height / height);
  return [box.x + box.width / 2 + zoom * (x - width / 2), box.y + box.height / 2 + zoom * (y - height / 2)];
}

/** Drags the mouse. */
export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

/** Where green patches are seen on the stage, from left to right. It goes by a screenshot, not by the page's sums. */
export async function greenPatches(page) {
  const clip = await page.locator("#stage").boundingBox();
  const { data, info } = await sharp(await page.screenshot({ clip })).removeAlpha().raw().toBuffer({
    resolveWithObject: true,
  });
  const patches = [];
  for (let x = 0, lastX = -Infinity; x < info.width; x++) {
    for (let y = 0; y < info.height; y++) {
      const [red, green, blue] = data.subarray(3 * (y * info.width + x)), weight = green - Math.max(red, blue);
      if (weight < 60) continue;
      if (x - lastX > 5) patches.push([0, 0, 0]);
      [x + 0.5, y + 0.5, 1].forEach((value, i) => patches.at(-1)[i] += weight * value);
      lastX = x;
    }
  }
  return patches.map(([x, y, weight]) => [Math.round(clip.x) + x / weight, Math.round(clip.y) + y / weight]);
}
