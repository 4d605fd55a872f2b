export { default as exifr } from "npm:exifr@7.1.3";
