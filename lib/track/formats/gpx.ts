import { decimalOf } from "../fields.ts";
import { stampReader } from "../stamp.ts";
import type { Track } from "../track.ts";
import type { TrackBuilder } from "../track_builder.ts";
import { childReader, elementsOf, plainXml } from "./xml.ts";

const [nameIn, timeIn, elevationIn, fixIn] = ["name", "time", "ele", "fix"].map(childReader);

/** The tracks of a GPX file. Routes and waypoints count only where it has no track. */
export function readGpx(text: string, builder: TrackBuilder): Track {
  const xml = plainXml(text), tag = ["trkpt", "rtept"].find((name) => xml.includes(`<${name}`)) ?? "wpt";
  if (!/<\/gpx\s*>/.test(xml)) builder.note("is cut short. The points that it has were read.");
  // GPX times are UTC, with or without their Z.
  const readStamp = stampReader("utc"), tracks = tag === "trkpt" ? [...elementsOf(xml, "trk")] : [];
  for (const [index, track] of (tracks.length > 1 ? tracks : [xml]).entries()) {
    const craft = tracks.length > 1 ? nameIn(track.split("<trkseg", 1)[0]) || `track ${index + 1}` : undefined;
    for (const point of elementsOf(track, tag)) {
      const time = timeIn(point), elevation = elevationIn(point);
      if (!time || !elevation || /^(none|2d)$/.test(fixIn(point) ?? "")) {
        builder.drop("no fix");
        continue;
      }
      const [latDeg, lonDeg] = [/\slat\s*=\s*["']([^"']*)/, /\slon\s*=\s*["']([^"']*)/]
        .map((attribute) => attribute.exec(point)?.[1]).map((text) => text === undefined ? text : decimalOf(text));
      builder.add({ stamp: readStamp(time), altitudeM: decimalOf(elevation), latDeg, lonDeg, craft });
    }
  }
  // Watches and handheld receivers write the barometer's height here, and phones the satellites'.
  return builder.build({ format: "GPX", altitudeKind: "unstated" });
}
