import type { Places } from "../../geodesy/places/places.ts";
import { type DataType, defineType } from "../../pipeline/stage.ts";

/** A table of places, which may be the vertices of lines and polygons. */
export const PLACES: DataType<Places> = defineType("Places");
