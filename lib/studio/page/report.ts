// A report to hand in: what the page says, as one file that needs no script and no network.
import type { Reading, Row } from "../protocol.ts";
import { byId, classed, make } from "./dom.ts";
import type { Entry } from "./entry.ts";
import { chartRows, intervalBars } from "./intervals.ts";
import { pathThrough } from "./marks.ts";
import { type PhotoSet, pictureOf } from "./photo_set.ts";
import { REPORT_STYLE } from "./report_style.ts";
import { bodyLabel, countIn, fateOf, heightOf } from "./summaries.ts";
import { cornersOf } from "./view.ts";

type Part = HTMLElement | SVGElement | string;

const PICTURE_SIDE_PX = 900, JPEG_QUALITY = 0.8;
const RENDERED = "This rests on rendered samples: a computer drew them. They are not photographs.";

/** The report of a set, with a part for each body; or of `only` one photo. */
export async function reportOf(set: PhotoSet, { author, only }: { author: string; only?: Entry }): Promise<File> {
  await set.settled();
  const pools = only ? [[only]] : set.pools,
    title = pools.length > 1 ? "How big are these worlds?" : titleOf(pools[0][0].body);
  const day = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  const main = make("main", make("h1", title), classed("p", "note", [author, day].filter(Boolean).join(", ")));
  for (const pool of pools) {
    if (pools.length > 1) main.append(classed("h2", "body", bodyLabel(pool[0].body)));
    main.append(...await partsOfPool(pool, await set.togetherOf(pool)));
  }
  main.append(
    classed(
      "p",
      "note",
      "Measured with Biruni. The accepted radius is shown only to compare: it plays no part in the measuring.",
    ),
  );
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
${make("title", title).outerHTML}
<style>${REPORT_STYLE}</style>
${main.outerHTML}
</html>
`;
  return new File([html], `${author || (only?.name.replace(/\.\w+$/, "") ?? "together")}_report.html`);
}

function titleOf(body = "unknown"): string {
  if (body === "unknown") return "How big is this world?";
  return `How big is ${["earth", "moon", "sun"].includes(body) ? "the " : ""}${bodyLabel(body)}?`;
}

async function partsOfPool(pool: readonly Entry[], together?: Reading): Promise<Part[]> {
  const whyNot = (entry: Entry): string | undefined =>
    pool.length > 1 ? fateOf(entry, pool, together).whyNot : undefined;
  const counted = pool.filter((entry) => !whyNot(entry) && entry.reading?.result), left = pool.filter(whyNot);
  const headline = together ?? counted[0]?.reading, parts: Part[] = [];
  if (pool[0].group.isSample) parts.push(classed("p", "warning", RENDERED));
  parts.push(...headline ? verdictOf(headline) : [classed("p", "warning", "No photo gave a result.")]);
  if (together?.result) {
    const alone = counted.map(({ name, reading }) => [name, reading!] as const);
    const chart = classed("div", "chart", ...chartRows([...alone, [`${countIn(together)} together`, together]]).flat());
    const key = "Each bar is the range that very likely holds the radius. The dashed line is the accepted value.";
    parts.push(make("h2", "Each photo, and all together"), chart, classed("p", "note", key));
  }
  if (left.length > 0) {
    parts.push(
      make("h2", "What was left out"),
      make("ul", ...left.map((entry) => make("li", `${entry.name}: ${whyNot(entry)}`))),
    );
  }
  parts.push(make("h2", pool.length > 1 ? "The photos" : "The photo"));
  for (const entry of pool) {
    const isWorked = entry === counted.find(({ reading }) => reading!.result!.explanation.working.length > 0);
    parts.push(await articleOf(entry, { whyNot: whyNot(entry), isWorked, isHeadline: entry.reading === headline }));
  }
  return parts;
}

function verdictOf({ result, problem = "" }: Reading): Part[] {
  if (!result) return [classed("p", "warning", problem)];
  const { lead, value, range, measured, next, warnings, budget } = result.explanation, { measurement } = result;
  const bars = measurement.interval95_m?.[0] ? [classed("div", "scale", ...intervalBars([measurement]))] : [];
  const shares = budget.map(([cause, share]): Row => [cause, `${(100 * share).toFixed(0)}% of the doubt`]);
  return [
    classed("section", "verdict", make("p", lead), classed("p", "value", value), make("p", range), ...bars),
    make("p", measured),
    ...warnings.map(({ text }) => classed("p", "warning", text)),
    ...next?.text ? [make("h2", "What limits it"), make("p", next.text), listOf(shares)] : [],
  ];
}

/** The working of one photo is spread out, and that of the others is folded. */
async function articleOf(
  entry: Entry,
  { whyNot, isWorked, isHeadline }: { whyNot?: string; isWorked: boolean; isHeadline: boolean },
): Promise<HTMLElement> {
  const { reading = { missing: [] }, group, photo: { own } } = entry, { whereabouts, edits, result } = reading;
  const { value, range, working = [], warnings = [] } = result?.explanation ?? {}, { facts, files } = edits ?? {};
  const corrections = [
    own.limb.from === "hand" && "points placed by hand",
    own.limb.from === "segments" && "areas marked",
    own.limb.from === "detector" && (own.limb.near ?? own.limb.candidate) && "a curve chosen",
    own.crop && "cropped",
    own.masks.length > 0 && "parts masked",
  ];
  const rows = {
    "Result": value && `${value}. ${range}`,
    [whereabouts?.isDistance ? "Distance" : "Height"]: heightOf(reading, false),
    "Time": whereabouts?.time,
    "Flight log": files?.flight_log?.name,
    "Clock slow by": facts?.clock_offset,
    "Orbit": files?.tle?.name,
    "Calibration": files?.calibration?.name,
    "Corrections": corrections.filter(Boolean).join(", "),
    "Group": group.title !== entry.name && group.title,
  };
  const steps = make("ol", ...working.map(({ text, sum }) => make("li", text, sum ? make("b", sum) : "")));
  const triangle = byId("triangle").cloneNode(true) as SVGElement;
  triangle.removeAttribute("hidden");
  const details = make(
    "details",
    make("summary", "The working"),
    isWorked && working[0].sum?.startsWith("dip") ? triangle : "",
    steps,
  );
  return make(
    "article",
    make("h3", entry.name),
    whyNot ? classed("p", "warning", `Not counted. ${whyNot}`) : "",
    entry.info ? await figureOf(entry) : "",
    listOf(Object.entries(rows).flatMap(([name, text]): Row[] => text ? [[name, text]] : [])),
    ...isHeadline ? [] : warnings.map(({ text }) => classed("p", "note", text)),
    working.length > 0 ? Object.assign(details, { open: isWorked }) : "",
  );
}

function listOf(rows: readonly Row[]): HTMLElement {
  return make("dl", ...rows.flatMap(([name, value]) => [make("dt", name), make("dd", value)]));
}

async function figureOf(entry: Entry): Promise<HTMLElement> {
  const picture = await pictureOf(entry, PICTURE_SIDE_PX),
    { width, height } = picture,
    { curve = [] } = entry.reading ?? {};
  const canvas = Object.assign(make("canvas"), { width, height }), context = canvas.getContext("2d")!;
  const matrix = new DOMMatrix().scale(width / entry.info!.width).translate(0.5, 0.5), { crop, masks } = entry.edits;
  context.drawImage(picture, 0, 0);
  picture.close();
  context.fillStyle = "#2a1600a0";
  for (const mask of masks) context.fill(pathThrough(cornersOf(mask), matrix, true));
  context.strokeStyle = "#fff";
  if (crop) context.stroke(pathThrough(cornersOf(crop), matrix, true));
  context.setLineDash([18, 14]);
  for (const [strokeStyle, lineWidth] of [["#00131c99", 6], ["#ffd84d", 3]] as const) {
    Object.assign(context, { strokeStyle, lineWidth });
    for (const piece of curve) context.stroke(pathThrough(piece, matrix));
  }
  const image = Object.assign(make("img"), { src: canvas.toDataURL("image/jpeg", JPEG_QUALITY), alt: entry.name });
  return make(
    "figure",
    image,
    curve.length > 0 ? classed("figcaption", "note", "The dashed line is the edge that was measured.") : "",
  );
}
