// Garmin's FIT, which watches, bicycle computers and varios write. The numbers are those of its profile.
import { type FitRawMessage, readFitMessages } from "../../deps/fit_file_parser.ts";
import { damagedFile } from "../../io/damaged_file.ts";
import { messageOf } from "../../io/input_error.ts";
import { stampAt } from "../stamp.ts";
import type { Track } from "../track.ts";
import type { TrackBuilder } from "../track_builder.ts";

const RECORD_MESSAGE = 20;
/** Each field of a record, with the value that stands for none. The short altitude ends at 12,607 m. */
const FIELDS = {
  lat: { number: 0, size: 4, none: 0x7fffffff },
  lon: { number: 1, size: 4, none: 0x7fffffff },
  altitude: { number: 2, size: 2, none: 0xffff },
  longAltitude: { number: 78, size: 4, none: -1 },
};
const EPOCH_MS = Date.UTC(1989, 11, 31);
const DEGREES_PER_STEP = 180 / 2 ** 31;

export const isFit = (bytes: Uint8Array): boolean =>
  [12, 14].includes(bytes[0]) && String.fromCharCode(...bytes.subarray(8, 12)) === ".FIT";

/** The track in a FIT file, or in several that follow one another in it. */
export function readFit(bytes: Uint8Array, builder: TrackBuilder): Track {
  for (let rest = bytes; isFit(rest);) {
    // The header, the data whose length it gives, and a checksum.
    const length = rest[0] + new DataView(rest.buffer, rest.byteOffset).getUint32(4, true) + 2;
    for (const record of recordsIn(rest.subarray(0, length), builder.name)) {
      const [lat, lon, short, long] = Object.values(FIELDS).map((field) => valueIn(record, field));
      const height = long ?? short, seconds = record.timestamp ?? record.compressedTimestamp;
      if (height === undefined || seconds === undefined) {
        builder.drop("no fix");
        continue;
      }
      const place = lat !== undefined && lon !== undefined &&
        { latDeg: DEGREES_PER_STEP * lat, lonDeg: DEGREES_PER_STEP * lon };
      builder.add({ stamp: stampAt(EPOCH_MS + 1000 * seconds), altitudeM: height / 5 - 500, ...place });
    }
    rest = rest.subarray(length);
  }
  // A watch with a barometer writes its height, which in an airliner is the cabin's.
  return builder.build({ format: "FIT", altitudeKind: "unstated" });
}

function recordsIn(file: Uint8Array, name: string): FitRawMessage[] {
  try {
    return readFitMessages(file, { messageNumbers: [RECORD_MESSAGE] }).messages;
  } catch (error) {
    throw damagedFile(name, messageOf(error).replace("invalid_crc", "wrong checksum").replace("_", " "));
  }
}

function valueIn({ fields, littleEndian }: FitRawMessage, wanted: typeof FIELDS.lat): number | undefined {
  const bytes = fields.find(({ fieldNumber, size }) => fieldNumber === wanted.number && size === wanted.size)?.bytes;
  if (!bytes) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const value = wanted.size === 2 ? view.getUint16(0, littleEndian) : view.getInt32(0, littleEndian);
  return value === wanted.none ? undefined : value;
}
