import { yaml } from "../deps/yaml.ts";
import { VERSION } from "../io/version.ts";
import type { Edits, FactName } from "./protocol.ts";
import { FIT_FACTS, LOAD_FACTS } from "./schemas.ts";

/** The options of each stage, as a pipeline file gives them. The studio runs this, and saves this. */
export interface Recipe {
  readonly load: { readonly path: string };
  readonly crop?: object;
  readonly detect: object;
  readonly fit: object;
  readonly uncertainty: object;
}

/** The pipeline that some edits stand for. */
export function recipeOf(photoName: string, { facts, crop, masks, limb }: Edits): Recipe {
  const given = (names: readonly FactName[]): object =>
    Object.fromEntries(names.filter((name) => facts[name]).map((name) => [name, facts[name]]));
  return {
    load: { path: photoName, ...given(LOAD_FACTS) },
    ...crop && { crop },
    detect: { ...masks.length > 0 && { exclude: masks }, ...detectOptions(limb) },
    fit: given(FIT_FACTS),
    uncertainty: {},
  };
}

/** A recipe as a pipeline file that lies beside its photo. */
export function pipelineText({ load: { path, ...facts }, ...rest }: Recipe): string {
  const stages = Object.entries({ load: { path: "${photo}", ...facts }, ...rest }).map(([name, options]) => ({
    [name]: options,
  }));
  const document = new yaml.Document({ version: 1, params: { photo: path }, stages }, { aliasDuplicateObjects: false });
  document.commentBefore = ` Saved by the studio of Biruni ${VERSION}. Keep it beside the photo, and use "biruni run".`;
  yaml.visit(document, {
    Pair(_, { key, value }) {
      if (yaml.isCollection(value) && ["crop", "exclude", "planet", "sky", "at", "body"].includes(String(key))) {
        value.flow = true;
      }
    },
  });
  return document.toString({ lineWidth: 120 });
}

function detectOptions(limb: Edits["limb"]): object {
  switch (limb.from) {
    case "detector":
      return { method: "auto", candidate: limb.candidate };
    case "segments":
      return { method: "segmentation", planet: limb.planet, sky: limb.sky };
    case "hand":
      return { method: "points", points: { at: limb.points, body: limb.bodyPx, edge_width: limb.edgeWidthPx } };
  }
}
