export { decode as decodeBmp } from "npm:fast-bmp@4.0.1";
