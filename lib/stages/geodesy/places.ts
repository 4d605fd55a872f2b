import type { Places } from "../../geodesy/places/places.ts";
import { type DataType, defineType } from "../../pipeline/stage.ts";

/** A table of places, which may be the vertices of lines and polygons. It is read faster than a stored one. */
export const PLACES: DataType<Places> = defineType("Places", { stored: false });
