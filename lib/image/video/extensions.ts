/** The endings of the files that are taken for videos. The content decides the format. */
export const VIDEO_EXTENSIONS = ["mp4", "mov", "m4v", "mkv", "webm", "h264", "264"];

/** Whether a path names a video. */
export function isVideo(path: string): boolean {
  return VIDEO_EXTENSIONS.includes(/\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? "");
}
