// The cameras of OpenSfM, and so of OpenDroneMap and Mapillary. Lengths are in long sides of the picture, from its middle.

/** Its models that OpenCV has too, by OpenCV's names. Any other keeps its own name, and is refused by it. */
const MODELS: Readonly<Record<string, string>> = {
  perspective: "plumb_bob",
  brown: "plumb_bob",
  radial: "plumb_bob",
  simple_radial: "plumb_bob",
  fisheye: "fisheye",
  fisheye_opencv: "fisheye",
};

type Fields = Readonly<Record<string, unknown>>;

/** The cameras of a reconstruction or of a list of camera models, in OpenCV's terms; undefined for any other document. */
export function openSfmCameras(document: unknown): Fields | undefined {
  const entries = [document].flat().flatMap((part) => Object.entries((part as Fields)?.cameras ?? part ?? {}));
  const cameras = entries.filter(([, camera]) => typeof camera?.projection_type === "string");
  // The first reconstruction is the largest.
  const firsts = cameras.filter(([name], index) => cameras.findIndex(([other]) => other === name) === index);
  return firsts.length > 0 ? Object.fromEntries(firsts.map(([name, camera]) => [name, inPixels(camera)])) : undefined;
}

function inPixels(camera: Fields): Fields {
  const { projection_type: model, focal, focal_x = focal, focal_y = focal_x, c_x = 0, c_y = 0, ...rest } = camera;
  const [width, height] = [Number(camera.width), Number(camera.height)], sidePx = Math.max(width, height);
  return {
    k1: 0,
    ...rest,
    distortion_model: MODELS[String(model)] ?? model,
    fx: Number(focal_x) * sidePx,
    fy: Number(focal_y) * sidePx,
    cx: (width - 1) / 2 + Number(c_x) * sidePx,
    cy: (height - 1) / 2 + Number(c_y) * sidePx,
  };
}
