export * as astronomy from "npm:astronomy-engine@2.1.19";
