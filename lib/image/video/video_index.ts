// What is known of a video without decoding it: the size of its frames, and when and where each is stored.

/** A run of bytes in a file. */
export interface ByteRange {
  readonly position: number;
  readonly length: number;
}

/** A frame from which decoding can start. */
export interface KeyFrame extends ByteRange {
  readonly tick: number;
}

/** The size of an upright frame. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The picture with which a video starts, in square pixels. */
export interface Picture extends Size {
  /** Its size before its pixels are made square. */
  readonly stored: Size;
  /** Whether it is stored on its side, so that the sensor's rows are the upright frame's columns. */
  readonly isOnSide: boolean;
  /** Whether its odd and even rows are from different moments. */
  readonly isInterlaced: boolean;
}

/** How a key frame is reached. */
export type Access =
  /**
   * By its time. In a file with no index of its own, FFmpeg may land anywhere near it. Where the stamps are not in the
   * order of showing, the frames after it are counted.
   */
  | { readonly by: "time"; readonly tickS: number; readonly isIndexed: boolean; readonly isCounted: boolean }
  /** By its bytes, in a stream with no container. The decoder's settings may stand only at the stream's start. */
  | { readonly by: "bytes"; readonly format: string; readonly settings: ByteRange }
  /** As plain samples, in a SER file. */
  | { readonly by: "samples"; readonly colours: "grey" | "mosaic" | "rgb" | "bgr"; readonly sampleBytes: 1 | 2 };

/** The index of a video. Frames are known by their time stamps, in ticks, or by their numbers where they have none. */
export interface VideoIndex {
  readonly picture: Picture;
  readonly access: Access;
  /** The length of a tick. A file may not state it. */
  readonly tickS?: number;
  /** Every frame that is shown, in order. */
  readonly ticks: Float64Array;
  readonly keyFrames: readonly KeyFrame[];
  /** GoPro's packets of sensor data, each with the tick of the video at which it starts. */
  readonly telemetry: readonly KeyFrame[];
  /** When it began, in a format other than MP4 or MOV. */
  readonly start?: { readonly unixMs: number; readonly hasZone: boolean };
}

/** A frame in square pixels. `aspect` is the width of a stored pixel over its height, as the sensor lay. */
export function squared({ width, height }: Size, aspect: number, isOnSide: boolean): Size {
  return isOnSide ? { width, height: Math.round(height * aspect) } : { width: Math.round(width * aspect), height };
}
