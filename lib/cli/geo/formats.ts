import type { LatLon } from "../../geodesy/angles.ts";
import { fixed } from "../../geodesy/decimal.ts";
import { type AngleFormat, formatAngle } from "../../geodesy/dms.ts";

/** Decimal degrees, or degrees, minutes and seconds with letters or with colons. */
export type AngleStyle = "decimal" | "letters" | "colons";

/** Writes angles as the tools do. */
export interface AngleWriter {
  point(point: LatLon): string;
  azimuth(azimuthDeg: number): string;
  arc(arcDeg: number): string;
}

/** The help for the flags that several tools share. */
export const HELP = {
  ellipsoid: "  -e A F                    equatorial radius in metres and flattening, such as 1/297; default WGS84",
  style: "  -d, -:                    write degrees, minutes and seconds, with d ' \" or with colons",
  reverse: "  -r                        the reverse conversion",
  precision: (decimals: number): string =>
    `  -p N                      decimals of a metre, and angles to match; default ${decimals}`,
};

/** A writer of angles that are about as fine as `precision` decimals of a metre on the Earth. */
export function angleWriter(precision: number, style: AngleStyle, longitudeFirst: boolean): AngleWriter {
  const places = precision + 5, unit = places < 2 ? "degree" : places < 4 ? "minute" : "second";
  const decimals = places < 2 ? places : places < 4 ? places - 2 : places - 4;
  const colons: AngleFormat["marks"] = [unit === "degree" ? "" : ":", unit === "second" ? ":" : "", ""];
  const marks: AngleFormat["marks"] = style === "colons" ? colons : [unit === "degree" ? "" : "d", "'", '"'];
  const write = (angleDeg: number, kind?: AngleFormat["kind"]): string =>
    style === "decimal" ? fixed(angleDeg, places) : formatAngle(angleDeg, { kind, unit, decimals, marks });
  return {
    point({ latDeg, lonDeg }: LatLon): string {
      const lat = write(latDeg, "latitude"), lon = write(lonDeg, "longitude");
      return longitudeFirst ? `${lon} ${lat}` : `${lat} ${lon}`;
    },
    azimuth: (azimuthDeg) => write(azimuthDeg, "azimuth"),
    arc: (arcDeg) => write(arcDeg),
  };
}
