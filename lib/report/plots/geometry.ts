// An orthographic view of the unit sphere, with the camera on its z axis at a distance d. The sight lines touch the
// sphere on the circle z = 1 / d.
import { clamp } from "../../numeric/statistics.ts";
import { addScaled, cross, dot, scale, type Vec2, type Vec3 } from "../../numeric/vector.ts";
import { figure } from "../drawing/figure.ts";
import { area, COLOURS, dots, element, evenly, label, line, runsWhere } from "../drawing/svg.ts";
import { formatLength } from "../format.ts";
import type { Plot } from "../plot.ts";

/** A camera above a sphere. */
export interface Geometry {
  /** The sphere's radius. */
  readonly radiusM: number;
  /** The camera's height above it. */
  readonly altitudeM: number;
  /** How much of the horizon's circle was seen; by default none is marked. */
  readonly seenRad?: number;
  /** Whether the radius is only a lower limit. */
  readonly isLowerLimit?: boolean;
}

/** From where the geometry is seen. */
export interface GeometryView {
  /** Degrees round the vertical, from behind the camera; by default 125. */
  readonly azimuthDeg?: number;
  /** Degrees above the horizontal; by default 16. */
  readonly elevationDeg?: number;
  /** The drawn altitude, in radii. By default the true one, brought within 0.35 to 2.5 so that it can be seen. */
  readonly drawnAltitude?: number;
}

const HEIGHT = 380, RAD_PER_DEG = Math.PI / 180;

/** The body, the camera and the cone of its sight lines, in three dimensions. */
export function plotGeometry(geometry: Geometry, view: GeometryView = {}): Plot {
  const { radiusM, altitudeM, seenRad = 0 } = geometry;
  const { azimuthDeg = 125, elevationDeg = 16, drawnAltitude = clamp(altitudeM / radiusM, 0.35, 2.5) } = view;
  const eye = onSphere(elevationDeg * RAD_PER_DEG, Math.PI + azimuthDeg * RAD_PER_DEG);
  const right = onSphere(0, 1.5 * Math.PI + azimuthDeg * RAD_PER_DEG), up = cross(eye, right);
  const distance = 1 + drawnAltitude, zoom = (HEIGHT - 36) / (1 + Math.max(1, distance * up[2]));
  const project = (point: Vec3): Vec2 => [240 + zoom * dot(point, right), HEIGHT - 10 - zoom * (1 + dot(point, up))];
  const nearSide = (points: readonly Vec3[], colour: string, width: number): string[] =>
    runsWhere(points, (point) => dot(point, eye) > 0).map((run) =>
      line(run.map(project), colour, { "stroke-width": width })
    );

  const horizonLatRad = Math.asin(1 / distance), camera: Vec3 = [0, 0, distance], centre = project([0, 0, 0]);
  const horizon = parallel(horizonLatRad), seen = parallel(horizonLatRad, seenRad), edge = onSphere(horizonLatRad, 0);
  const sightLines = evenly(0, 2 * Math.PI, 25).map((lonRad) => [camera, onSphere(horizonLatRad, lonRad)].map(project));
  const dashes = { "stroke-dasharray": "4 3" }, named = { "font-style": "italic", "font-size": 14 };
  const exaggeration = drawnAltitude / (altitudeM / radiusM);
  return figure({
    title: "The geometry",
    caption:
      "Sight lines to the limb form a cone that touches the body. Its angle gives the ratio of radius to altitude.",
    legend: [
      { text: "horizon", colour: COLOURS.blue, mark: "line" },
      ...seenRad > 0 ? [{ text: "the part that was measured", colour: COLOURS.orange, mark: "line" } as const] : [],
    ],
    height: HEIGHT,
    content: [
      element("circle", { cx: centre[0], cy: centre[1], r: zoom, fill: "#eaf2f8", stroke: "#8fb0c8" }),
      ...graticule().flatMap((curve) => nearSide(curve, "#c3d6e4", 0.8)),
      ...sightLines.map((ends) => line(ends, COLOURS.blue, { opacity: 0.25 })),
      line(horizon.map(project), COLOURS.blue, dashes),
      ...nearSide(horizon, COLOURS.blue, 1.6),
      area([camera, ...seen].map(project), COLOURS.orange, { opacity: 0.18 }),
      line(seen.map(project), COLOURS.orange, { "stroke-width": 3 }),
      line([project(edge), centre, project([0, 0, 1])], COLOURS.ink, dashes),
      line([project([0, 0, 1]), project(camera)], COLOURS.ink, { "stroke-width": 1.6 }),
      dots([centre, project(camera)], COLOURS.ink),
      label(project(addScaled(addScaled(scale(edge, 0.5), right, 4 / zoom), up, -10 / zoom)), "R", named),
      label(project(addScaled([0, 0, 1 + 0.4 * drawnAltitude], right, -13 / zoom)), "h", named),
      label(project(addScaled(camera, up, 15 / zoom)), "camera", { "text-anchor": "middle" }),
      ...figuresOf(geometry, exaggeration).flatMap(([name, value], row) => [
        label([480, 110 + 26 * row], name, { fill: COLOURS.faint }),
        label([640, 110 + 26 * row], value),
      ]),
    ],
  });
}

function figuresOf({ radiusM, altitudeM, isLowerLimit }: Geometry, exaggeration: number): string[][] {
  const [over, under] = isLowerLimit ? ["over ", "under "] : ["", ""];
  const rangeM = Math.sqrt(altitudeM * (2 * radiusM + altitudeM)), dipDeg = Math.atan2(rangeM, radiusM) / RAD_PER_DEG;
  const factor = Number(Math.max(exaggeration, 1 / exaggeration).toPrecision(2));
  return [
    ["radius R", over + formatLength(radiusM)],
    ["altitude h", formatLength(altitudeM)],
    ["distance to the horizon", over + formatLength(rangeM)],
    ["dip, without refraction", `${under}${dipDeg.toFixed(2)}°`],
    ["altitude drawn", factor === 1 ? "to scale" : `${factor} times too ${exaggeration > 1 ? "high" : "low"}`],
  ];
}

function graticule(): Vec3[][] {
  const meridian = (lonRad: number): Vec3[] =>
    evenly(-Math.PI / 2, Math.PI / 2, 61).map((latRad) => onSphere(latRad, lonRad));
  const parallels = evenly(-75, 75, 11).map((latDeg) => parallel(latDeg * RAD_PER_DEG));
  return [...parallels, ...evenly(15, 360, 24).map((lonDeg) => meridian(lonDeg * RAD_PER_DEG))];
}

function parallel(latRad: number, spanRad = 2 * Math.PI): Vec3[] {
  return evenly(-spanRad / 2, spanRad / 2, 121).map((lonRad) => onSphere(latRad, lonRad));
}

function onSphere(latRad: number, lonRad: number): Vec3 {
  return [Math.cos(latRad) * Math.cos(lonRad), Math.cos(latRad) * Math.sin(lonRad), Math.sin(latRad)];
}
