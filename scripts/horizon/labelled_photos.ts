// The real photos of the validation suite, with their labels and their sources.
import { DATA_SETS } from "../../data/data_sets.ts";
import { openPhoto } from "../../lib/camera/open_photo.ts";
import type { Photo } from "../../lib/camera/photo.ts";
import { yaml } from "../../lib/deps/yaml.ts";
import { z } from "../../lib/deps/zod.ts";
import { obtainDataFile } from "../../lib/io/data_sets.ts";
import { FACT_OPTIONS, givenFacts } from "../../lib/stages/facts.ts";
import type { HorizonLabel } from "../../lib/validation/scoring/horizon_truth.ts";

/** A row of the suite. */
export interface LabelledPhoto {
  readonly file: string;
  readonly tags: readonly string[];
  readonly horizon: HorizonLabel | null;
  /** Who published it. Photos of one source share a camera and a craft, and so are left out of a fit together. */
  readonly source: string;
  open(): Promise<Photo>;
}

const NO_FILES = { read: () => Promise.reject(new Error("These facts name no file")), hashOf: () => undefined };

/** Every photo of the suite. */
export function labelledPhotos(): LabelledPhoto[] {
  const text = Deno.readTextFileSync(new URL("../../pipelines/validate/photos.yaml", import.meta.url));
  const rows: (LabelledPhoto & Record<string, unknown>)[] =
    yaml.parse(text, { merge: true, maxAliasCount: -1 }).for_each.photo;
  const addresses = new Map(DATA_SETS.flatMap(({ files }) => files.map(({ path, url }) => [path, url])));
  return rows.map((row) => ({
    ...row,
    source: addresses.get(row.file)?.split("/")[3] ?? row.file,
    async open() {
      const facts = z.object(FACT_OPTIONS).parse(
        Object.fromEntries(Object.entries(row).filter(([, is]) => is !== null)),
      );
      const bytes = await Deno.readFile(await obtainDataFile(row.file));
      return await openPhoto(bytes, row.file, await givenFacts(facts, NO_FILES));
    },
  }));
}
