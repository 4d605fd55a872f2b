export * from "../io/xml.ts";
