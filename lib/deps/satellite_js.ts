export { checkForDecay, json2satrec, SatRecError, sgp4 } from "npm:satellite.js@7.2.0";
