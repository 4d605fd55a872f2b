// Finds the cameras in the tree of a calibration file, and the fields that belong to each. Fields go by their names in
// lower case and without separators.

/** The names of a camera matrix, in OpenCV's samples, ROS, Kalibr and common scripts. */
export const MATRIX = ["cameramatrix", "intrinsicmatrix", "intrinsics", "mtx", "k", "m"];

/** The names of a list of distortion coefficients. */
export const COEFFICIENTS = [
  "distortioncoefficients",
  "distortioncoeffs",
  "distcoeffs",
  "distcoeff",
  "distortion",
  "dist",
  "d",
];

/** What the cameras of one file may share, though only one of them states it. */
const SHARED = ["type", "width", "height"];

/** A stereo pair saved side by side: `M1`, `D2`, `camera_matrix_left`. */
const OF_PAIR = new RegExp(`^(left|right)?(${[...MATRIX, ...COEFFICIENTS].join("|")})(left|right|[lr012])?$`);

/** One camera of a file. */
export interface CameraFields {
  /** Where it stands in the file, such as `cam0`; empty at the top. */
  readonly label: string;
  /** Its own fields, and then those around it, the nearest first. */
  readonly fields: ReadonlyMap<string, unknown>;
}

interface Node {
  readonly label: string;
  readonly parent?: Node;
  readonly values: Map<string, unknown>;
  readonly children: Node[];
  /** Whether it is one of a list, and so says nothing of its neighbours. */
  readonly isListed?: boolean;
}

/** A YAML alias can make a tree that holds itself. No calibration is deeper than this. */
const DEEPEST = 6;

/** The cameras of a document, in its order. */
export function camerasIn(document: unknown): CameraFields[] {
  const all = (node: Node): Node[] => [node, ...node.children.flatMap(all)];
  const cameras = all(nodeOf(document, { label: "" }, 0)).filter(isCamera);
  return cameras.map((camera) => {
    const fields = new Map<string, unknown>(), queue = new Set([camera]);
    const add = (key: string, value: unknown): unknown => fields.has(key) || fields.set(key, value);
    for (const node of queue) {
      // Of a camera that holds this one, the matrix is its own.
      for (const [key, value] of node.values) {
        if (node === camera || !isCamera(node) || !MATRIX.includes(key)) add(key, value);
      }
      node.children.filter((child) => !isCamera(child) && !child.isListed).forEach((child) => queue.add(child));
      if (node.parent) queue.add(node.parent);
    }
    for (const key of SHARED) if (cameras[0].values.has(key)) add(key, cameras[0].values.get(key));
    return { label: camera.label, fields };
  });
}

/** The numbers of a matrix, whether it is nested lists, OpenCV's record with `data`, a size, or text. */
export function numbersIn(value: unknown, depth = 0): number[] {
  if (value === undefined || value === null) return [];
  if (depth > DEEPEST || typeof value === "boolean") return [NaN];
  if (Array.isArray(value)) {
    return value.flatMap((item) => item === null || item === "" ? [NaN] : numbersIn(item, depth + 1));
  }
  if (typeof value !== "object") return String(value).split(/\s+/).filter(Boolean).map(Number);
  const { data, w, h, width = w, height = h } = value as Record<string, unknown>;
  return [data, width, height].flatMap((part) => numbersIn(part, depth + 1));
}

function isCamera({ values }: Node): boolean {
  return values.has("fx") || values.has("flx") ||
    (values.has("params") && numbersIn(values.get("params")).length > 2) ||
    MATRIX.some((key) => numbersIn(values.get(key)).length > 2);
}

function nodeOf(value: unknown, place: Pick<Node, "label" | "parent" | "isListed">, depth: number): Node {
  const node: Node = { ...place, values: new Map(), children: [] };
  if (typeof value !== "object" || value === null || depth > DEEPEST) return node;
  const isList = Array.isArray(value);
  for (const [name, part] of isList ? Object.entries(value) : grouped(value)) {
    if (!isList && !node.values.has(keyOf(name))) node.values.set(keyOf(name), part);
    if (typeof part !== "object" || part === null) continue;
    const label = node.label ? `${node.label}.${name}` : name;
    node.children.push(nodeOf(part, { label, parent: node, isListed: isList }, depth + 1));
  }
  return node;
}

/** An object's entries, with `Camera1.fx` put under `Camera1`, and the halves of a stereo pair each under its own name. */
function grouped(object: object): [string, unknown][] {
  const plain: [string, unknown][] = [], groups = new Map<string, [string, unknown][]>();
  for (const [name, value] of Object.entries(object)) {
    const [, before, field, after] = numbersIn(value).length > 2 && OF_PAIR.exec(keyOf(name)) || [];
    const [group, key] = name.includes(".") ? name.split(/\.(.*)/s) : [before ?? after, field];
    if (group) groups.set(group, [...groups.get(group) ?? [], [key, value]]);
    else plain.push([name, value]);
  }
  return [...plain, ...[...groups].map(([group, entries]): [string, unknown] => [group, Object.fromEntries(entries)])];
}

function keyOf(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d]/g, "");
}
