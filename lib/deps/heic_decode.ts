export { default as decodeHeic } from "npm:heic-decode@2.1.0";
