// Drives the exported page, and what only it has: `biruni.measure`, and fingers.
import { deepEqual } from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { exportStudio } from "../../lib/studio/export_page.ts";
import { scratch } from "../support/processes.ts";
import { LAPTOP, openBrowser, radiusKm } from "./browser.ts";
import { likeSafari16 } from "./old_safari.ts";

/** Gives the tests of a file one build of the page and one browser, since both are slow to come by. */
export function useExportedPage() {
  const site = scratch();
  let exporting, launching;
  Deno.test.afterEach(async () => {
    for (const context of (await launching)?.browser.contexts() ?? []) await context.close();
  });
  Deno.test.afterAll(async () => {
    await (await launching)?.[Symbol.asyncDispose]();
    site[Symbol.dispose]();
  });
  const exported = () => exporting ??= exportStudio(site.path("studio.html"));
  const newPage = async (settings) => (await (launching ??= openBrowser())).newPage(settings);
  /** The page in a browser with no network. `checkQuiet` fails if it asked for more than its own file, or erred. */
  const openPage = async (screen = LAPTOP) => {
    const page = await newPage({ ...screen, offline: true }), url = pathToFileURL(await exported()).href;
    const requests = [], errors = [];
    page.context().on(
      "request",
      (request) => /^(blob|data):/.test(request.url()) || request.url() === url || requests.push(request.url()),
    );
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    page.on("pageerror", (error) => errors.push(error.message));
    await page.context().addInitScript(likeSafari16);
    await page.goto(url);
    return Object.assign(page, { checkQuiet: () => deepEqual([requests, errors], [[], []]) });
  };
  return { exported, newPage, openPage };
}

/** The radius of so many photos together. */
export async function together(page, count) {
  await page.locator("#together-title").getByText(`${count} together`).waitFor();
  await page.click("#together");
  return await radiusKm(page);
}

/** What `biruni.measure` makes of the file at a path. `files` gives the path of each option that takes a file. */
export async function measureInPage(page, path, options, files = {}) {
  const input = await page.evaluateHandle(() =>
    Object.assign(document.createElement("input"), { type: "file", multiple: true })
  );
  await input.setInputFiles([path, ...Object.values(files)]);
  return await input.evaluate(({ files: [photo, ...others] }, [options, names]) => {
    return biruni.measure(photo, { ...options, ...Object.fromEntries(names.map((name, i) => [name, others[i]])) });
  }, [options, Object.keys(files)]);
}

/** Real touches, which Playwright itself can only tap with. */
export async function touchesOn(page) {
  const session = await page.context().newCDPSession(page), steps = 4;
  const send = (type, places) =>
    session.send("Input.dispatchTouchEvent", { type, touchPoints: places.map(([x, y], id) => ({ x, y, id })) });
  return {
    /** Puts fingers down, and slides them if there is somewhere to go. */
    async move(from, to) {
      // Sent at once: on a busy machine, waiting for each would turn a slide into a hold.
      const between = (step) => from.map((place, i) => place.map((at, axis) => at + (to[i][axis] - at) * step / steps));
      const slides = Array.from({ length: to ? steps : 0 }, (_, step) => between(step + 1));
      await Promise.all([send("touchStart", from), ...slides.map((places) => send("touchMove", places))]);
    },
    lift: () => send("touchEnd", []),
  };
}
