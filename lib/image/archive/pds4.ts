// PDS4: an XML label that names its data file, and gives the offset, the axes and the element of each array in it.
import { InputError } from "../../io/input_error.ts";
import type { SampleType } from "../../io/sample_type.ts";
import { elementsNamed, textsOf, withoutComments } from "../../io/xml.ts";
import { distanceTo, type HeaderFacts, spacecraftOf, targetOf, utcOf } from "../header_facts.ts";
import { type StoredArray, unreadable } from "./array.ts";
import { MAP_NOTE, metresIn } from "./keyword_facts.ts";
import type { Label } from "./label.ts";

const BLANKS = "(?:missing|invalid|unknown|error|not_applicable)_constant";

/** Reads the label of a PDS4 image. */
export function readPds4Label(bytes: Uint8Array, name: string): Label {
  // The prefix of a namespace is the writer's choice.
  const xml = withoutComments(new TextDecoder().decode(bytes)).replace(/(<\/?)\w+:/g, "$1");
  const areas = elementsNamed(xml, "File_Area_(?:Observational|Ancillary|Browse)");
  for (const kind of ["Array_[23]D_Image", "Array_[23]D(?:_Spectrum|_Map)?"]) {
    for (const { content: area } of areas) {
      const [array] = elementsNamed(area, kind);
      if (!array) continue;
      const isBottomUp = textsOf(xml, "vertical_display_direction")[0] === "Bottom to Top";
      const [file] = textsOf(area, "file_name");
      return { file, array: { ...arrayOf(array.content, name), isBottomUp }, facts: factsOf(xml) };
    }
  }
  throw new InputError(`${name} is a PDS4 label with no array of two or three axes. Give the label of an image.`);
}

function arrayOf(xml: string, name: string): StoredArray {
  const type = sampleTypeOf(textsOf(xml, "data_type")[0] ?? "", name);
  const axes = elementsNamed(xml, "Axis_Array").map(({ content }) => ({
    name: textsOf(content, "axis_name")[0] ?? "",
    length: Number(textsOf(content, "elements")[0]),
    order: Number(textsOf(content, "sequence_number")[0]),
    stride: type.size,
  })).sort((a, b) => a.order - b.order);
  // The last index is always the fastest.
  for (let axis = axes.length - 2; axis >= 0; axis--) axes[axis].stride = axes[axis + 1].stride * axes[axis + 1].length;
  const band = axes.length === 3 ? axes.find(({ name }) => !/^(line|sample)/i.test(name)) ?? axes[0] : undefined;
  const spatial = axes.filter((axis) => axis !== band);
  const [line, sample] = /^sample/i.test(spatial[0]?.name) ? spatial.reverse() : spatial;
  return {
    width: sample?.length,
    height: line?.length,
    bands: band?.length ?? 1,
    type,
    start: Number(textsOf(xml, "offset")[0]),
    strides: [sample?.stride, line?.stride, band?.stride ?? 1],
    gain: Number(textsOf(xml, "scaling_factor")[0]) || 1,
    blanks: textsOf(xml, BLANKS),
  };
}

function sampleTypeOf(text: string, name: string): SampleType {
  const match = /^(Signed|Unsigned|IEEE754)(?:Byte|([LM])SB(\d|Single|Double))$/.exec(text);
  if (!match) throw unreadable(name, `has samples of type ${text || "unknown"}`);
  const [, kind, order, size = "1"] = match;
  return {
    kind: kind === "Signed" ? "signed" : kind === "Unsigned" ? "unsigned" : "float",
    size: Number(size) || (size === "Single" ? 4 : 8),
    isLittleEndian: order === "L",
  };
}

function factsOf(xml: string): HeaderFacts {
  const targets = elementsNamed(xml, "Target_Identification").map(({ content }) => textsOf(content, "name")[0]);
  const target = targetOf(targets[0]), distances = elementsNamed(xml, "spacecraft_target_center_distance");
  // With several targets or distances, which belongs to which is not plain.
  const [distance] = targets.length <= 1 && distances.length === 1 ? distances : [];
  const host = elementsNamed(xml, "Observing_System_Component")
    .find(({ content }) => /^(Spacecraft|Host)$/.test(textsOf(content, "type")[0]));
  return {
    time: utcOf(...textsOf(xml, "start_date_time")),
    target,
    distancesM: distance &&
      distanceTo(target, Number(distance.content) * metresIn(distance.attributes.unit ?? "km"), distance.name),
    spacecraft: spacecraftOf(textsOf(host?.content ?? "", "name")[0]),
    notes: xml.includes("<Map_Projection>") ? [MAP_NOTE] : [],
  };
}
