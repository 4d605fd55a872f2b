// The exported page against the command, on a 12 MP photo. Memory is the proportional set size of all of Chromium's
// processes, from /proc. The page is timed from the choice of the file to its result on the screen.
import { equal } from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { sharp } from "../../lib/deps/sharp.ts";
import { exportStudio } from "../../lib/studio/export_page.ts";
import { openBrowser, PHONE } from "../studio/browser.ts";
import { shared } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";
import { reportRatio, timeInTurns } from "./compare.ts";

const COUNT = 30, TURNS = 5;
/** A touch that is answered within this feels immediate. */
const MAX_ANSWER_S = 0.1;

const exif = { IFD2: { FocalLengthIn35mmFilm: "56" }, IFD3: { GPSAltitude: "418000/1" } };
const photo = await sharp(shared("photos/iss-daylight-2020.jpg")).resize(4620).withExif(exif).jpeg({ quality: 92 })
  .toBuffer();
using folder = scratch();
// A byte after its end makes each copy a photo of its own.
const paths = Array.from({ length: COUNT }, (_, i) => folder.write(`${i}.jpg`, Uint8Array.from([...photo, i])));
const url = pathToFileURL(await exportStudio(folder.path("studio.html"))).href;

await using chromium = await openBrowser();
const page = await chromium.newPage({ ...PHONE, offline: true }),
  system = await chromium.browser.newBrowserCDPSession();
const processes = async () => (await system.send("SystemInfo.getProcessInfo")).processInfo;
const cpuS = async () => (await processes()).reduce((sum, { cpuTime }) => sum + cpuTime, 0);
const childrenCpuS = () =>
  Deno.readTextFileSync("/proc/self/stat").split(" ").slice(15, 17).reduce((a, b) => +a + +b) / 100;
await page.goto(url);

let added = 0;
const addPhotos = async (count) => {
  await page.setInputFiles("#photo-file", paths.slice(added, added += count));
  await page.locator("#list [data-state=measured]").nth(added - 1).waitFor({ state: "attached", timeout: 0 });
};
const cpu = { page: [], command: [] };
const counting = (name, clock, act) => async () => {
  const startS = await clock();
  await act();
  cpu[name].push(await clock() - startS);
};
const [pageS, commandS] = await timeInTurns([
  counting("page", cpuS, () => addPhotos(1)),
  counting(
    "command",
    childrenCpuS,
    async () => equal((await biruni(["measure", paths[0], "--no-cache"], { cwd: folder.dir })).code, 0),
  ),
], TURNS);
reportRatio("12 MP in the page / in the command", pageS, commandS, { atMost: 2 });
const [pageCpuS, commandCpuS] = Object.values(cpu).map((seconds) => seconds.slice(1).sort((a, b) => a - b)[TURNS >> 1]);
reportRatio("the same in processor time", pageCpuS, commandCpuS, { atMost: 2 });

await page.evaluate(() => {
  globalThis.waitsMs = [];
  addEventListener("pointerdown", ({ timeStamp }) => waitsMs.push(performance.now() - timeStamp));
});
let peakMb = 0, isDone = false;
const finished = addPhotos(COUNT - added).then(() => page.getByText(`${COUNT} together`).waitFor({ timeout: 0 }))
  .finally(() => isDone = true);
while (!isDone) {
  await page.touchscreen.tap(195, 250);
  const sizesKb = (await processes()).map(({ id }) =>
    +/^Pss: +(\d+)/m.exec(Deno.readTextFileSync(`/proc/${id}/smaps_rollup`))[1]
  );
  peakMb = Math.max(peakMb, sizesKb.reduce((a, b) => a + b) / 1000);
  await page.waitForTimeout(300);
}
await finished;
const waitsMs = (await page.evaluate(() => waitsMs)).sort((a, b) => a - b);
reportRatio(
  `wait of a touch meanwhile, 95th percentile of ${waitsMs.length} / limit`,
  waitsMs[Math.floor(0.95 * waitsMs.length)] / 1000,
  MAX_ANSWER_S,
  { atMost: 1 },
);
reportRatio(`peak memory with ${COUNT} photos / limit`, peakMb, 1000, { atMost: 1, unit: "MB" });
