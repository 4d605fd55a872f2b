// The limits of a pipeline file. docs/batches.md lists them.

/** The largest pipeline file, in bytes. */
export const MAX_PIPELINE_BYTES = 1 << 20;
/** The most levels of maps and lists inside each other. */
export const MAX_NESTING = 32;
/** The most aliases in a file, and the most copies that aliases of aliases may make of one value. */
export const MAX_ALIASES = 1000;
/** The most values in a file once its aliases are written out. */
export const MAX_VALUES = 1_000_000;
/** The most entries in the list of stages. */
export const MAX_STAGES = 1000;
/** The most items that one stage may fan out to. */
export const MAX_ITEMS = 100_000;
/** The most steps that all the stages together may fan out to. */
export const MAX_STEPS = 1_000_000;
