import { equal } from "node:assert/strict";
import { renderFilm } from "../../lib/scene/film.ts";
import { renderScene } from "../../lib/scene/render.ts";
import { sampleFlightFrame } from "../../lib/scene/sampler/flight.ts";
import { execute } from "./processes.ts";

/** Runs ffmpeg in a scratch folder. No argument may hold a space. */
export async function ffmpeg(folder, line, input) {
  const { code, stderr } = await execute("ffmpeg", ["-v", "error", "-y", ...line.split(" ")], {
    cwd: folder.dir,
    input,
  });
  equal(code, 0, stderr);
}

/** The input of a clip whose every frame shows its own number: the sixteens on the left and the units on the right. */
export function numbered(frames, rate = 30) {
  const level = "30+12*if(lt(X,32),floor(N/16),mod(N,16))";
  return `-f lavfi -i color=s=64x48:r=${rate},trim=end_frame=${frames},geq=lum='${level}':cb=128:cr=128`;
}

/** The number on a frame of a {@link numbered} clip. */
export function numberOn({ width, height, data }) {
  const digitAt = (x) => Math.round((data[3 * (height / 2 * width + x) + 1] * 219 / 255 + 16 - 30) / 12);
  return 16 * digitAt(width / 4) + digitAt(3 * width / 4);
}

/** The frames of a rendered balloon flight, two seconds apart, each with its pixels. */
export function renderedFlight(seed, options) {
  return Array.from({ length: options.frames }, (_, frame) => {
    const sample = sampleFlightFrame(seed, { ...options, frame, everyS: 2 });
    return { ...sample, raster: renderScene(sample.scene) };
  });
}

/** Encodes rasters as H.264, one every two seconds. */
export function encode(folder, name, rasters, flags = "-crf 20") {
  const [{ width, height }] = rasters, input = `-f rawvideo -pix_fmt rgb24 -s ${width}x${height} -r 0.5 -i -`;
  const output = `-c:v libx264 -preset veryfast -pix_fmt yuv420p ${flags} ${name}`;
  return ffmpeg(folder, `${input} ${output}`, new Blob(rasters.map(({ data }) => data)));
}

/** Renders a film and encodes it as H.264. `change` may alter each frame on the way. */
export function encodeFilm(folder, name, film, { flags = "-crf 21", change = (raster) => raster } = {}) {
  const { scene: { width, height }, framesPerS } = film;
  const input = `-f rawvideo -pix_fmt rgb24 -s ${width}x${height} -r ${framesPerS} -i -`;
  const frames = Array.from(renderFilm(film), (raster, frame) => change(raster, frame).data);
  return ffmpeg(folder, `${input} -c:v libx264 -preset veryfast -pix_fmt yuv420p ${flags} ${name}`, new Blob(frames));
}
