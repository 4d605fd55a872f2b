import { type ModelFiles, parseCoefficients, parseHeader } from "../harmonics/model_files.ts";
import { damagedModel } from "../model_error.ts";
import { linearPieces, type MagneticModel } from "./model.ts";

/** Reads a magnetic model in GeographicLib's format: a `.wmm` header and its `.wmm.cof`. */
export function parseWmmFiles(files: ModelFiles): MagneticModel {
  const header = parseHeader(files, ["WMMF-1", "WMMF-2"]);
  if (header.text("Type", "linear").toLowerCase() !== "linear") {
    throw damagedModel(files.name, "its Type is not linear");
  }
  const epochCount = header.positive("NumModels", 1), constantCount = header.number("NumConstants", 0);
  if (!Number.isInteger(epochCount) || ![0, 1].includes(constantCount)) {
    throw damagedModel(files.name, "its NumModels must be a whole number, and its NumConstants 0 or 1");
  }
  const sets = parseCoefficients(files, header, { count: epochCount + 1 + constantCount, normalization: "schmidt" });
  if (sets.some(({ cosine }) => cosine[0])) throw damagedModel(`${files.name}.cof`, "it holds a magnetic monopole");
  const snapshots = sets.slice(0, epochCount), stepYears = epochCount > 1 ? header.positive("DeltaEpoch", 1) : 0;
  return {
    name: header.text("Name", files.name),
    description: header.text("Description", "") || undefined,
    releaseDate: header.text("ReleaseDate", "") || undefined,
    radiusM: header.positive("Radius"),
    years: [header.number("MinTime", -Infinity), header.number("MaxTime", Infinity)],
    heightsM: [header.number("MinHeight", -Infinity), header.number("MaxHeight", Infinity)],
    core: linearPieces(snapshots.map((_, i) => header.number("Epoch") + i * stepYears), snapshots, sets[epochCount]),
    crust: sets[epochCount + 1],
  };
}
