import { sharp } from "../../lib/deps/sharp.ts";
import { isPresent } from "../support/prerequisites.ts";

// Not a literal import, so that it is fetched only where Chromium is installed.
const PLAYWRIGHT = "npm:playwright-core@1.64.1";
const OFFLINE_FLAGS = ["gpu", "quic", "background-networking", "component-update", "sync"].map((name) =>
  `--disable-${name}`
);

/** A page of a laptop's size in the system's Chromium, for `await using`. */
export async function openBrowser() {
  const { chromium } = await import(PLAYWRIGHT);
  const executablePath = Deno.env.get("PATH").split(":").map((dir) => `${dir}/chromium`).find(isPresent);
  const browser = await chromium.launch({ executablePath, args: OFFLINE_FLAGS });
  const page = await browser.newPage({ viewport: { width: 1280, height: 680 }, reducedMotion: "reduce" });
  page.setDefaultTimeout(60_000);
  return { page, [Symbol.asyncDispose]: () => browser.close() };
}

/** Waits until the reading and the picture are those of the latest edits and view. */
export async function settled(page) {
  await page.locator('#result[aria-busy="false"]:not([data-state="working"])').waitFor();
  await page.locator('#picture[aria-busy="false"]').waitFor();
}

/** Drags the mouse. */
export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

/** Presses a button, and gives the name and text of the file that it saves. */
export async function saved(page, button) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: button }).click(),
  ]);
  return { name: download.suggestedFilename(), text: await Deno.readTextFile(await download.path()) };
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
