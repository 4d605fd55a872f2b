import { yaml } from "../deps/yaml.ts";
import { parseDateTime } from "../io/date_time.ts";
import { VERSION } from "../io/version.ts";
import { detect } from "../stages/detect.ts";
import { fit } from "../stages/fit.ts";
import { load } from "../stages/load.ts";
import { type MeasureOptions, optionsFor } from "../api/measure.ts";
import type { Edits } from "./protocol.ts";

/** The options of each stage, as a pipeline file gives them. The studio runs this, and saves this. */
export interface Recipe {
  readonly load: { readonly path: string; readonly start?: number };
  readonly mask?: object;
  readonly crop?: object;
  readonly detect: object;
  readonly fit: object;
  readonly uncertainty: object;
}

/** So long a step takes one frame of a video. With no `end`, all the rest of it is still searched for sweeps. */
const ONCE = "30 d";

const IN_FLOW_STYLE = ["areas", "crop", "exclude", "planet", "sky", "at", "near", "body", "from"];

/** The pipeline that some edits stand for. */
export function recipeOf(photoName: string, edits: Edits): Recipe {
  const { facts, crop, masks, limb, files = {}, frameTimeS, isOfVideo, staticAreas } = edits;
  const frame = isOfVideo ? { start: frameTimeS, every: ONCE } : timeOfFrame(facts.time, frameTimeS);
  const names = Object.entries(files).map(([option, { name }]) => [option, name]);
  const options = Object.fromEntries([...Object.entries(facts), ...names].filter(([, text]) => text)) as MeasureOptions;
  return {
    load: { path: photoName, ...optionsFor(load, options), ...frame },
    ...staticAreas && { mask: { areas: staticAreas } },
    ...crop && { crop },
    detect: { ...optionsFor(detect, options), ...masks.length > 0 && { exclude: masks }, ...detectOptions(limb) },
    fit: optionsFor(fit, options),
    uncertainty: {},
  };
}

/** A recipe as a pipeline file that lies beside its photo. */
export function pipelineText({ load: { path, ...facts }, ...rest }: Recipe): string {
  const stages = Object.entries({ load: { path: "${photo}", ...facts }, ...rest }).map(([name, options]) => ({
    [name]: options,
  }));
  return yamlOf({ params: { photo: path }, stages });
}

/** A pipeline file that measures each photo by its own recipe, and then all of them together. */
export function jointPipelineText(recipes: readonly Recipe[]): string {
  // A name stands in a param, where no character of it is taken for a reference.
  const params = Object.fromEntries(recipes.map(({ load }, i) => [`photo${i + 1}`, load.path]));
  const chains = recipes.flatMap((recipe, i) =>
    Object.entries({ ...recipe, load: { ...recipe.load, path: `\${photo${i + 1}}` } }).map(([name, options]) => ({
      [name]: options,
      id: `${name}${i + 1}`,
    }))
  );
  return yamlOf({ params, stages: [...chains, { joint: {}, from: recipes.map((_, i) => `fit${i + 1}`) }] });
}

/** Sets of format 1 hold the frames of a video as photos, with the time of the first. */
function timeOfFrame(firstFrame?: string, frameTimeS?: number): { time?: string } {
  if (!firstFrame || !frameTimeS) return {};
  const { unixMs, hasZone } = parseDateTime(firstFrame);
  return { time: new Date(unixMs + 1000 * frameTimeS).toISOString().slice(0, hasZone ? undefined : -1) };
}

function yamlOf(pipeline: object): string {
  const document = new yaml.Document({ version: 1, ...pipeline }, { aliasDuplicateObjects: false });
  document.commentBefore =
    ` Saved by the studio of Biruni ${VERSION}. Keep it beside the photos, and use "biruni run".`;
  yaml.visit(document, {
    Pair(_, { key, value }) {
      if (yaml.isCollection(value) && IN_FLOW_STYLE.includes(String(key))) value.flow = true;
    },
  });
  return document.toString({ lineWidth: 120 });
}

function detectOptions(limb: Edits["limb"]): object {
  switch (limb.from) {
    case "detector":
      return { method: "auto", ...limb.near && { near: limb.near }, candidate: limb.candidate };
    case "segments":
      return { method: "segmentation", planet: limb.planet, sky: limb.sky };
    case "hand":
      return { method: "points", points: { at: limb.points, body: limb.bodyPx, edge_width: limb.edgeWidthPx } };
  }
}
