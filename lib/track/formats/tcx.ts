import { decimalOf } from "../fields.ts";
import { stampReader } from "../stamp.ts";
import type { Track } from "../track.ts";
import type { TrackBuilder } from "../track_builder.ts";
import { childReader, elementsOf, plainXml } from "./xml.ts";

const CHILDREN = ["Time", "AltitudeMeters", "LatitudeDegrees", "LongitudeDegrees"].map(childReader);

/** The points of a Training Center file, as Garmin Connect and Strava export it. */
export function readTcx(text: string, builder: TrackBuilder): Track {
  const xml = plainXml(text), readStamp = stampReader("utc");
  if (!/<\/TrainingCenterDatabase\s*>/.test(xml)) builder.note("is cut short. The points that it has were read.");
  for (const point of elementsOf(xml, "Trackpoint")) {
    const [time, altitude, lat, lon] = CHILDREN.map((childIn) => childIn(point));
    const place = lat && lon && { latDeg: decimalOf(lat), lonDeg: decimalOf(lon) };
    if (time && altitude) builder.add({ stamp: readStamp(time), altitudeM: decimalOf(altitude), ...place });
    else builder.drop("no fix");
  }
  return builder.build({ format: "TCX", altitudeKind: "unstated" });
}
