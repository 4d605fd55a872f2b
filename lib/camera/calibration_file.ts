import { InputError, messageOf } from "../io/input_error.ts";
import { parseJson } from "../io/text.ts";
import type { Calibration } from "./calibration.ts";
import { brownConrady, fisheye } from "./distortion.ts";
import { elementsNamed, withoutComments } from "./xml.ts";

// The names that OpenCV's samples, ROS and common scripts use, in lower case and without separators.
const MATRIX = ["cameramatrix", "intrinsicmatrix", "intrinsics", "mtx", "k"];
const COEFFICIENTS = [
  "distortioncoefficients",
  "distortioncoeffs",
  "distcoeffs",
  "distcoeff",
  "distortion",
  "dist",
  "d",
];
const SIZE = ["imagesize", "resolution", "cameraresolution", "calibdimension", "dim"];

/** Reads an OpenCV or ROS calibration, in YAML, JSON or XML. `name` is what to call the file in errors. */
export async function parseCalibration(text: string, name: string): Promise<Calibration> {
  const fields = fieldsOf(await parseDocument(text.trim(), name));
  const field = (names: readonly string[]): unknown => fields.get(names.find((key) => fields.has(key)) ?? "");
  const refuse = (cause: string): never => {
    throw new InputError(`${name} ${cause}. Save the camera_matrix and distortion_coefficients as OpenCV writes them.`);
  };
  const numbers = (names: readonly string[]): number[] => {
    const found = numbersIn(field(names));
    return found.every(Number.isFinite) ? found : refuse(`has something that is not a number among its values`);
  };

  const matrix = field(MATRIX) === undefined
    ? ["fx", "fy", "cx", "cy"].flatMap((key) => numbers([key]))
    : numbers(MATRIX);
  const [fx, fy, cx, cy] = matrix.length === 9 ? [matrix[0], matrix[4], matrix[2], matrix[5]] : matrix;
  if (![4, 9].includes(matrix.length) || !(fx > 0 && fy > 0)) refuse("has no 3 x 3 camera matrix");
  if (matrix.length === 9 && (matrix[6] !== 0 || matrix[7] !== 0)) refuse("has a camera matrix that is transposed");

  const isFisheye = /fisheye|equidistant|^(1|true)$/i.test(String(field(["fisheyemodel", "distortionmodel", "model"])));
  const loose = isFisheye ? ["k1", "k2", "k3", "k4"] : ["k1", "k2", "p1", "p2", "k3"];
  const terms = fields.has("k1") ? loose.map((key) => numbers([key])[0] ?? 0) : numbers(COEFFICIENTS);
  if (terms.length < 4) refuse("has fewer than four distortion coefficients");
  if (terms.slice(isFisheye ? 4 : 8).some((term) => term !== 0)) {
    throw new InputError(`${name} has thin-prism or tilt terms, which are not modelled. Calibrate without them.`);
  }
  const [width, height] = [
    ...numbers(["imagewidth", "width"]),
    ...numbers(["imageheight", "height"]),
    ...numbers(SIZE),
  ];
  return {
    name,
    size: width > 0 && height > 0 ? [width, height] : undefined,
    focalPx: [fx, fy],
    principalPx: [cx, cy],
    distortion: isFisheye ? fisheye(terms) : brownConrady(terms),
  };
}

async function parseDocument(text: string, name: string): Promise<unknown> {
  if (text.startsWith("<")) return treeOf(withoutComments(text));
  if (text.startsWith("{")) return parseJson(text, name);
  const { yaml } = await import("../deps/yaml.ts");
  try {
    // OpenCV's first line, its tags and its "key:value" are not YAML as others read it.
    const standard = text.replace(/^%YAML.*/, "").replace(/!!?opencv-\S+/g, "").replace(/^( *\w+):(?=\S)/gm, "$1: ");
    return yaml.parse(standard, { logLevel: "error" });
  } catch (error) {
    throw new InputError(`${name} is not valid YAML: ${messageOf(error).split(":\n")[0]}. Mend it, or save it again.`);
  }
}

function treeOf(xml: string): unknown {
  const children = elementsNamed(xml, "[A-Za-z_][\\w-]*");
  return children.length > 0
    ? Object.fromEntries(children.map(({ name, content }) => [name, treeOf(content)]))
    : xml.trim();
}

/** Every named value at any depth; of two with one name, the outer. */
function fieldsOf(document: unknown): Map<string, unknown> {
  const fields = new Map<string, unknown>(), queue = new Set([document]);
  for (const node of queue) {
    if (typeof node !== "object" || node === null || Array.isArray(node)) continue;
    for (const [name, value] of Object.entries(node)) {
      const key = name.toLowerCase().replace(/[^a-z\d]/g, "");
      if (!fields.has(key)) fields.set(key, value);
      queue.add(value);
    }
  }
  return fields;
}

/** The numbers of a matrix, whether it is nested lists, OpenCV's record with `data`, or text. */
function numbersIn(value: unknown): number[] {
  if (value === undefined || value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item) => item === null ? [NaN] : numbersIn(item));
  if (typeof value === "object") return "data" in value ? numbersIn(value.data) : [];
  return String(value).split(/\s+/).filter(Boolean).map(Number);
}
