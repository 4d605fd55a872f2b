import { type Registry, registryOf } from "../../pipeline/registry.ts";

/** The stages of this folder. */
export const SKY_STAGES: Registry = registryOf(import.meta.url, {});
