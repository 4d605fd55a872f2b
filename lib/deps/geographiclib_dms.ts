export { default as dms } from "npm:geographiclib-dms@2.2.0";
