import { InputError } from "../../io/input_error.ts";
import { decimalOf } from "../fields.ts";
import { stampReader } from "../stamp.ts";
import type { AltitudeKind, Track } from "../track.ts";
import type { TrackBuilder } from "../track_builder.ts";
import { childReader, elementsOf, plainXml } from "./xml.ts";

const [nameIn, whenIn, beginIn, coordinatesIn] = ["name", "when", "begin", "coordinates"].map(childReader);

/** The `gx:Track` elements of a KML file, or else its points that have a time. */
export function readKml(text: string, builder: TrackBuilder): Track {
  const xml = plainXml(text), placemarks = [...elementsOf(xml, "Placemark")];
  const tracks = placemarks.filter((placemark) => /<Track[\s>]/.test(placemark));
  const timed = tracks.length > 0 ? tracks : placemarks.filter((placemark) => /<(when|begin)>/.test(placemark));
  if (timed.length === 0) {
    throw new InputError(
      `${builder.name} has a path but no times, so no photo can be placed on it. Export GPX or CSV.`,
    );
  }
  const readStamp = stampReader();
  const add = (when: string, numbers: readonly string[], craft?: string): void => {
    const [lonDeg, latDeg, altitudeM] = numbers.map(decimalOf);
    builder.add({ stamp: numbers.length === 3 ? readStamp(when) : undefined, altitudeM, latDeg, lonDeg, craft });
  };
  for (const [index, placemark] of timed.entries()) {
    const [point] = elementsOf(placemark, "Point");
    if (tracks.length === 0 && point) {
      add(whenIn(placemark) ?? beginIn(placemark) ?? "", coordinatesIn(point)?.split(",") ?? []);
    }
    const craft = tracks.length > 1 ? nameIn(placemark) || `track ${index + 1}` : undefined;
    for (const track of elementsOf(placemark, "Track")) {
      const [whens, coords] = ["when", "coord"].map((tag) =>
        [...elementsOf(track, tag)].map((element) => element.slice(1).trim())
      );
      if (whens.length !== coords.length) {
        throw new InputError(
          `${builder.name} has a track with ${whens.length} times but ${coords.length} places. Export it again.`,
        );
      }
      whens.forEach((when, i) => add(when, coords[i].split(/[\s,]+/), craft));
    }
  }
  return builder.build({ format: "KML", altitudeKind: altitudeKindOf(xml, timed[0]) });
}

function altitudeKindOf(xml: string, placemark: string): AltitudeKind {
  if (placemark.includes("relativeToGround")) return "relative";
  // Tracking sites pass on what the aircraft's transponder says.
  return /flightradar24|flightaware/i.test(xml) ? "pressure" : "unstated";
}
