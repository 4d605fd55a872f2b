// The gnomonic (TAN) world coordinate system of FITS: Calabretta and Greisen 2002, with the rotation of CROTA2.

import { DEGREE } from "../geodesy/angles.ts";
import type { FitsHeader } from "../io/fits/header.ts";
import { checkChoice } from "../io/input_error.ts";
import { addScaled, dot, type Vec2 } from "../numeric/vector.ts";
import { axesAt, type RaDec, raDecOfVector, vectorOfRaDec } from "./direction.ts";

/** What ties the pixels of a frame to the sky. The centre of the first pixel is (0, 0). */
export interface Wcs {
  /** Columns of the frame. */
  readonly width: number;
  /** Rows of the frame. */
  readonly height: number;
  /** The line of sight, where the plane touches the sky. */
  readonly pointing: RaDec;
  /** The pixel on the line of sight. */
  readonly referencePx: Vec2;
  /** The size of a pixel there, along x and y; negative for a flipped axis. */
  readonly degPerPx: Vec2;
  /** The turn of the axes. At 0, right ascension grows with x and declination with y. */
  readonly rotationDeg: number;
}

/** A telescope's focal plane. */
export interface Sensor {
  /** Columns. */
  readonly width: number;
  /** Rows. */
  readonly height: number;
  /** The field along x and y: the size of the pixel on the line of sight, times their number. */
  readonly fieldDeg: Vec2;
  /** The turn of the focal plane. By default 0. */
  readonly rotationDeg?: number;
  /** Whether the line of sight meets the middle of the frame (the default) or its first pixel. */
  readonly origin?: "center" | "corner";
  /** Moves the line of sight from there, before any flip. */
  readonly offsetPx?: Vec2;
  /** Reverses the columns. */
  readonly flipX?: boolean;
  /** Reverses the rows. */
  readonly flipY?: boolean;
}

/** The WCS of a sensor that points in a direction. */
export function wcsOf(sensor: Sensor, { raDeg, decDeg }: RaDec): Wcs {
  const { width, height, fieldDeg, rotationDeg = 0, origin = "center", offsetPx = [0, 0] } = sensor;
  checkChoice("origin", origin, ["center", "corner"], RangeError);
  if (!(width > 0 && height > 0 && fieldDeg[0] > 0 && fieldDeg[1] > 0)) {
    throw new RangeError(`A sensor of ${width} x ${height} pixels and ${fieldDeg.join(" x ")}° has no size.`);
  }
  if (!(Number.isFinite(raDeg) && Math.abs(decDeg) <= 90)) {
    throw new RangeError(`Cannot point at (${raDeg}°, ${decDeg}°): the declination must be from -90 to 90.`);
  }
  const [x, y] = [width, height].map((size, axis) => {
    const at = (origin === "center" ? (size - 1) / 2 : 0) + offsetPx[axis], step = fieldDeg[axis] / size;
    return [sensor.flipX, sensor.flipY][axis] ? { at: size - 1 - at, step: -step } : { at, step };
  });
  return {
    width,
    height,
    pointing: { raDeg, decDeg },
    referencePx: [x.at, y.at],
    degPerPx: [x.step, y.step],
    rotationDeg,
  };
}

/** The pixel at which a direction falls; undefined for one 90° or more from the line of sight. */
export function skyToPixel(wcs: Wcs, direction: RaDec): Vec2 | undefined {
  const { east, north, outward } = axesAt(wcs.pointing), ray = vectorOfRaDec(direction);
  const depth = dot(ray, outward) * DEGREE;
  if (!(depth > 0)) return undefined;
  const [u, v] = turn([dot(ray, east) / depth, dot(ray, north) / depth], -wcs.rotationDeg * DEGREE);
  return [wcs.referencePx[0] + u / wcs.degPerPx[0], wcs.referencePx[1] + v / wcs.degPerPx[1]];
}

/** The direction that a pixel sees. */
export function pixelToSky(wcs: Wcs, [x, y]: Vec2): RaDec {
  const { east, north, outward } = axesAt(wcs.pointing), { referencePx, degPerPx, rotationDeg } = wcs;
  const [u, v] = turn([(x - referencePx[0]) * degPerPx[0], (y - referencePx[1]) * degPerPx[1]], rotationDeg * DEGREE);
  const { raDeg, decDeg } = raDecOfVector(addScaled(addScaled(outward, east, u * DEGREE), north, v * DEGREE));
  return { raDeg, decDeg };
}

/** The cards that give a FITS image this WCS, with its rows stored in the order of y. */
export function wcsHeader({ pointing, referencePx, degPerPx, rotationDeg }: Wcs): FitsHeader {
  return {
    CTYPE1: "RA---TAN",
    CTYPE2: "DEC--TAN",
    CRVAL1: pointing.raDeg,
    CRVAL2: pointing.decDeg,
    CRPIX1: referencePx[0] + 1,
    CRPIX2: referencePx[1] + 1,
    CDELT1: degPerPx[0],
    CDELT2: degPerPx[1],
    CROTA2: rotationDeg,
    // The default turns the field by 180° when it is centred on the north pole.
    LONPOLE: 180,
    RADESYS: "ICRS",
  };
}

/** A point turned about the origin, from x towards y. */
export function turn([x, y]: Vec2, angleRad: number): Vec2 {
  const cos = Math.cos(angleRad), sin = Math.sin(angleRad);
  return [cos * x - sin * y, sin * x + cos * y];
}
