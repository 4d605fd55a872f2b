// The names that calibration tools give their lens models, and which of ours each is.
import type { CameraFields } from "./cameras.ts";

/** `pinhole` names only the projection, and leaves the distortion to another field or to the terms that there are. */
export type Model = "pinhole" | "brown-conrady" | "rational" | "fisheye";

const MODELS: readonly (readonly [RegExp, Model])[] = [
  [/^((simple)?pinhole|perspective|none|rectified)$/, "pinhole"],
  [
    /^(plumbbob|(pinhole)?radtan|radialtangential|brown(conrady)?|(opencv)?standard|opencv|(simple)?radial)$/,
    "brown-conrady",
  ],
  [/^(rational(polynomial)?|fullopencv|radtan8)$/, "rational"],
  [/^((opencv|cv2?|(simple)?radial)?fisheye|(pinhole)?equi(distant4?)?|kannalabrandt[48]?|kb4)$/, "fisheye"],
];

/** Words of lens models, as opposed to the names of cameras that files keep under the same keys. */
const SOUNDS_LIKE_MODEL =
  /fisheye|pinhole|radial|opencv|omni|prism|spher|equirect|ocam|scaramuzza|division|^(ds|e?ucm|fov|mei)$/;

/** The parameters of COLMAP's models, in their order. */
export const COLMAP_PARAMETERS: Readonly<Record<string, string>> = {
  SIMPLE_PINHOLE: "f cx cy",
  PINHOLE: "fx fy cx cy",
  SIMPLE_RADIAL: "f cx cy k1",
  RADIAL: "f cx cy k1 k2",
  OPENCV: "fx fy cx cy k1 k2 p1 p2",
  FULL_OPENCV: "fx fy cx cy k1 k2 p1 p2 k3 k4 k5 k6",
  OPENCV_FISHEYE: "fx fy cx cy k1 k2 k3 k4",
  SIMPLE_RADIAL_FISHEYE: "f cx cy k1",
  RADIAL_FISHEYE: "f cx cy k1 k2",
};

/** The model that a camera's fields name; undefined when none does. `refuse` is given the cause for any other. */
export function modelOf({ label, fields }: CameraFields, refuse: (cause: string) => never): Model | undefined {
  const isGyroflow = label.endsWith("fisheye_params");
  const named = ["distortionmodel", "cameramodel", "modeltype", "cameratype", "model", "type"].flatMap((key) => {
    const text = fields.get(key);
    // Gyroflow's camera_model is a make of camera.
    if (typeof text !== "string" || !text || (fields.has("fisheyeparams") && key !== "distortionmodel")) return [];
    const word = text.toLowerCase().replace(/[^a-z\d]/g, ""), model = MODELS.find(([names]) => names.test(word))?.[1];
    if (model) return [model];
    const isModel = key === "distortionmodel" || key === "modeltype" || SOUNDS_LIKE_MODEL.test(word) ||
      (key === "cameramodel" && /^[A-Z_]+$/.test(text)) || (key === "type" && /^camera\d?$/i.test(label));
    if (!isModel) return [];
    return refuse(
      `has the lens model "${text}", which Biruni does not have. Calibrate with OpenCV's standard or fisheye model`,
    );
  });
  const isFlagged = ["fisheyemodel", "isfisheye", "fisheye"].some((key) => /^(1|true)$/i.test(String(fields.get(key))));
  if (isFlagged || named.includes("fisheye")) return "fisheye";
  // Gyroflow keeps every model under this name, and leaves the commonest unnamed.
  return named.find((model) => model !== "pinhole") ?? named[0] ?? (isGyroflow ? "fisheye" : undefined);
}
