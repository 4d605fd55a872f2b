// Tries the files that the user brings. Nothing here changes a set, so a file that fails is only named.
import type { Corrections, FileKind, Trial } from "../protocol.ts";
import { type Arrival, type Batch, frameName } from "./arrivals.ts";
import type { Link } from "./link.ts";
import { listIn, stateOf } from "./set_file.ts";
import { type Attachment, filesIn, type SetState, UNCORRECTED } from "./set_state.ts";
import { frameTimesOf, headerOf } from "./video_frames.ts";
import { unzip } from "./zip.ts";

/** What some files turned out to be. */
export interface Intake extends Pick<Batch, "photos" | "attachments"> {
  /** Saved sets, and results of classmates. */
  readonly sets: readonly SetState[];
  readonly points: readonly File[];
  /** The content of them all, by their hashes. */
  readonly files: ReadonlyMap<string, Blob>;
  /** Why each of the others is turned away. */
  readonly refusals: readonly string[];
}

/** How to try files. */
export interface IntakeOptions {
  /** Hears of each file as its turn comes, and may throw to stop the work. */
  readonly onTurn?: (name: string) => void;
  /** The corrections that a photo starts with. */
  readonly earlierEdits?: (sha256: string) => Corrections | undefined;
}

/** The session tells a file by so much of its start. */
const HEAD_BYTES = 65_536;
/** What systems and cameras leave beside photos. Nobody chose to add these, so nothing is said of them. */
const CLUTTER = /^\.|^(thumbs\.db|desktop\.ini)$|\.(aae|xmp|lrv|thm)$/i;

/** Tries files, and those in any archive among them. */
export async function tryFiles(link: Link, given: readonly File[], options: IntakeOptions = {}): Promise<Intake> {
  const photos: Arrival[] = [], attachments: Attachment[] = [], sets: SetState[] = [], refusals: string[] = [];
  const files = new Map<string, Blob>(), points: File[] = [];
  const attempt = async (file: File, work: () => Promise<unknown>): Promise<void> => {
    options.onTurn?.(file.name);
    await work().catch((error) => refusals.push(error.message));
  };
  const tried = async (file: File, kind: FileKind): Promise<Trial> => {
    const trial = await trialOf(link, file, kind);
    files.set(trial.sha256, file);
    return trial;
  };

  const take = async (beside: readonly File[]): Promise<void> => {
    const kinds = new Map<File, FileKind>(),
      ofKind = (kind: FileKind): File[] => beside.filter((f) => kinds.get(f) === kind);
    for (const file of beside) {
      await attempt(
        file,
        async () => kinds.set(file, await link.json(`kind?${queryOf(file)}`, file.slice(0, HEAD_BYTES))),
      );
    }
    for (const file of ofKind("archive")) await attempt(file, async () => take(inOrder(await unzip(file))));
    for (const file of ofKind("set")) {
      await attempt(file, async () => {
        const opened = await openList(link, { list: await listIn(file), name: file.name, files: beside });
        const names = filesIn(opened.state).map(({ name }) => name);
        for (const other of beside) if (names.includes(other.name) || /\.yaml$/.test(other.name)) kinds.delete(other);
        for (const [sha256, content] of opened.files) files.set(sha256, content);
        sets.push(opened.state);
      });
    }
    for (const file of ofKind("photo")) {
      await attempt(file, async () => {
        const { sha256, ...trial } = await tried(file, "photo"), { name } = file;
        const partner = ofKind("sidecar").find((other) => other.name === `${stemOf(file)}.crop.json`);
        const sidecar = partner && { name: partner.name, sha256: (await tried(partner, "sidecar")).sha256 };
        const own = options.earlierEdits?.(sha256) ?? UNCORRECTED;
        photos.push({
          ...trial,
          body: own.facts.body ?? trial.body,
          id: sha256,
          name,
          file: { name, sha256 },
          sidecar,
          own,
        });
      });
    }
    // The clip of a Live Photo has the name of its still, and shows nothing more.
    const stems = ofKind("photo").map(stemOf);
    for (const file of ofKind("video").filter((video) => !stems.includes(stemOf(video)))) {
      await attempt(file, async () => {
        const timesS = await frameTimesOf(file), { sha256, takenMs, body } = await tried(file, "video");
        const common = { file: { name: file.name, sha256 }, own: UNCORRECTED, isOfVideo: true, takenMs, body };
        for (const frameTimeS of timesS) {
          photos.push({ ...common, id: `${sha256} ${frameTimeS}`, name: frameName(file.name, frameTimeS), frameTimeS });
        }
      });
    }
    for (const kind of ["flight_log", "tle", "calibration"] as const) {
      for (const file of ofKind(kind)) {
        await attempt(file, async () => attachments.push({ ...await tried(file, kind), kind, name: file.name }));
      }
    }
    points.push(...ofKind("points"));
    const strays = [...ofKind("other"), ...ofKind("sidecar").filter((file) => ![...files.values()].includes(file))];
    refusals.push(...strays.map(({ name }) => `${name} is not a photo, a video, a log or a lens, so it was left out.`));
  };
  await take(inOrder(given));
  return { photos, attachments, sets, points, files, refusals };
}

/** The set that a list describes, with those of the `files` beside it that it names. */
export async function openList(
  link: Link,
  { list, name, files }: { list: unknown; name: string; files: readonly File[] },
): Promise<{ state: SetState; files: Map<string, Blob> }> {
  const found = new Map<string, Blob>();
  const state = await stateOf(list, name, async (wanted, kind) => {
    const file = files.find(({ name }) => name === wanted);
    if (!file) throw new Error(`${name} needs ${wanted}. Add the whole .zip file, or all of its files at once.`);
    // A set opens whole even with a file that is no longer readable: that file then says so when it is used.
    const trial = await trialOf(link, file, kind).catch(() => trialOf(link, file, "other"));
    found.set(trial.sha256, file);
    return trial;
  });
  return { state, files: found };
}

async function trialOf(link: Link, file: File, kind: FileKind): Promise<Trial> {
  const body = kind === "video" ? await headerOf(file) : file;
  return await link.inTurn(() => link.json(`try?${queryOf(file)}&kind=${kind}`, body));
}

function queryOf({ name }: File): string {
  return `name=${encodeURIComponent(name)}`;
}

function inOrder(files: readonly File[]): File[] {
  return files.filter(({ name }) => files.length === 1 || !CLUTTER.test(name))
    .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}

function stemOf({ name }: File): string {
  return name.replace(/\.\w+$/, "");
}
