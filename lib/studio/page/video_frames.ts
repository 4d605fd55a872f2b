// Frames of a video, by the browser's own decoder. They are those that the command takes.

/** A frame as a picture, and its own time. */
export interface DrawnFrame {
  readonly picture: Blob;
  readonly timeS: number;
}

/** Enough to learn the lens from, and few enough for a phone. */
const MAX_FRAMES = 24;
/** As the command's `--every`. */
const USUAL_STEP_S = 2;
/** At this quality browsers keep the colour of every pixel. */
const JPEG_QUALITY = 1;
/** The ground is followed in frames of at most this size. */
const SMALL_SIDE_PX = 1024;
/** A hidden tab presents no pictures, nor does a seek to the one that is shown. */
const MAX_PRESENTING_MS = 500;
/** Browsers round the time of a seek, which could then fall just before the frame that it names. */
const NUDGE_S = 0.001;

/** A video is never sent whole. It is known by its header, its size, and so many bytes at each of its ends. */
const END_BYTES = 65_536;

/** What the session needs of a video: the box of an MP4 or a MOV that describes it, then what tells it from any other. */
export async function headerOf(video: Blob): Promise<Blob> {
  const marks = [`${video.size}`, video.slice(0, END_BYTES), video.slice(-END_BYTES)];
  for (let at = 0; at + 16 <= video.size;) {
    const head = new DataView(await video.slice(at, at + 16).arrayBuffer()), stated = head.getUint32(0);
    const length = stated === 1 ? Number(head.getBigUint64(8)) : stated,
      name = await video.slice(at + 4, at + 8).text();
    if (name === "moov") return new Blob([video.slice(at, at + length), ...marks]);
    if (length < 8 || !/^[\w ]{4}$/.test(name)) break;
    at += length;
  }
  return new Blob(marks);
}

/** The times of the frames to measure. It refuses a video of which this browser can draw no frame. */
export function frameTimesOf(file: File): Promise<number[]> {
  return withVideo(file, file.name, async ({ video, seek }) => {
    // A recording that was never finished tells its length only after a seek to its end.
    if (video.duration === Infinity) await seek(Number.MAX_SAFE_INTEGER);
    await seek(NUDGE_S);
    const stepS = Math.max(USUAL_STEP_S, Math.ceil(video.duration / MAX_FRAMES));
    return Array.from({ length: Math.ceil(video.duration / stepS - NUDGE_S) || 1 }, (_, i) => i * stepS);
  });
}

/** The frame that is nearest to a time. */
export function frameOf(file: Blob, name: string, wantedS: number): Promise<DrawnFrame> {
  return withVideo(file, name, async ({ video, seek }) => {
    // A seek shows the last frame before its time. Where the rate varies, the next one may be much nearer.
    let timeS = await seek(wantedS + NUDGE_S) ?? wantedS;
    const mirroredS = 2 * wantedS - timeS;
    if (mirroredS > wantedS + NUDGE_S && mirroredS < video.duration) timeS = await seek(mirroredS - NUDGE_S) ?? timeS;
    const canvas = new OffscreenCanvas(video.videoWidth, video.videoHeight);
    canvas.getContext("2d")!.drawImage(video, 0, 0, canvas.width, canvas.height);
    const picture = await canvas.convertToBlob({ type: "image/jpeg", quality: JPEG_QUALITY });
    canvas.width = 0;
    return { picture, timeS: Number(timeS.toFixed(6)) };
  });
}

/** Lets `use` draw many frames of a video, at the size at which the ground is followed. */
export function withSmallFrames<T>(
  file: Blob,
  name: string,
  use: (frames: { durationS: number; pictureAt(timeS: number): Promise<Blob> }) => Promise<T>,
): Promise<T> {
  return withVideo(file, name, async ({ video, seek }) => {
    if (video.duration === Infinity) await seek(Number.MAX_SAFE_INTEGER);
    const { videoWidth: width, videoHeight: height } = video,
      factor = Math.ceil(Math.max(width, height) / SMALL_SIDE_PX);
    const canvas = new OffscreenCanvas(Math.round(width / factor), Math.round(height / factor));
    const context = Object.assign(canvas.getContext("2d")!, { imageSmoothingQuality: "high" });
    const pictureAt = async (timeS: number): Promise<Blob> => {
      await seek(timeS + NUDGE_S);
      context.drawImage(video, 0, 0, canvas.width, canvas.height);
      return await canvas.convertToBlob({ type: "image/jpeg", quality: JPEG_QUALITY });
    };
    return await use({ durationS: video.duration, pictureAt });
  });
}

interface Player {
  readonly video: HTMLVideoElement;
  /** Goes to a time, and gives that of the frame which is then shown, if the browser tells it. */
  seek(timeS: number): Promise<number | undefined>;
}

async function withVideo<T>(file: Blob, name: string, use: (player: Player) => Promise<T>): Promise<T> {
  const video = Object.assign(document.createElement("video"), { muted: true, playsInline: true, preload: "auto" });
  const refusal = new Error(
    `This browser cannot decode ${name}. If it is HEVC (H.265), try Safari, or save it as H.264. The Biruni command reads both.`,
  );
  const after = (event: string, act: () => void): Promise<unknown> =>
    new Promise((resolve, reject) => {
      video.addEventListener(event, resolve, { once: true });
      video.onerror = () => reject(refusal);
      act();
    });
  const seek = async (timeS: number): Promise<number | undefined> => {
    const isSought = (shownS: number): boolean => timeS <= NUDGE_S || shownS > 0 || !video.seeking;
    const [shownS] = await Promise.all([
      nextPicture(video, isSought),
      after("seeked", () => video.currentTime = timeS),
    ]);
    return shownS;
  };
  try {
    await after("loadedmetadata", () => video.src = URL.createObjectURL(file));
    // With a picture that it cannot decode, a browser still plays the sound.
    if (video.videoWidth === 0) throw refusal;
    return await use({ video, seek });
  } finally {
    URL.revokeObjectURL(video.src);
    video.removeAttribute("src");
    video.load();
  }
}

/** A seek is reported a moment before its picture replaces the last, and the first frame may be presented on the way. */
function nextPicture(video: HTMLVideoElement, isSought: (shownS: number) => boolean): Promise<number | undefined> {
  return new Promise((resolve) => {
    const wait = (): unknown =>
      video.requestVideoFrameCallback?.((_, { mediaTime }) => isSought(mediaTime) ? resolve(mediaTime) : wait());
    wait();
    video.addEventListener("seeked", () => setTimeout(() => resolve(undefined), MAX_PRESENTING_MS), { once: true });
  });
}
