export * as yaml from "npm:yaml@2.9.1";
