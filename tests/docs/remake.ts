// Remakes what the manual shows of the product: `deno task figures [numbers] [pictures]`. The numbers are those beneath
// its shell examples. The pictures are the overlay and the screenshots, which need Chromium.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { sharp } from "../../lib/deps/sharp.ts";
import { exportStudio } from "../../lib/studio/export_page.ts";
import { openBrowser, PHONE, press, settled } from "../studio/browser.ts";
import { ROOT } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";
import { PAGES } from "./pages.ts";
import { readerFolder } from "./reader_folder.ts";
import { printedBy, wordingOf } from "./shell_examples.ts";

const DESK = { viewport: { width: 1280, height: 720 }, colorScheme: "dark" };
const SMALL_PHONE = { ...PHONE, viewport: { width: 360, height: 700 } };
const GAP_PX = 14;

async function numbers() {
  using folder = await readerFolder();
  for (const { path, blocks } of PAGES) {
    let text = Deno.readTextFileSync(join(ROOT, path));
    for (const block of blocks.filter(({ language }) => language === "sh")) {
      const printed = await printedBy(block, folder), { code, output, place } = block;
      if (!output) continue;
      const fresh = output.split("\n").map((shown) => renewed(shown, printed, place)).join("\n");
      const at = text.indexOf(output, text.indexOf(code));
      text = text.slice(0, at) + fresh + text.slice(at + output.length);
    }
    Deno.writeTextFileSync(join(ROOT, path), text);
  }
}

/** The printed line that a shown one stands for: of those with its wording, the one that begins most like it. */
function renewed(shown, printed, place) {
  const line = shown.trim();
  if (!line || line === "...") return shown;
  const likeness = (other) => [...`${line}\n`].findIndex((letter, at) => letter !== other.trim()[at]);
  const [best] = printed.filter((other) => wordingOf(other) === wordingOf(line)).sort((a, b) =>
    likeness(b) - likeness(a)
  );
  if (!best) console.error(`${place} shows a line that is no longer printed: ${line}`);
  return best ? shown.replace(line, () => best.trim()) : shown;
}

async function pictures() {
  using folder = scratch({ "demo.yaml": Deno.readFileSync(join(ROOT, "pipelines/demo.yaml")) });
  await biruni(["run", "demo.yaml"], { cwd: folder.dir });
  await sharp(folder.path("out/demo.png")).resize(900).jpeg({ quality: 85 }).toFile(join(ROOT, "docs/overlay.jpg"));

  const address = pathToFileURL(await exportStudio(folder.path("studio.html"))).href;
  await using chromium = await openBrowser();
  const withSample = async (screen, sample) => {
    const page = await chromium.newPage(screen);
    page.setDefaultTimeout(300_000);
    // The sample of the Moon is drawn at random.
    await page.addInitScript(() => Math.random = () => 0.3);
    await page.goto(address);
    await press(page, `Try a rendered sample ${sample}`);
    if (sample === "from a balloon") await page.locator("#together-title").getByText("6 together").waitFor();
    return page;
  };
  const shotOf = async (page) => (await settled(page), await page.screenshot());
  const showWorking = async (page) => {
    await page.click("#working-section summary");
    await page.locator("#working-section").evaluate((section) => section.scrollIntoView());
  };

  const desk = await withSample(DESK, "from a balloon");
  await desk.locator("#list li", { hasText: "balloon-4" }).click();
  await sharp(await shotOf(desk)).png({ palette: true }).toFile(join(ROOT, "docs/studio.png"));
  const pairs = {
    moon: ["of the Moon", showWorking],
    flight: ["from a plane", async (page) => (await press(page, "Show the bend"), await showWorking(page))],
    balloon: ["from a balloon", (page) => page.click("#together")],
  };
  for (const [name, [sample, next]] of Object.entries(pairs)) {
    const page = await withSample(SMALL_PHONE, sample), first = await shotOf(page);
    await next(page);
    await sharp([first, await shotOf(page)], { join: { across: 2, shim: GAP_PX, background: "#ccc" } })
      .jpeg({ quality: 88 }).toFile(join(ROOT, `docs/tutorial/${name}.jpg`));
    await page.close();
  }
}

const PARTS = { numbers, pictures };
for (const name of Deno.args.length > 0 ? Deno.args : Object.keys(PARTS)) await PARTS[name]();
