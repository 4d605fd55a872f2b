// The compiler does not stand behind a caller in JavaScript, so a mistyped name must not pass for another choice.
import { rejects } from "node:assert/strict";
import { describeShot } from "../lib/camera/mod.ts";
import * as earth from "../lib/earth/mod.ts";
import * as fit from "../lib/fit/mod.ts";
import * as geo from "../lib/geodesy/mod.ts";
import { smoothSeries } from "../lib/image/filters/mod.ts";
import { composeScene } from "../lib/scene/mod.ts";
import * as sky from "../lib/sky/mod.ts";
import { smoothLimb } from "../mod.ts";

const HERE = { latDeg: 1, lonDeg: 2 };

/** Each call, by the name that was meant. */
const CALLS = {
  haversine: () => geo.sphericalDistance(HERE, HERE, { formula: "haversin" }),
  radial: () => geo.simplifyPath([], { toleranceM: 1, method: "radail" }),
  series: () => geo.transverseMercator({ method: "seris" }),
  south: () => geo.polarStereographic({ pole: "South" }),
  authalic: () => geo.convertLatitude(1, { to: "autalic" }),
  rhumb: () => geo.measurePolygon([], { edges: "rumb" }),
  mgrs: () => geo.formatCoordinates(HERE, "MGRS"),
  osgb: () => geo.parseCoordinates("TG", { notation: "osgr" }),
  minute: () => geo.formatAngle(1, { unit: "minutes" }),
  nmi: () => geo.convertLength(1, "nmii", "m"),
  Fr93Lb: () => geo.namedConic("Fr93"),
  bilinear: () => earth.geoidHeight({}, HERE, { interpolation: "bilinar" }),
  ferguson: () => earth.waveguideOf({}, { ionosphere: "fergusson" }),
  tdb: () => sky.julianDate(0, "TDB"),
  center: () => sky.wcsOf({ origin: "centre" }, {}),
  savgol: () => smoothSeries([1, 2, 3], { method: "savgoll" }),
  "rolling-mean": () => smoothLimb({}, { method: "rolling_mean" }),
  jackknife: () => fit.levelSagitta([], { uncertainty: "jacknife" }),
  altitude: () => fit.fitLimb({}, { solve: "altitud" }),
  night: () => composeScene({ air: "nigth" }),
  phone: () => describeShot({ name: "a", width: 4, height: 3, exif: {} }, { focalPx: { value: 4 }, lens: "phon" }),
  bootstrap: () => fit.spreadOf({ limb: {} }, { method: "boostrap" }),
};

Deno.test("a mistyped choice is an error that suggests the right one", async () => {
  for (const [meant, call] of Object.entries(CALLS)) {
    await rejects(async () => await call(), new RegExp(`Did you mean "${meant}"`));
  }
});
