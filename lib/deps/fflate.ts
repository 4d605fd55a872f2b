export { Gunzip, gunzipSync, unzipSync } from "npm:fflate@0.8.3/browser";
