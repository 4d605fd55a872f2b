// The page that `studio --export` writes, opened from a disk with the network off.
import { deepEqual, doesNotMatch, equal, match, ok, rejects } from "node:assert/strict";
import { sharp } from "../../lib/deps/sharp.ts";
import { exportStudio } from "../../lib/studio/export_page.ts";
import { unzip } from "../../lib/studio/page/zip.ts";
import { measure } from "../../mod.ts";
import { near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { biruni, scratch, serveFolder } from "../support/processes.ts";
import { add, headline, PHONE, press, radiusKm, saved } from "./browser.ts";
import { measureInPage, together, touchesOn, useExportedPage } from "./exported.ts";
import { orbitPhoto } from "./scene.ts";

const MAX_PAGE_BYTES = 6e6;
const { exported, newPage, openPage } = useExportedPage();

Deno.test("the stages bundle for a browser, into one file of at most 6 MB", async () => {
  const { size } = await Deno.stat(await exported());
  ok(size <= MAX_PAGE_BYTES, `${size} bytes`);
});

testNeeding(["chromium", "shared"], "the page gives the command's radius on every clear photo", async () => {
  const page = await openPage();
  const clear = JSON.parse(Deno.readTextFileSync(shared("photos/manifest.json")))
    .filter(({ grade, file }) => grade === "clear" && /\.(jpe?g|png)$/i.test(file));
  ok(clear.length > 5);
  for (const { file, body, facts } of clear) {
    const options = {
      body,
      ...Object.fromEntries(Object.entries(facts).map(([flag, value]) => [flag.replaceAll("-", "_"), value])),
    };
    const path = shared(`photos/${file}`), expected = await measure(path, options, { cacheDir: false });
    near((await measureInPage(page, path, options)).radius_m / expected.radius_m, 1, 0.005, file);
  }
  // Its size and height are as ExifTool reads them.
  const { width, height, altitude_m } = await measureInPage(page, shared("formats/IMG_5195.HEIC"), {});
  deepEqual([width, height, Math.round(altitude_m)], [2566, 3313, 261]);
  page.checkQuiet();
});

testNeeding("chromium", "biruni.measure in the page returns what the library returns", async () => {
  const page = await openPage(), photo = await orbitPhoto(0, { hasAltitude: false });
  using folder = scratch({
    "a.jpg": photo,
    "turned.jpg": await sharp(photo).rotate(-90).keepExif().withMetadata({ orientation: 6 }).jpeg().toBuffer(),
    "grey.png": await sharp(photo).toColourspace("b-w").keepExif().png().toBuffer(),
    "a.webp": await sharp(photo).keepExif().webp({ lossless: true }).toBuffer(),
    "short.jpg": photo.subarray(0, photo.length >> 1),
    "log.csv": "time,altitude_m\n2024-05-01T11:59Z,400000\n2024-05-01T12:05Z,400600\n",
    "camera.json": JSON.stringify({
      camera_matrix: [[500, 0, 319.5], [0, 500, 239.5], [0, 0, 1]],
      dist_coeffs: [0, 0, 0, 0],
    }),
  });
  const altitude = "400 km", files = { flight_log: folder.path("log.csv"), calibration: folder.path("camera.json") };
  // Two engines round their sines differently, so the numbers are compared apart from the rest.
  const parted = (value, numbers = []) => ({
    numbers,
    rest: JSON.parse(JSON.stringify(value, (key, part) => {
      // A page has no source files to hash, and runs on no Deno.
      if (["code_sha256", "deno", "packages"].includes(key)) return undefined;
      return typeof part === "number" ? numbers.push(part) : part;
    })),
  });
  const assertSame = (...results) => {
    const [inPage, inDeno] = results.map((result) => parted(result));
    deepEqual(inPage.rest, inDeno.rest);
    inDeno.numbers.forEach((number, i) =>
      near(inPage.numbers[i], number, 1e-4 * Math.abs(number) + 1e-9, inDeno.rest.file)
    );
  };
  const library = (name, options) => measure(name, options, { cacheDir: false, baseDir: folder.dir });
  for (
    const [name, options] of [["a.jpg", { altitude }], ["turned.jpg", { altitude }], ["grey.png", { altitude }], [
      "a.webp",
      { altitude },
    ]]
  ) {
    assertSame(await measureInPage(page, folder.path(name), options), await library(name, options));
  }
  const bootstrap = { altitude, uncertainty: "bootstrap", replicates: 20, method: "arc" };
  near(
    (await measureInPage(page, folder.path("a.jpg"), bootstrap)).sigma_m / (await library("a.jpg", bootstrap)).sigma_m,
    1,
    0.01,
  );
  assertSame(
    await measureInPage(page, folder.path("a.jpg"), {}, files),
    await library("a.jpg", { flight_log: "log.csv", calibration: "camera.json" }),
  );
  await rejects(measureInPage(page, folder.path("a.jpg"), { altitud: 1 }), /Did you mean "altitude"/);
  await rejects(measureInPage(page, folder.path("a.jpg"), { altitude, backend: "sam" }), /needs the Biruni command/);
  await rejects(measureInPage(page, folder.path("short.jpg"), { altitude }), /short\.jpg is cut short/);
  page.checkQuiet();
});

testNeeding(
  "chromium",
  "on a phone, three photos give one radius, which a class can reopen and pool",
  async (context) => {
    const step = async (name, body) => ok(await context.step(name, body), name);
    const page = await openPage(PHONE), touch = await touchesOn(page);
    const photos = {
      "a.jpg": await orbitPhoto(0, { hasAltitude: false }),
      "b.jpg": await orbitPhoto(1),
      "c.jpg": await orbitPhoto(2),
    };
    const isInSight = async (selector) => {
      const { y, height } = await page.locator(selector).boundingBox();
      return y >= 0 && y + height <= PHONE.viewport.height;
    };
    const points = async () => JSON.parse((await saved(page, "points")).text).points;
    let jointKm, set, results, desk;

    await step("the missing height is asked for in sight, and one that no plane flies at is questioned", async () => {
      await add(page, photos, 3);
      equal(await headline(page), "How high was the camera?");
      ok(await isInSight("#ask-height"));
      await page.getByLabel("Unit of the height").selectOption("m");
      await page.locator("#height").fill("35000");
      await page.getByRole("button", { name: "This photo only" }).tap();
      await page.getByRole("button", { name: "I meant 35,000 feet" }).waitFor();
      ok(await isInSight("#height-doubt"));
      await page.locator("#height").fill("400");
      await page.getByLabel("What the camera was on").selectOption("spacecraft");
      await page.getByRole("button", { name: "This photo only" }).tap();
      await page.getByRole("button", { name: "I meant 400 km" }).tap();
      near(await radiusKm(page), 6371, 1000);
      ok(await isInSight("#value"));
      doesNotMatch(await page.textContent("aside"), /--[a-z]/);
    });

    await step("a stray tap changes nothing", async () => {
      await page.locator("#stage").tap();
      ok(await page.locator("#undo").isEnabled() && await page.locator("#corrected").isHidden());
    });

    await step("a pinch zooms, and a point is moved under the magnifier, deleted and brought back", async () => {
      await page.getByRole("button", { name: "Correct", exact: true }).tap();
      match(await page.textContent("#hint"), /^Tap/);
      const before = await points(), box = await page.locator("#stage").boundingBox();
      const [x, y] = [box.x + box.width / 2, box.y + box.height / 2], zoom = () => page.locator("#zoom").inputValue();
      const zoomBefore = await zoom();
      await touch.move([[x - 30, y], [x + 30, y]], [[x - 120, y], [x + 120, y]]);
      await touch.lift();
      near(await zoom() - zoomBefore, 2, 0.1);
      deepEqual(await points(), before);

      await touch.move([[x, y]], [[x, y - 30]]);
      ok(await page.locator("#magnifier").isVisible());
      await touch.lift();
      await page.getByText(/^Point moved\. The result/).waitFor();
      const moved = (await points()).filter((point) => !before.some((old) => String(old) === String(point)));
      equal(moved.length, 1);

      await touch.move([[x, y - 30]]);
      await page.getByText(/^Point deleted/).waitFor();
      await touch.lift();
      await page.locator("#notice").getByRole("button", { name: "Undo" }).tap();
      equal((await points()).length, before.length);
      await page.getByRole("button", { name: "Done" }).tap();
    });

    await step("the joint radius is narrower than one photo's, and its report is saved", async () => {
      near(jointKm = await together(page, 3), 6371, 500);
      const widths = await page.locator("#narrowing .span").evaluateAll((spans) =>
        spans.map((span) => span.offsetWidth)
      );
      ok(widths.at(-1) < widths[0], String(widths));
      ok((await saved(page, "joint-report")).text.includes(await headline(page)));
      match((await saved(page, "csv")).text, /^a\.jpg,ok,.*\nb\.jpg,ok,.*\nc\.jpg,ok,.*\n3 photos together,ok,/m);
      [set, results] = [await saved(page, "set"), await saved(page, "results")];
      page.checkQuiet();
    });

    await step("the saved set reopens elsewhere, and its pipeline gives the same radius", async () => {
      desk = await openPage();
      await add(desk, { [set.name]: set.bytes }, 3);
      equal(await together(desk, 3), jointKm);
      using folder = scratch({ "exported.yaml": (await saved(desk, "joint-pipeline")).text });
      for (const file of await unzip(new File([set.bytes], set.name))) folder.write(file.name, await file.bytes());
      equal(folder.read("together.yaml"), folder.read("exported.yaml"));
      const { stdout, stderr } = await biruni(["run", "exported.yaml", "--json"], { cwd: folder.dir });
      const radiusM = Number(/together,ok,([\d.]+)/.exec((await saved(desk, "csv")).text)[1]);
      near(JSON.parse(stdout).results.at(-1).radius_m / radiusM, 1, 1e-6, stderr);

      await press(desk, /^b\.jpg/);
      await desk.getByLabel("Count it with the others").uncheck();
      ok(await together(desk, 2) !== jointKm);
    });

    await step("results pool without their photos or their exact place, and count once", async () => {
      doesNotMatch(results.text, /48\.12|11\.56|thumbnail/);
      await press(desk, "Start again");
      await add(desk, { "ada.json": results.text, "ada again.json": results.text }, 3);
      near(await together(desk, 3), jointKm, 3);
      equal(await desk.locator("#list .photo").count(), 3);
    });
  },
);

testNeeding("chromium", "names, EXIF and a log's cells stay text, and the keyboard reaches every control", async () => {
  const page = await openPage(), markup = (word) => `<img src=x id=${word}>`;
  const checkControls = async () => {
    const controls = await page.locator(
      ":is(button, input, select, summary, [tabindex]):not(:disabled, [type=radio]:not(:checked)):visible",
    )
      .elementHandles();
    const tree = await page.locator("body").ariaSnapshot();
    doesNotMatch(tree, /- (button|textbox|combobox|slider|checkbox|radio|application|img)\b(?! ")/);
    await page.evaluate(() => {
      globalThis.reached = new Set();
      addEventListener("focusin", ({ target }) => reached.add(target));
    });
    for (let i = 0; i < controls.length + 6; i++) await page.keyboard.press("Tab");
    deepEqual(
      await page.evaluate(
        (all) =>
          all.filter((control) =>
            !reached.has(control) && (!document.querySelector("dialog[open]") || control.closest("dialog"))
          ).map(({ outerHTML }) => outerHTML),
        controls,
      ),
      [],
    );
  };
  await checkControls();

  const name = `${markup("name")}.jpg`;
  await add(page, { [name]: await orbitPhoto(0, { make: markup("make") }), "b.jpg": await orbitPhoto(1) }, 2);
  await together(page, 2);
  await page.locator("#list button").first().press("Enter");
  for (const title of ["Show the working", "Change the facts", "All the figures"]) {
    await page.getByText(title).press("Enter");
  }
  for (const id of ["#correct", "#view"]) await page.locator(id).press("Space");
  equal(await page.textContent("#photo-name"), name);
  ok((await page.textContent("#figures")).includes(markup("make")));
  await checkControls();
  for (const kind of ["report", "joint-report", "technical"]) {
    doesNotMatch((await saved(page, kind)).text, /<img src=x/);
  }
  equal((await sharp((await saved(page, "overlay")).bytes).metadata()).format, "png");
  await page.locator("#save").press("Enter");
  await checkControls();
  await page.keyboard.press("Escape");

  await add(page, { [`${markup("log")}.csv`]: `time,altitude_m\n${markup("cell")},1\n${markup("cell")},2\n` });
  await page.locator("#notice").getByText(/<img src=x id=log>\.csv.{20}/).waitFor();
  equal(await page.locator("img[src=x]").count(), 0);
  page.checkQuiet();
});

testNeeding(
  "chromium",
  "exported to a folder, the page can be installed, and starts with its server gone",
  async () => {
    using folder = scratch();
    await exportStudio(folder.path("site"));
    const page = await newPage(PHONE);
    {
      await using server = serveFolder(folder.dir);
      await page.goto(`${server.url}/site/index.html`);
      await page.evaluate(() => navigator.serviceWorker.ready);
      const { errors, manifest } = await (await page.context().newCDPSession(page)).send("Page.getAppManifest");
      deepEqual([errors, manifest.display, manifest.startUrl], [[], "kStandalone", `${server.url}/site/`]);
      await page.evaluate(() => sessionStorage.start = new URL(".", location).href);
    }
    await page.goto(await page.evaluate(() => sessionStorage.start));
    await press(page, "Try a rendered sample of the Moon");
    near(await radiusKm(page), 1737, 250);
    ok(await page.locator("#stage").getByText("Rendered sample").isVisible());
  },
);
