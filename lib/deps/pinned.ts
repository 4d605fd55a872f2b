/** A package of npm that is fetched on first use. It is in no lock file, since Deno downloads all of one at the start. */
export interface PinnedPackage {
  readonly name: string;
  readonly version: string;
  /** The hash of its archive, as `npm view NAME@VERSION dist.integrity` prints it. */
  readonly integrity: string;
}

/** Gives the folder of a package, after downloading it if need be. */
export type FetchPackage = (pinned: PinnedPackage) => Promise<URL>;
