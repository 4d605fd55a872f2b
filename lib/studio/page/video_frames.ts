import { make } from "./dom.ts";
import type { Source } from "./entry.ts";

/** Enough to learn the lens from, and few enough for a phone. */
const MAX_FRAMES = 24;
/** Frames closer than this show the same clouds in the same place. */
const MIN_STEP_S = 1;
const JPEG_QUALITY = 0.95;
/** A hidden tab presents no pictures, nor does a seek to the one that is shown. */
const MAX_PRESENTING_MS = 500;

/** Frames spread evenly over a video, as photos, by the browser's own decoder. */
export async function* framesOf(file: File): AsyncGenerator<Source> {
  const video = Object.assign(make("video"), { muted: true, playsInline: true, preload: "auto" });
  const refusal = new Error(`This browser cannot play ${file.name}. Save it as H.264 MP4, or use the Biruni command.`);
  const after = (event: string, act: () => void): Promise<unknown> =>
    new Promise((resolve, reject) => {
      video.addEventListener(event, resolve, { once: true });
      video.onerror = () => reject(refusal);
      act();
    });
  try {
    await after("loadedmetadata", () => video.src = URL.createObjectURL(file));
    // A recording that was never finished tells its length only after a seek to its end.
    if (video.duration === Infinity) await after("seeked", () => video.currentTime = Number.MAX_SAFE_INTEGER);
    const { videoWidth: width, videoHeight: height, duration } = video, stem = file.name.replace(/\.\w+$/, "");
    if (width === 0) throw refusal;
    const canvas = new OffscreenCanvas(width, height), stepS = Math.max(MIN_STEP_S, Math.ceil(duration / MAX_FRAMES));
    for (let frameTimeS = 0; frameTimeS < duration; frameTimeS += stepS) {
      await Promise.all([nextPicture(video), after("seeked", () => video.currentTime = frameTimeS)]);
      canvas.getContext("2d")!.drawImage(video, 0, 0);
      const name = `${stem} at ${frameTimeS} s.jpg`;
      yield {
        name,
        frameTimeS,
        file: new File([await canvas.convertToBlob({ type: "image/jpeg", quality: JPEG_QUALITY })], name),
      };
    }
  } finally {
    URL.revokeObjectURL(video.src);
    video.removeAttribute("src");
    video.load();
  }
}

/** A seek is reported a moment before its picture replaces the last, which would then be taken for it. */
function nextPicture(video: HTMLVideoElement): Promise<unknown> {
  return new Promise((resolve) => {
    video.requestVideoFrameCallback?.(resolve);
    video.addEventListener("seeked", () => setTimeout(resolve, MAX_PRESENTING_MS), { once: true });
  });
}
