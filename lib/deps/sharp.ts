export { default as sharp } from "npm:sharp@0.35.6";
