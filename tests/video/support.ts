import { clipOf } from "../../lib/camera/video/clip.ts";
import { framesOf } from "../../lib/camera/video/frames.ts";
import { recordingsOf } from "../../lib/camera/video/recordings.ts";
import { openVideo } from "../../lib/image/video/open_video.ts";

/** The frames that are taken from some files of a scratch folder. */
export async function framesIn(folder, names, choice, frameRate) {
  const videos = await Promise.all([names].flat().map((name) => openVideo(folder.path(name), name)));
  const recordings = recordingsOf(videos.map((video) => clipOf(video, frameRate)));
  return recordings.flatMap((recording) => framesOf(recording, choice, recordings[0]));
}
