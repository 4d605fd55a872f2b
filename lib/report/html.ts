import type { Measurement } from "../fit/measurement_format.ts";
import { exifRows, findingRows, inputRows, isJoint, provenanceRows, type Row, seriesRows, verdictOf } from "./facts.ts";
import { escapeMarkup } from "./format.ts";
import type { Plot } from "./plot.ts";
import STYLE from "./report.css" with { type: "text" };
import { type Evidence, standardPlots } from "./standard_plots.ts";

/** What goes into a report beside the measurement. */
export interface ReportOptions extends Evidence {
  /** Whether to say where the photo was taken. By default that is left out. */
  readonly gps?: boolean;
}

/** Something that `deno jupyter` shows when it is the value of a cell. */
export interface Displayable {
  /** The HTML that is shown. */
  readonly html: string;
}

/** A longer list of photos is folded away. */
const MOST_OPEN_ROWS = 20;

/** A report as one HTML document, which needs no other file, no script and no network. */
export async function htmlReport(measurement: Measurement, options: ReportOptions = {}): Promise<string> {
  const name = escapeMarkup(measurement.file.split(/[\\/]/).pop()!);
  const role = measurement.solved
    ? "The radius is taken as known."
    : "The accepted radius of a body plays no part in measuring it.";
  const plots = Object.values(await standardPlots(measurement, options));
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${name}: Biruni report</title>
<style>${STYLE}</style>
<main>
<h1>${name}</h1>
<section class="verdict ${measurement.status}">${verdictHtml(measurement)}</section>
${plots.map(figureHtml).join("\n")}
<h2>What the result rests on</h2>
${tableHtml(inputRows(measurement))}
<p class="note">Each ± is one sigma. ${role}</p>
${photosHtml(measurement, options)}
<h2>Provenance</h2>
<div class="provenance">${tableHtml(provenanceRows(measurement, options.gps ?? false))}</div>
</main>
</html>
`;
}

/** A measurement for a notebook: its result, inputs and plots. The measurement itself stays plain data. */
export async function show(measurement: Measurement, evidence: Evidence = {}): Promise<Displayable> {
  const plots = Object.values(await standardPlots(measurement, evidence));
  const parts = [verdictHtml(measurement), tableHtml(inputRows(measurement)), ...plots.map(figureHtml)];
  const html = `<div>${parts.join("\n")}</div>`;
  return Object.defineProperty({ html }, Symbol.for("Jupyter.display"), { value: () => ({ "text/html": html }) });
}

function verdictHtml(measurement: Measurement): string {
  const { value, detail } = verdictOf(measurement), { advice, warnings } = measurement;
  return [
    `<h2>${escapeMarkup(value)}</h2>`,
    `<p class="detail">${escapeMarkup(detail)}</p>`,
    tableHtml([...findingRows(measurement), ...advice ? [["To do better", advice] as const] : []]),
    ...warnings.map((warning) => `<p class="warning">${escapeMarkup(warning)}</p>`),
  ].join("\n");
}

function photosHtml(measurement: Measurement, { photo, fit, gps }: ReportOptions): string {
  if (isJoint(measurement)) return seriesHtml(seriesRows(measurement));
  const shot = photo?.shot ?? fit?.limb.shot, { latDeg, lonDeg } = shot?.viewpoint ?? {};
  const rows: Row[] = [["Size", `${measurement.width} × ${measurement.height} px`], ...exifRows(shot?.exif ?? {})];
  if (gps && latDeg !== undefined) rows.push(["Position", `${latDeg.toFixed(5)}°, ${lonDeg?.toFixed(5)}°`]);
  return `<h2>The photo</h2>\n${tableHtml(rows)}`;
}

function seriesHtml(rows: readonly Row[]): string {
  const isOpen = rows.length <= MOST_OPEN_ROWS,
    summary = `<summary>What became of each of the ${rows.length}</summary>`;
  return `<h2>The photos</h2>\n<details${isOpen ? " open" : ""}>${summary}${tableHtml(rows)}</details>`;
}

function figureHtml({ svg, caption }: Plot, index: number): string {
  return `<figure>${svg}<figcaption><b>Figure ${index + 1}.</b> ${escapeMarkup(caption)}</figcaption></figure>`;
}

function tableHtml(rows: readonly Row[]): string {
  const lines = rows.map(([name, ...cells]) =>
    `<tr><th scope="row">${escapeMarkup(name)}</th>${
      cells.map((cell) => `<td>${escapeMarkup(cell ?? "")}</td>`).join("")
    }</tr>`
  );
  return rows.length > 0 ? `<table>${lines.join("\n")}</table>` : "";
}
