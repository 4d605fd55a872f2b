// A log that misses a photo, or a mark that cannot serve, costs the photo only that log or that mark.
import type { Shot } from "../camera/photo.ts";
import { isInputError } from "../io/input_error.ts";
import { loadFor, type OpenPhoto } from "./open_photo.ts";
import type { Edits, Remark } from "./protocol.ts";
import { idleMark, missedByLog } from "./words/whereabouts.ts";

/** The edits that a photo can be measured with, and remarks on those that were set aside. */
export async function usableEdits(
  { chain, info }: OpenPhoto,
  { logs = [], ...given }: Edits,
): Promise<{ edits: Edits; remarks: Remark[]; logMiss?: Remark }> {
  const { sun, moon, ...facts } = given.facts, bare: Edits = { ...given, facts }, misses: string[] = [];
  const shotUnder = async (edits: Edits): Promise<Shot> => (await loadFor(chain, info.name, edits)).photo.shot;
  let edits = bare;
  for (const log of logs) {
    const logged = { ...bare, files: { ...bare.files, flight_log: log } };
    try {
      await shotUnder(logged);
      edits = logged;
      break;
    } catch (error) {
      if (!isInputError(error)) throw error;
      misses.push(error.message);
    }
  }
  const { viewpoint } = await shotUnder(edits), isMissed = edits === bare && logs.length > 0;
  const logMiss = isMissed ? missedByLog(misses[0]) : undefined, remarks = logMiss ? [logMiss] : [];
  if (!sun && !moon) return { edits, remarks, logMiss };
  const idle = idleMark(sun ? "Sun" : "Moon", viewpoint, facts);
  return idle
    ? { edits, remarks: [idle, ...remarks], logMiss }
    : { edits: { ...edits, facts: given.facts }, remarks, logMiss };
}
