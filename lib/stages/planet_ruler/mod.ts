export * from "../../planet_ruler/mod.ts";
