// Reads the calibrations of OpenCV, ROS, Kalibr, COLMAP, nerfstudio, OpenSfM, ORB-SLAM and Gyroflow. They hold the same
// few things under different names, so one reader finds them by name, and checks that nothing else bears on the lens.
import { InputError, suggest } from "../io/input_error.ts";
import type { Vec2 } from "../numeric/vector.ts";
import type { Calibration } from "./calibration.ts";
import { type CameraFields, camerasIn, MATRIX, numbersIn } from "./calibration_file/cameras.ts";
import { parseDocument } from "./calibration_file/document.ts";
import { COLMAP_PARAMETERS, type Model, modelOf } from "./calibration_file/models.ts";
import { distortionOf, type FieldReader, oneNumber } from "./calibration_file/terms.ts";

const SIZE = ["calibdimension", "imagesize", "resolution", "cameraresolution", "dim"];

/** Skew, over the focal length. It only shears the picture, so a little is left out with a note, and more is refused. */
const NOTED_SKEW = 0.001, LARGEST_SKEW = 0.02;

/** A focal length below this is in widths of the picture or in millimetres. */
const LEAST_FOCAL_PX = 20;

const NO_MATRIX =
  "has no 3 x 3 camera matrix. Save the camera_matrix and distortion_coefficients as OpenCV writes them";

/**
 * Reads a calibration of OpenCV, ROS, Kalibr, COLMAP, nerfstudio, ORB-SLAM or Gyroflow. `name` is what to call the file
 * in errors. Of several cameras it takes the one that `camera` names, or else the first, with a note.
 */
export async function parseCalibration(
  text: string,
  name: string,
  { camera }: { readonly camera?: string } = {},
): Promise<Calibration> {
  const cameras = camerasIn(await parseDocument(text.trim(), name)).filter(isInUse), notes: string[] = [];
  const labels = cameras.map(({ label }) => label || "top");
  const refuse = (cause: string): never => {
    throw new InputError(`${name} ${cause}.`);
  };
  if (cameras.length === 0) refuse(NO_MATRIX);
  const found =
    cameras[camera === undefined ? 0 : labels.findIndex((label) => label.toLowerCase() === camera.toLowerCase())];
  if (!found) throw new InputError(`${name} has no camera "${camera}". ${suggest(camera!, labels.slice(0, 20))}`);
  if (camera === undefined && cameras.length > 1) {
    notes.push(
      `${name} has ${cameras.length} cameras, and the first, ${labels[0]}, was taken. ` +
        `Choose another with --calibration-camera ${labels[1]}.`,
    );
  }

  const model = modelOf(found, refuse), fields = withNamedParameters(found.fields, refuse);
  const reader: FieldReader = {
    has: (key) => fields.has(key),
    numbers(...keys) {
      const key = keys.find((key) => fields.has(key)) ?? "", numbers = numbersIn(fields.get(key));
      return numbers.every(Number.isFinite)
        ? numbers
        : refuse(`has something that is not a number in its ${key}. Mend it`);
    },
    refuse,
    note: (remark) => notes.push(`${name} ${remark}.`),
  };
  checkPicture(fields, reader);
  const { focalPx, principalPx } = intrinsicsOf(reader), size = sizeOf(reader, principalPx);
  if (/^Camera\d?\.fx/m.test(text)) checkOrbSlam(reader, model);
  const distortion = distortionOf(reader, model), sigmas = sigmasOf(reader, focalPx[0]);
  return { name, size, focalPx, principalPx, distortion, ...sigmas && { sigmas }, ...notes.length > 0 && { notes } };
}

/** Biruni's own lens files say how sure they are. */
function sigmasOf(reader: FieldReader, focalPx: number): Calibration["sigmas"] {
  if (!reader.has("focalsigmapx")) return undefined;
  if (reader.numbers("format")[0] > 1) reader.refuse("was written by a later Biruni. Update this one");
  const [focal, principal, barrel, wave] = ["focalsigmapx", "principalsigmapx", "barrelsigma", "wavesigma"].map(
    (key) => {
      const sigma = oneNumber(reader, key);
      return sigma >= 0 ? sigma : reader.refuse(`has ${sigma} as its ${key}, which cannot be negative. Mend it`);
    },
  );
  return { focal: focal / focalPx, principal: principal / focalPx, barrel, wave };
}

/** Older Gyroflow profiles hold two calibrations of one camera, and a flag says which counts. */
function isInUse({ label, fields }: CameraFields): boolean {
  const isStandard = fields.get("useopencvstandard") === true && fields.get("useopencvfisheye") !== true;
  return !fields.has("fisheyeparams") || label === (isStandard ? "calib_params" : "fisheye_params");
}

/** The fields, with COLMAP's list of parameters under their names. */
function withNamedParameters(fields: CameraFields["fields"], refuse: (cause: string) => never): CameraFields["fields"] {
  const values = numbersIn(fields.get("params")), model = String(fields.get("cameramodel") ?? fields.get("model"));
  if (values.length === 0 || !Object.hasOwn(COLMAP_PARAMETERS, model)) return fields;
  const names = COLMAP_PARAMETERS[model].split(" ");
  if (values.length !== names.length) {
    refuse(`has ${values.length} parameters, where COLMAP's ${model} has ${names.length}. Export it again`);
  }
  const named = names.flatMap((key, i) => (key === "f" ? ["fx", "fy"] : [key]).map((one) => [one, values[i]] as const));
  return new Map([...fields, ...named]);
}

function intrinsicsOf(reader: FieldReader): Pick<Calibration, "focalPx" | "principalPx"> {
  const focalKeys = reader.has("flx") ? ["flx", reader.has("fly") ? "fly" : "flx"] : ["fx", "fy"];
  const listed = reader.numbers(...MATRIX), isListed = listed.length > 2;
  const matrix = isListed ? listed : [...focalKeys, "cx", "cy"].map((key) => oneNumber(reader, key));
  const isFull = matrix.length === 9, [fx, fy, cx, cy] = isFull ? [matrix[0], matrix[4], matrix[2], matrix[5]] : matrix;
  if (isFull && (matrix[6] !== 0 || matrix[7] !== 0)) {
    reader.refuse("has a camera matrix that is transposed. Save its transpose");
  }
  if (!(isFull ? matrix[3] === 0 && matrix[8] === 1 : matrix.length === 4) || !(fx > 0 && fy > 0)) {
    reader.refuse(NO_MATRIX);
  }
  if (fx < LEAST_FOCAL_PX) reader.refuse(`has a focal length of ${fx}, which cannot be in pixels. Save it in pixels`);
  const skew = isFull ? matrix[1] : reader.numbers("skew")[0] ?? 0;
  if (Math.abs(skew) > LARGEST_SKEW * fx) {
    reader.refuse(`has a skew of ${skew}, which is not modelled. Calibrate without it`);
  }
  if (Math.abs(skew) > NOTED_SKEW * fx) reader.note(`has a skew of ${skew}, which is left out`);
  // COLMAP and nerfstudio count from the corner of the first pixel, and OpenCV from its centre.
  const originPx = !isListed && (reader.has("flx") || reader.numbers("params").length > 0) ? 0.5 : 0;
  return { focalPx: [fx, fy], principalPx: [cx - originPx, cy - originPx] };
}

function sizeOf(reader: FieldReader, [cx, cy]: Vec2): Vec2 | undefined {
  const sides = [...reader.numbers("imagewidth", "width", "w"), ...reader.numbers("imageheight", "height", "h")];
  const [width, height] = sides.length === 2 && !reader.has("calibdimension") ? sides : reader.numbers(...SIZE);
  if (sides.length === 1 && reader.has("fx") && !height) {
    reader.refuse("has only one of its width and height. Give both");
  }
  if (!(width > 0 && height > 0)) return undefined;
  if (cx > 0 && cx < width && cy > 0 && cy < height) return [width, height];
  return reader.refuse(
    `has its principal point, (${cx}, ${cy}), outside its picture of ${width} x ${height}. Check both`,
  );
}

/** Refuses what Gyroflow does to a picture besides the lens, since the terms hold only once that is undone. */
function checkPicture(fields: CameraFields["fields"], { numbers, refuse }: FieldReader): void {
  const remedy = "which is not modelled. Use a profile without it, and the same mode of the camera";
  if (fields.get("digitallens")) refuse(`has the digital lens "${fields.get("digitallens")}", ${remedy}`);
  if (fields.get("interpolations")) refuse(`has interpolations for a zoom, ${remedy}`);
  for (const way of ["horizontal", "vertical"]) {
    const [stretch] = numbers(`input${way}stretch`);
    if (stretch && stretch !== 1) refuse(`has an input_${way}_stretch of ${stretch}, ${remedy}`);
  }
}

/** ORB-SLAM needs all four terms, or for a straightened picture none. So a file with fewer has lost some. */
function checkOrbSlam(reader: FieldReader, model: Model | undefined): void {
  const needed = model === "fisheye" ? ["k1", "k2", "k3", "k4"] : ["k1", "k2", "p1", "p2"];
  const missing = needed.filter((key) => !reader.has(key));
  if (missing.length === 0 || (missing.length === 4 && reader.has("width"))) return;
  reader.refuse(`lacks ${missing.join(", ")}. Give all of ${needed.join(", ")}, with 0 for a term that is not used`);
}
