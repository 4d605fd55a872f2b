// The files that are made of a whole set. Each waits until all its photos are measured.
import type { Member, SavedFit, SetExportName } from "../protocol.ts";
import type { Entry } from "./entry.ts";
import { joinedOf, type PhotoSet } from "./photo_set.ts";
import { LIST_NAME, listOf, type SetList } from "./set_file.ts";
import { filesIn } from "./set_state.ts";
import { fateOf } from "./summaries.ts";
import { zipOf } from "./zip.ts";

/** The file that the session has made. */
export async function fileIn(response: Response): Promise<File> {
  return new File([await response.blob()], decodeURIComponent(response.headers.get("file-name")!));
}

/** What the session makes of a pool; by default of the one in sight. A table also lists the photos of the others. */
export async function ofPool(set: PhotoSet, name: SetExportName, pool = set.pool): Promise<File> {
  await set.settled();
  const joined = joinedOf(pool), members: Member[] = [];
  for (const some of name === "csv" ? set.pools : [pool]) {
    const together = await set.togetherOf(some);
    members.push(
      ...some.map((entry) => memberOf(entry, { isJoined: joined.includes(entry), ...fateOf(entry, some, together) })),
    );
  }
  return fileIn(
    await set.link.send(`set/export/${name}`, JSON.stringify({ members, sweeps: await set.sweepsOf(pool) })),
  );
}

/** The photos and their list, with the pipeline that gives the result of each body. */
export async function wholeSet(set: PhotoSet): Promise<File> {
  await set.settled();
  const { state, history } = set, pools = set.pools.map((pool) => pool.filter(({ photo }) => photo.file));
  const files = filesIn(state).map(({ name, sha256 }) => new File([history.file(sha256)], name));
  const pipelines: File[] = [];
  for (const pool of pools.filter((pool) => joinedOf(pool).length > 0)) {
    const name = pipelines.length === 0 ? "together.yaml" : `together_${pool[0].body}.yaml`;
    pipelines.push(new File([await ofPool(set, "pipeline", pool)], name));
  }
  const list = new File([JSON.stringify(listOf(state))], LIST_NAME);
  return new File([await zipOf([list, ...pipelines, ...files])], "biruni-set.zip");
}

/** The limbs of the photos that count, for a class to pool. They go by the name of their `author`, if there is one. */
export async function resultsAlone(set: PhotoSet, author: string): Promise<File> {
  await set.settled();
  const measured = joinedOf(set.entries);
  if (measured.length === 0) throw new Error("No photo has been measured yet, so there are no results to save.");
  const fits = await set.link.json<SavedFit[]>(
    "set/anonymise",
    JSON.stringify(measured.map(({ reading }) => reading!.fit)),
  );
  const nameOf = ({ name, photo }: Entry): string =>
    !author || photo.fit ? name : measured.length > 1 ? `${author}: ${name}` : author;
  const groups = [...new Set(measured.map(({ group }) => group))].map((group) => {
    const members = measured.filter((entry) => entry.group === group);
    return {
      title: members[0].photo.file && author || group.title,
      sample: group.isSample,
      photos: members.map((entry) => ({ name: nameOf(entry), fit: fits[measured.indexOf(entry)] })),
    };
  });
  const list: SetList = { biruni_set: 2, groups };
  return new File([JSON.stringify(list)], `${author || measured[0].name.replace(/\.\w+$/, "")}_results.json`);
}

function memberOf(
  { name, photo, group, reading }: Entry,
  { isJoined, whyNot }: { isJoined: boolean; whyNot?: string },
): Member {
  const { edits, fit, whereabouts } = reading ?? {};
  const notes = {
    group: group.title,
    time: whereabouts?.time ?? "",
    altitude_from: whereabouts?.source ?? "",
    flight_log: edits?.files?.flight_log?.name ?? "",
    clock_offset: edits?.facts.clock_offset ?? "",
    left_out: whyNot ?? "",
  };
  return { name, path: photo.file?.name, notes, edits, fit, problem: whyNot, isJoined };
}
