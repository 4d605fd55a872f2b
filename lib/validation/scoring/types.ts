import { type DataType, defineType } from "../../pipeline/stage.ts";
import type { Sample } from "../../scene/sampler/sample.ts";
import type { Score } from "./figures.ts";

/** A scene that is yet to be rendered, with what is told of it. */
export const SAMPLE: DataType<Sample> = defineType("Sample");

/** A measurement beside its truth. */
export const SCORE: DataType<Score> = defineType("Score");
