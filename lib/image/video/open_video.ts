import { HEAD_BYTES, identify, refusalOf } from "../../io/file_kind.ts";
import { InputError } from "../../io/input_error.ts";
import { bytesAt, openFile } from "../../io/large_files.ts";
import { type GpmfGroup, groupsIn } from "./gpmf.ts";
import { probeVideo } from "./probe.ts";
import { type QuickTimeTags, readQuickTimeTags } from "./quicktime.ts";
import { indexSer } from "./ser.ts";
import type { VideoIndex } from "./video_index.ts";

/** All that a video's file holds, but for its pixels. */
export interface Video {
  /** The path as the user gave it. */
  readonly name: string;
  readonly index: VideoIndex;
  readonly tags: QuickTimeTags;
  /** The readings of a GoPro's GPS receiver, or of its drone's, about one group a second, each with the video's tick. */
  readonly gps: readonly { readonly tick: number; readonly group: GpmfGroup }[];
}

/** A second of a GoPro's sensors takes about 10 kB. */
const MAX_PACKET_BYTES = 1 << 20;

/** Reads the index and the metadata of the video at `path`. `name` is what to call it. */
export async function openVideo(path: string, name: string): Promise<Video> {
  using file = await openFile(path, name);
  if (file.statSync().size === 0) throw new InputError(`${name} is empty. Copy it from the camera again.`);
  const identity = identify(bytesAt(file, 0, HEAD_BYTES), name), refusal = refusalOf(identity, name);
  if (refusal) throw new InputError(refusal);
  const index = identity.format === "SER" ? indexSer(file, name) : await probeVideo(path, name);
  const gps = index.telemetry.flatMap(({ tick, position, length }) =>
    groupsIn(bytesAt(file, position, Math.min(length, MAX_PACKET_BYTES)))
      .filter((group) => ["GPS5", "GPS9", "GLPI", "SYST"].some((key) => group.has(key)))
      // Copied, so that the other sensors' data is not kept with it.
      .map((group) => ({
        tick,
        group: new Map([...group].map(([key, entry]) => [key, { ...entry, bytes: entry.bytes.slice() }])),
      }))
  );
  const tags = readQuickTimeTags({ size: file.statSync().size, bytesAt: (...range) => bytesAt(file, ...range) });
  return { name, index, tags, gps };
}
