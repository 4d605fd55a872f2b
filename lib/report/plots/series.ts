// The plots of a joint fit.
import type { JointMeasurement } from "../../fit/series/joint_measurement.ts";
import type { JointPhoto } from "../../fit/series/joint_photo.ts";
import { OUTDONE } from "../../fit/series/sweep_results.ts";
import { clamp } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { figure, type Key, wideBox } from "../drawing/figure.ts";
import { BELOW_PANEL, drawPanel, type Place, rangeOf } from "../drawing/panel.ts";
import { COLOURS, dots, line, seriesColour } from "../drawing/svg.ts";
import type { Plot } from "../plot.ts";

type Series = Pick<JointMeasurement, "photos" | "sweeps">;

/** Points of one colour. */
interface Scatter {
  readonly text: string;
  readonly colour: string;
  readonly points: readonly Vec2[];
}

const HEIGHT = 260;
/** The plot of the frames reaches this far; a frame that is further off is drawn at its edge. */
const MOST_SIGMAS = 6;

/** The dip of each photo against its altitude, with the fitted curve. Undefined if they have no altitudes. */
export function plotDips({ photos, sweeps = [] }: Series): Plot | undefined {
  const at = (dipOf: (photo: JointPhoto) => number | undefined, group: readonly JointPhoto[]): Vec2[] =>
    pairsOf(group, (photo) => [photo.altitude_m && photo.altitude_m / 1000, dipOf(photo)]);
  const used = photos.filter(({ used }) => used), bows = at(({ dip_deg }) => dip_deg, used);
  const ofSweeps = (field: "dip_deg" | "fitted_dip_deg"): Vec2[] =>
    sweeps.flatMap((sweep) =>
      sweep.used && sweep.altitude_m && sweep[field] ? [[sweep.altitude_m / 1000, sweep[field]] as const] : []
    );
  const stitched = ofSweeps("dip_deg");
  if (bows.length + stitched.length === 0) return undefined;
  const verticals = at(({ vertical_dip_deg }) => vertical_dip_deg, used);
  const curves = [...Map.groupBy(used, ({ seen_as }) => seen_as).values()]
    .map((group) => at(({ fitted_dip_deg }) => fitted_dip_deg, group)).concat([ofSweeps("fitted_dip_deg")])
    .map((curve) => curve.sort(([a], [b]) => a - b));
  const strays = at(({ dip_deg }) => dip_deg, photos.filter(({ used }) => !used));
  const scatters = [
    { text: "from the bow", colour: COLOURS.blue, points: bows },
    { text: "from a sweep", colour: seriesColour(3), points: stitched },
    { text: "from the vertical", colour: seriesColour(2), points: verticals },
    { text: "left out", colour: COLOURS.orange, points: strays },
  ];
  const shown = [...bows, ...stitched, ...verticals, ...curves.flat()], box = wideBox(HEIGHT);
  const x = { label: "altitude (km)", range: rangeOf([...shown, ...strays].map(([km]) => km)) };
  const y = { label: "dip (°)", range: rangeOf(shown.map(([, deg]) => deg), 0.15) };
  // A kind of limb that was seen from one altitude has a curve of no length, which is drawn as a dash.
  const drawCurve = (points: Vec2[]): string =>
    line([[points[0][0] - 6, points[0][1]], ...points, [points.at(-1)![0] + 6, points.at(-1)![1]]], COLOURS.ink, {
      "stroke-width": 1.5,
    });
  return figure({
    title: "The dip against altitude",
    caption: "The horizon sinks as the camera climbs, and the faster the smaller the planet is. Each point is one " +
      "frame or sweep, seen through the learnt lens. Each kind of limb has its own curve, since each has its own height, " +
      "which wavers with the light. A window or a haze can move all the points off it together.",
    legend: [...keysOf(scatters), { text: "fitted", colour: COLOURS.ink, mark: "line" }],
    height: HEIGHT + BELOW_PANEL,
    content: [drawPanel({ box, x, y }, (place) => [
      ...drawScatters(scatters, place, y.range),
      ...curves.filter(({ length }) => length > 0).map((curve) => drawCurve(curve.map(place))),
    ])],
  });
}

/** The bow of each photo against the horizon's place in its frame, before and after the lens was learnt. */
export function plotLensLearnt({ photos }: Series): Plot {
  const excess = (field: "lone_dip_deg" | "dip_deg"): Vec2[] =>
    pairsOf(photos.filter(({ used }) => used), (photo) => [
      photo.horizon_offset_deg,
      photo[field]! - photo.fitted_dip_deg!,
    ]);
  const scatters = [
    { text: "each frame alone", colour: seriesColour(0), points: excess("lone_dip_deg") },
    { text: "through the learnt lens", colour: COLOURS.blue, points: excess("dip_deg") },
  ];
  const all = scatters.flatMap(({ points }) => points);
  const x = { label: "horizon above the middle of the frame (°)", range: rangeOf([0, ...all.map(([deg]) => deg)]) };
  const y = { label: "bow, as dip over the fitted (°)", range: rangeOf([0, ...all.map(([, deg]) => deg)], 0.1) };
  return figure({
    title: "The bow against the horizon's place in the frame",
    caption: "A lens bends the horizon one way above the middle of the frame, and the other way below it. " +
      "The planet does not. Once the lens is learnt, the points should lie level, about zero.",
    legend: keysOf(scatters),
    height: HEIGHT + BELOW_PANEL,
    content: [drawPanel({ box: wideBox(HEIGHT), x, y }, (place) => [
      zeroLine(x.range, place),
      ...drawScatters(scatters, place, y.range),
    ])],
  });
}

/** Which photos were used, and how far each lies from the joint fit. */
export function plotFrames({ photos }: Series): Plot {
  const isVideo = photos.every(({ frame_time_s }) => frame_time_s !== undefined) &&
    new Set(photos.map(({ frame_time_s }) => frame_time_s)).size === photos.length;
  const placed = photos.map((photo, i) => ({ ...photo, at: isVideo ? photo.frame_time_s! : i + 1 }));
  const scatter = (text: string, colour: string, test: (photo: JointPhoto) => boolean): Scatter => {
    const points = placed.filter(test).map(({ at, residual_sigmas }): Vec2 => [at, residual_sigmas ?? -Infinity]);
    return { text: `${text}: ${points.length}`, colour, points };
  };
  const scatters = [
    scatter("used", COLOURS.blue, ({ used, runner_up }) => used && !runner_up),
    scatter("used, by its next curve", seriesColour(2), ({ used, runner_up }) => used && runner_up !== undefined),
    scatter("left out", COLOURS.orange, ({ used, residual_sigmas }) => !used && residual_sigmas !== null),
    scatter("not needed", seriesColour(1), ({ reason }) => reason === OUTDONE),
    scatter("no limb", COLOURS.faint, ({ residual_sigmas, reason }) => residual_sigmas === null && reason !== OUTDONE),
  ];
  const x = { label: isVideo ? "time in the video (s)" : "photo", range: rangeOf(placed.map(({ at }) => at), 0.02) };
  const y = { label: "sigmas from the fit", range: [-MOST_SIGMAS, MOST_SIGMAS] as const };
  return figure({
    title: "The frames used and left out",
    caption: "Frames that are off the scale are drawn at its edge, and those with no residual along the bottom.",
    legend: keysOf(scatters),
    height: 0.7 * HEIGHT + BELOW_PANEL,
    content: [drawPanel({ box: wideBox(0.7 * HEIGHT), x, y }, (place) => [
      zeroLine(x.range, place),
      ...drawScatters(scatters, place, y.range),
    ])],
  });
}

function pairsOf(photos: readonly JointPhoto[], pairOf: (photo: JointPhoto) => (number | undefined)[]): Vec2[] {
  return photos.map(pairOf).flatMap(([x, y]) => Number.isFinite(x! + y!) ? [[x!, y!] as const] : []);
}

function keysOf(scatters: readonly Scatter[]): Key[] {
  return scatters.filter(({ points }) => points.length > 0).map(({ text, colour }) => ({ text, colour, mark: "dot" }));
}

/** What lies beyond the range is drawn just inside it. */
function drawScatters(scatters: readonly Scatter[], place: Place, [low, high]: Vec2): string[] {
  const margin = 0.03 * (high - low), isCrowded = scatters.some(({ points }) => points.length > 150);
  return scatters.map(({ points, colour }) =>
    dots(points.map(([x, y]) => place([x, clamp(y, low + margin, high - margin)])), colour, isCrowded ? 1.5 : 3.5)
  );
}

function zeroLine(range: Vec2, place: Place): string {
  return line(range.map((x) => place([x, 0])), COLOURS.faint);
}
