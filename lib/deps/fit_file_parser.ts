export { type FitRawMessage, readFitMessages } from "npm:fit-file-parser@6.2.8/raw";
