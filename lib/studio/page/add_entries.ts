import { notify } from "./dom.ts";
import { Entry, type Source } from "./entry.ts";
import type { PhotoSet } from "./photo_set.ts";
import { filesOf } from "./set_file.ts";

/** Adds sources under names that no other file of the set has, since a saved set holds them side by side. */
export function addEntries(set: PhotoSet, sources: readonly Source[], showsFirst: boolean): void {
  if (sources.length === 0) return;
  // Samples make way for whatever comes next.
  const entries = set.entries.filter(({ source }) => !(showsFirst && source.isSample)), start = entries.length;
  const names = new Map<string, File | undefined>(entries.map(({ name }) => [name, undefined]));
  for (const file of entries.flatMap(filesOf)) names.set(file.name, file);
  const renamed = new Map<File, File>();
  const freeName = (name: string): string => {
    let free = name;
    for (let copy = 2; names.has(free); copy++) free = name.replace(/(\.\w+)?$/, ` (${copy})$1`);
    return free;
  };
  const distinct = (file: File): File => {
    if (names.get(file.name) === file) return file;
    if (!renamed.has(file)) {
      const name = freeName(file.name), copy = name === file.name ? file : new File([file], name);
      names.set(name, copy);
      renamed.set(file, copy);
    }
    return renamed.get(file)!;
  };
  for (const source of sources) {
    if (source.fit && entries.some((entry) => hashOf(entry) === hashOf({ source }))) {
      notify(`${source.name} is already here, so it counts once.`);
      continue;
    }
    const file = source.file && distinct(source.file), name = file?.name ?? freeName(source.name);
    const sidecar = source.sidecar && new File([source.sidecar], name.replace(/(\.\w+)?$/, ".crop.json"));
    const attachments = Object.entries(source.attachments ?? {}).map(([option, file]) => [option, distinct(file)]);
    names.set(name, file);
    entries.push(new Entry({ ...source, name, file, sidecar, attachments: Object.fromEntries(attachments) }));
  }
  set.update({
    entries,
    ...showsFirst && entries[start] && { current: entries[start], showsTogether: !sources[0].file },
  });
}

/** The hash of the photo that an entry is of, once that is known. */
function hashOf({ info, source: { fit } }: Pick<Entry, "info" | "source">): unknown {
  return info?.sha256 ?? (fit?.limb as { shot?: { sha256?: string } } | undefined)?.shot?.sha256 ?? Symbol();
}
