// The text of a calibration as a tree of plain values, whichever syntax it has.
import { InputError, messageOf } from "../../io/input_error.ts";
import { parseJson } from "../../io/text.ts";
import { elementsNamed, withoutComments } from "../../io/xml.ts";
import { openSfmCameras } from "./opensfm.ts";

/** A line of COLMAP's cameras.txt: the camera's number, its model, its size, and the model's parameters. */
const COLMAP_LINE = /^(\d+)\s+([A-Z][A-Z_\d]+)\s+(\d+)\s+(\d+)\s+(.+)$/;

/** Parses JSON, XML, YAML, COLMAP's list of cameras, or the INI that ROS writes. `name` is for errors. */
export async function parseDocument(text: string, name: string): Promise<unknown> {
  const lines = text.split("\n").map((line) => line.replace(/#.*/, "").trim()).filter(Boolean), [first = ""] = lines;
  if (first.startsWith("<")) return xmlTree(withoutComments(text));
  if (first === "[image]") return rosIniTree(lines);
  if (/^[{[]/.test(first)) {
    const tree = parseJson(text, name);
    return openSfmCameras(tree) ?? tree;
  }
  if (COLMAP_LINE.test(first)) return colmapTree(lines, name);
  return await yamlTree(text, name);
}

async function yamlTree(text: string, name: string): Promise<unknown> {
  // In a list, 0,001 would pass for two numbers.
  const comma = /^[^#\n]*?(?<![\d.])(-?\d+,0\d+)/m.exec(text)?.[1];
  if (comma) throw new InputError(`${name} has a decimal comma in ${comma}. Write its numbers with points.`);
  const { yaml } = await import("../../deps/yaml.ts");
  // OpenCV's first line, its tags and its "key:value" are not YAML as others read it.
  const standard = text.replace(/^%YAML.*/m, "").replace(/!!?opencv-\S+/g, "").replace(/^( *[\w.]+):(?=\S)/gm, "$1: ");
  // A topic that was echoed is one message after another, and the last may be cut short.
  const document = yaml.parseAllDocuments(standard, { logLevel: "error" })
    .find((one) => one.errors.length > 0 || yaml.isCollection(one.contents));
  try {
    if (document?.errors.length) throw document.errors[0];
    return document?.toJS();
  } catch (error) {
    throw new InputError(`${name} is not valid YAML: ${messageOf(error).split(":\n")[0]}. Mend it, or save it again.`);
  }
}

function xmlTree(xml: string): unknown {
  const children = elementsNamed(xml, "[A-Za-z_][\\w.-]*");
  return children.length > 0
    ? Object.fromEntries(children.map(({ name, content }) => [name, xmlTree(content)]))
    : xml.trim();
}

function colmapTree(lines: readonly string[], name: string): unknown {
  return Object.fromEntries(lines.map((line) => {
    const [, id, camera_model, width, height, params] = COLMAP_LINE.exec(line) ?? [];
    if (id) return [id, { camera_model, width, height, params }];
    throw new InputError(
      `${name} has a line that is not a COLMAP camera: "${line.slice(0, 40)}". Mend it, or remove it.`,
    );
  }));
}

/** Each name stands on a line of its own, with its numbers below it. A stereo pair is two such files in one. */
function rosIniTree(lines: readonly string[]): unknown {
  return Object.fromEntries(
    lines.join("\n").split("[image]").slice(1).map((camera, i) => {
      const fields = [...camera.matchAll(/^([a-z][a-z ]+)\n((?:[^a-z[].*\n?)+)/gm)].map((
        [, key, numbers],
      ) => [key, numbers]);
      return [/^\[(.+)\]$/m.exec(camera)?.[1] ?? i + 1, Object.fromEntries(fields)];
    }),
  );
}
