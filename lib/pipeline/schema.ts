// Zod as the library offers it. The internal aliases keep `deno doc` from taking Zod's own declarations for ours.

import { z as zod } from "../deps/zod.ts";

/**
 * A Zod schema that takes a `Given` and yields a `Checked`.
 * @internal
 */
export type Schema<Checked = unknown, Given = unknown> = zod.ZodType<Checked, Given>;

/**
 * What a schema takes.
 * @internal
 */
export type GivenTo<S> = zod.input<S>;

/**
 * What a schema yields.
 * @internal
 */
export type CheckedBy<S> = zod.output<S>;

/** @internal */
type Zod = typeof zod;

/** Zod 4, in the version that the built-in stages use, for the options of a stage of your own. */
export const z: Zod = zod;

/** The types of a schema. */
export declare namespace z {
  /** What a schema takes. */
  export type input<S> = GivenTo<S>;
  /** What a schema yields. */
  export type output<S> = CheckedBy<S>;
  /** What a schema yields. */
  export type infer<S> = CheckedBy<S>;
}
