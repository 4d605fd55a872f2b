// Ties frames together by the ground, as the command does for a joint fit. The session holds few photos and no video,
// so the page brings small grey copies of photos, and each frame of a video when it is asked for.
import { type Found, MAX_SWEEP_S, sweepInFootage, sweepsInPhotos } from "../fit/sweep/search.ts";
import type { SeenFrame, Sensor } from "../fit/sweep/tie_up.ts";
import { decodeImage } from "../image/decode.ts";
import type { Raster } from "../image/raster.ts";
import { readVideoTrack } from "../image/video/quicktime.ts";
import { pyramidOf } from "../motion/pyramid.ts";
import { indexOfMax } from "../numeric/statistics.ts";
import { sourceOf } from "./drawn_frame.ts";
import type { OpenPhoto } from "./open_photo.ts";
import type { FootageRequest, SmallCopy, SweepTurn } from "./protocol.ts";
import { toJson } from "./saved_fit.ts";

interface GreyCopy {
  readonly camera: string;
  readonly sensor: Sensor;
  readonly name: string;
  readonly levels: readonly (Omit<SeenFrame["pyramid"][number], "data"> & { readonly pixels: string })[];
}

/** A browser takes far longer than FFmpeg to reach a frame, so it searches fewer parts of a long video. */
const MAX_SECTIONS = 3;
/** Where a video's header does not tell the times of its frames, it is followed at this pace. */
const STEP_S = 0.1;

/** A photo as it is searched for overlaps. */
export function greyCopyOf({ whole: { raster, shot: { exif } }, info: { name, width, height } }: OpenPhoto): SmallCopy {
  const { make, model, focalLengthMm, focalLength35Mm, orientation = 1 } = exif;
  return {
    camera: JSON.stringify([width, height, make, model, focalLengthMm, focalLength35Mm, orientation]),
    sensor: { width, height, rollsAlong: orientation > 4 ? "x" : "y", orientation },
    name,
    levels: pyramidOf(raster).map(({ data, ...level }) => ({ ...level, pixels: data.toBase64() })),
  } satisfies GreyCopy;
}

/** The sweeps among the photos of each camera. */
export function sweepsAmong(copies: readonly SmallCopy[]): SweepTurn {
  const cameras = Map.groupBy(copies as unknown as GreyCopy[], ({ camera }) => camera);
  const seen = ({ name, levels }: GreyCopy): SeenFrame => ({
    name,
    pyramid: levels.map(({ pixels, ...level }) => ({ ...level, data: Uint8Array.fromBase64(pixels) })),
  });
  return turnWith([...cameras.values()].flatMap((photos) => sweepsInPhotos(photos.map(seen), photos[0].sensor)));
}

/** A search of a video, which halts whenever it needs a frame. */
export class FootageSearch {
  #turn = Promise.withResolvers<SweepTurn>();
  #give?: (raster: Raster | undefined) => void;

  constructor(request: FootageRequest, header: Uint8Array) {
    this.#search(request, header).then(
      (found) => this.#turn.resolve(turnWith(found)),
      (error) => this.#turn.reject(error),
    );
  }

  /** The frame that is wanted next, or what was found. */
  get turn(): Promise<SweepTurn> {
    return this.#turn.promise;
  }

  /** Goes on with the picture of the frame that was wanted. An empty one says that it is damaged. */
  async take(picture: Uint8Array): Promise<SweepTurn> {
    const raster = picture.length > 0 ? (await decodeImage(picture, "A frame")).raster : undefined;
    this.#turn = Promise.withResolvers();
    this.#give!(raster);
    return await this.turn;
  }

  async #search({ durationS, measuredS, ...picture }: FootageRequest, header: Uint8Array): Promise<Found[]> {
    const track = readVideoTrack(sourceOf(header)), found: Found[] = [];
    const allS = track?.timesS ?? Array.from({ length: Math.ceil(durationS / STEP_S) }, (_, i) => i * STEP_S);
    // The frames that have limbs are told by their times, which the browser and the header round differently.
    for (const timeS of measuredS) allS[indexOfMax(allS.map((other) => -Math.abs(other - timeS)))] = timeS;
    const count = Math.min(MAX_SECTIONS, Math.max(1, Math.round(durationS / MAX_SWEEP_S)));
    for (let section = 0; section < count; section++) {
      const timesS = allS.filter((timeS) => Math.floor(count * timeS / durationS) === section);
      const read = (numbers: readonly number[]): AsyncIterable<Raster> =>
        this.#framesAt(numbers.map((at) => timesS[at]));
      const rollsAlong = track?.isOnSide ? "x" : "y";
      if (timesS.length > 1) found.push(await sweepInFootage({ ...picture, rollsAlong, timesS, measuredS, read }));
    }
    return found;
  }

  async *#framesAt(timesS: readonly number[]): AsyncGenerator<Raster> {
    for (const wantedS of timesS) {
      const raster = await new Promise<Raster | undefined>((give) => {
        this.#give = give;
        this.#turn.resolve({ wantedS });
      });
      if (!raster) return;
      yield raster;
    }
  }
}

function turnWith(found: readonly Found[]): SweepTurn {
  return toJson({ found });
}
