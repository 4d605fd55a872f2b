export { parse as parseCsv } from "npm:csv-parse@7.0.3/browser/esm/sync";
