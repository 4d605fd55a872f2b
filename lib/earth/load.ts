import { basename } from "node:path";
import { requireDataFile } from "../io/data_sets.ts";
import { readBytes } from "../io/files.ts";
import { decodeText } from "../io/text.ts";
import { GROUND_MAP_FILE, IN_DATA_SET, modelFiles } from "./catalogue.ts";
import { builtInGeoid } from "./geoid/built_in.ts";
import type { Geoid } from "./geoid/geoid.ts";
import { parseGeoid } from "./geoid/pgm.ts";
import { type GravityModel, normalGravityModel, parseEgmFiles } from "./gravity/model.ts";
import { GRS80_LEVEL, WGS84_LEVEL } from "./gravity/normal_gravity.ts";
import type { ModelFiles } from "./harmonics/model_files.ts";
import { builtInMagneticModel } from "./magnetism/built_in.ts";
import type { MagneticModel } from "./magnetism/model.ts";
import { parseMagneticText } from "./magnetism/text_files.ts";
import { parseWmmFiles } from "./magnetism/wmm_files.ts";
import { type GroundMap, parseGroundMap } from "./vlf/ground.ts";

/** How a model's files are reached. */
export interface LoadOptions {
  /**
   * Gives the bytes of a path, or of `data:PATH` in a data set. By default they come from the disk, and the error
   * for a missing data set names the `biruni data get` that brings it.
   */
  read?(file: string): Promise<Uint8Array>;
}

/** Loads a geoid whole: `egm96` (built in, and the default), `egm84-30`, or the path of a `.pgm` grid. */
export async function loadGeoid(model = "egm96", options: LoadOptions = {}): Promise<Geoid> {
  const [file] = modelFiles("geoid", model);
  return file ? parseGeoid(await read(file, options), shown(file)) : await builtInGeoid();
}

/** Loads a gravity model: `egm96` (the default), `egm84`, the built-in `wgs84` or `grs80`, or the path of an `.egm`. */
export async function loadGravityModel(model = "egm96", options: LoadOptions = {}): Promise<GravityModel> {
  const files = modelFiles("gravity", model), name = model.toLowerCase();
  if (files.length > 0) return parseEgmFiles(await readPair(files, options));
  return normalGravityModel(name, name === "grs80" ? GRS80_LEVEL : WGS84_LEVEL);
}

/**
 * Loads a magnetic model. Built in: `wmm` (the default; 2015 to 2030), `wmm2015v2`, `wmm2020` and `wmm2025`.
 * From data sets: `igrf13`, `igrf14`, `wmmhr2025`, `chaos-7.11` and `chaos-8.3`.
 * Or the path of a `.wmm`, `.COF`, `.shc`, IGRF text or CHAOS `.mat` file.
 */
export async function loadMagneticModel(model = "wmm", options: LoadOptions = {}): Promise<MagneticModel> {
  const files = modelFiles("magnetic", model), [file] = files;
  if (files.length === 0) return await builtInMagneticModel(model.toLowerCase());
  if (files.length === 2) return parseWmmFiles(await readPair(files, options));
  const bytes = await read(file, options), name = shown(file);
  const parsed = /\.mat$/i.test(file)
    ? await (await import("./magnetism/chaos_file.ts")).parseChaos(bytes, name)
    : parseMagneticText(decodeText(bytes, name), name);
  // A file that does not name its model lends it its own name.
  return parsed.name === name ? { ...parsed, name: basename(name).replace(/\.[a-z]+$/i, "") } : parsed;
}

/** Loads a map of ground conductivity: LWPC's, from the data set `ground-conductivity`, or a file like it. */
export async function loadGroundMap(path: string = GROUND_MAP_FILE, options: LoadOptions = {}): Promise<GroundMap> {
  return await parseGroundMap(await read(path, options), shown(path));
}

async function readPair([header, coefficients]: readonly string[], options: LoadOptions): Promise<ModelFiles> {
  return { name: shown(header), header: await read(header, options), coefficients: await read(coefficients, options) };
}

function read(file: string, options: LoadOptions): Promise<Uint8Array> {
  return options.read?.(file) ?? readBytes(file.startsWith(IN_DATA_SET) ? requireDataFile(shown(file)) : file);
}

function shown(file: string): string {
  return file.startsWith(IN_DATA_SET) ? file.slice(IN_DATA_SET.length) : file;
}
