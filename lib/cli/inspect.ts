import type { Exif } from "../camera/exif.ts";
import type { OpticsInspection } from "../camera/inspection.ts";
import { identifyFile } from "../io/file_head.ts";
import { InputError, isInputError } from "../io/input_error.ts";
import type { Estimate } from "../numeric/statistics.ts";
import { optionSchemas } from "../pipeline/options.ts";
import { runSteps } from "../pipeline/run.ts";
import type { FileItem } from "../pipeline/stage.ts";
import { type Step, step } from "../pipeline/step.ts";
import { formatLength, formatPercent } from "../report/format.ts";
import { inspect, inspectLog, type LoadInspection } from "../stages/inspect.ts";
import { picturesFor, seriesItemsOf } from "../stages/video/series_items.ts";
import type { DecodedFrame } from "../stages/video/types.ts";
import type { TrackInspection } from "../track/inspection.ts";
import { type Command, EXIT } from "./command.ts";
import type { Arguments } from "./flags.ts";
import { flagsFor, inTermsOfFlags, optionsFrom } from "./stage_flags.ts";
import { print, warn } from "./terminal.ts";

/** A label and its text. One with no text is left out. */
type Row = readonly [label: string, text: string | false | null | undefined];

const { path: _, ...OPTIONS } = optionSchemas(inspect), FLAGS = flagsFor(OPTIONS);

export const command: Command = {
  usage: "PHOTO|VIDEO|LOG... [flags]",
  flags: {
    json: { help: "print one line of JSON for each photo" },
    gps: { help: "also show the latitude and longitude" },
    ...FLAGS,
    body: { ...FLAGS.body, short: "p" },
    altitude: { ...FLAGS.altitude, short: "a" },
  },
  async run(args) {
    const options = optionsFrom(args, OPTIONS), { flight_log: log } = options as { flight_log?: string };
    if (args.words.length === 0 && !log) throw new InputError("No photo was given. Name one: biruni inspect photo.jpg");
    const { files, notes } = picturesFor(args.words, options, { baseDir: "." }),
      paths = files.length > 0 ? files : [log!];
    notes.forEach((note) => warn(note));
    const isLog = (path: string): boolean =>
      path === log || ["flight_log", "archive"].includes(identifyFile(path).kind);
    // Bad flags end the command, while a bad file only fails itself.
    const items = await inTermsOfFlags(() => {
      step(inspect, {}, { options: { ...options, path: paths[0] } });
      // All together, as `measure` plans them, since a chapter takes its time from those before it.
      return seriesItemsOf(paths.filter((path) => !isLog(path)), options, { baseDir: "." });
    });
    let status: number = EXIT.measured;
    for (const path of paths) {
      try {
        const item = items ? items.find((item) => item.path === path) : { path };
        if (isLog(path)) print(await describeLog(path, options, args));
        else if (item) print(await describePicture(item, options, args));
        else warn(`No frame of ${path} would be measured. It is a copy, or lies outside the stretch that was chosen.`);
      } catch (error) {
        if (!isInputError(error)) throw error;
        if (args.has("json")) {
          print(JSON.stringify({ format: 1, file: path, status: "error", message: error.message }));
        }
        warn(error.message);
        status = EXIT.badInput;
      }
    }
    return status;
  },
};

/** A photo, or the first frame that would be taken from a video. */
async function describePicture({ path, inputs }: FileItem, options: object, args: Arguments): Promise<string> {
  const frame = inputs?.(path).frame as Step<DecodedFrame> | undefined;
  const found = await valueOf(step(inspect, { frame }, { options: { ...options, path } }));
  const shown = args.has("gps") ? found : { ...found, position_deg: undefined };
  return args.has("json") ? JSON.stringify(shown) : textOf(shown);
}

async function describeLog(path: string, options: object, args: Arguments): Promise<string> {
  const read = await valueOf(step(inspectLog, {}, { options: { ...options, flight_log: path } }));
  if (args.has("json")) return JSON.stringify({ format: 1, file: path, flight_log: read });
  return [path, ...linesOf([...logRows(read), ...read.notes.map((note): Row => ["note", `It ${note}`])])].join("\n");
}

async function valueOf<T>(target: Step<T>): Promise<T> {
  return (await runSteps([target], { cacheDir: false })).valueOf(target);
}

function textOf(found: LoadInspection): string {
  const { exif, optics, sensor_mm, altitude_m, distance_m, time, heading, position_deg } = found;
  const used: Row[] = [
    ["camera class", found.camera_class],
    [
      "sensor",
      sensor_mm ? `${sensor_mm.map((mm) => mm.toFixed(1)).join(" x ")} mm (sensor table)` : "not in the table",
    ],
    ["frame", found.framing],
    ...optics ? opticsRows(optics) : [["focal length", "unknown"] as const],
    [
      "altitude",
      altitude_m ? withSource(altitude_m, formatLength) : !distance_m && "unknown; measure needs --altitude",
    ],
    ["distance", distance_m && withSource(distance_m, formatLength)],
    ["time", time && (time.endsWith("Z") ? time : `${time} (no zone is known)`)],
    [
      "position",
      found.has_position && (position_deg?.map((deg) => deg.toFixed(5)).join(", ") ?? "known; --gps shows it"),
    ],
    ["heading", heading && `${heading.deg.toFixed(1)}° from ${heading.north} north`],
    ...found.warnings.map((warning): Row => ["note", warning]),
  ];
  const read = linesOf(exifRows(exif));
  return [
    `${found.file}: ${found.width} x ${found.height}, ${
      ["portrait", "square", "landscape"][Math.sign(found.width - found.height) + 1]
    }`,
    "  Read from the file",
    ...read.length > 0 ? read : ["    nothing about the camera"],
    ...found.flight_log ? [`  Read from ${found.flight_log.file}`, ...linesOf(logRows(found.flight_log))] : [],
    "  Used to measure",
    ...linesOf(used),
  ].join("\n");
}

function exifRows(exif: Exif): Row[] {
  const { make = "", model = "", focalLengthMm, focalLength35Mm, focalPlanePxPerMm, exposureValue, gpsAltitudeM } =
    exif;
  const isMakeRepeated = model.toLowerCase().startsWith(make.toLowerCase().split(" ")[0]);
  const rounded = (value: number): number => Number(value.toPrecision(4));
  return [
    ["camera", isMakeRepeated ? model : `${make} ${model}`],
    ["lens", exif.lensModel],
    ["focal length", focalLengthMm !== undefined && `${rounded(focalLengthMm)} mm`],
    ["on 35 mm film", focalLength35Mm !== undefined && `${focalLength35Mm} mm`],
    ["digital zoom", exif.digitalZoom !== undefined && `${rounded(exif.digitalZoom)} times`],
    ["pixel pitch", focalPlanePxPerMm !== undefined && `${rounded(1000 / focalPlanePxPerMm)} µm`],
    ["recorded size", exif.recordedSize?.join(" x ")],
    ["orientation", exif.orientation! > 1 && `${exif.orientation}, turned upright`],
    ["aperture", exif.fNumber !== undefined && `f/${exif.fNumber.toFixed(1)}`],
    ["exposure", exposureValue !== undefined && `EV ${exposureValue.toFixed(1)}`],
    ["GPS altitude", gpsAltitudeM !== undefined && formatLength(gpsAltitudeM, 0.1)],
    ["software", exif.software],
    ["lens profile", exif.isLensCorrected && "applied by an editor"],
  ];
}

function logRows(log: TrackInspection): Row[] {
  const [lowest, highest] = log.altitudes_m.map((metres) => formatLength(metres, 1));
  return [
    ["format", log.format],
    ["columns", Object.entries(log.columns ?? {}).map(([role, heading]) => `${role} "${heading}"`).join(", ")],
    ["unit", log.unit],
    ["fixes", `${log.fixes}, from ${log.times.join(" to ")}`],
    ["heights", `${lowest} to ${highest} (${log.altitude_kind.replace("unstated", "of no stated kind")})`],
    ["measured from", log.measured_from],
    ["passed over", Object.entries(log.dropped).map(([reason, count]) => `${count} ${reason}`).join(", ")],
  ];
}

function opticsRows(optics: OpticsInspection): Row[] {
  const { model, ...terms } = optics.distortion;
  const coefficients = Object.entries(terms).map(([name, value]) => `${name} ${Number(value.toPrecision(4))}`);
  const [across, down] = optics.field_of_view_deg.map((deg) => `${deg.toPrecision(3)}°`);
  const centre = optics.principal_px.map((px) => px.toFixed(1)).join(", ");
  return [
    ["focal length", withSource(optics.focal_px, (px) => `${px.toFixed(0)} px`)],
    ["may also be", optics.focal_range_px && `${optics.focal_range_px.map(Math.round).join(" to ")} px`],
    ["confidence", optics.confidence],
    ["field of view", `${across} x ${down}, as ${optics.focal_35mm.toFixed(1)} mm on 35 mm film`],
    ["principal point", `${centre} ± ${optics.principal_sigma_px.toFixed(0)} px`],
    ["distortion", model !== "none" && `${model}: ${coefficients.join(", ")}`],
    ["lens barrel", withSource(optics.barrel, formatPercent)],
    ["lens wave", `${formatPercent(optics.wave.value)} ± ${formatPercent(optics.wave.sigma)}`],
  ];
}

function withSource({ value, sigma, source }: Estimate, format: (value: number) => string): string {
  return `${format(value)} ± ${format(sigma)} (${source})`;
}

function linesOf(rows: readonly Row[]): string[] {
  return rows.filter(([, text]) => text).map(([label, text]) => `    ${label.padEnd(16)} ${text}`);
}
