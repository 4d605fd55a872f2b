export { sha256 as sha256InScript } from "npm:@noble/hashes@2.5.1/sha2.js";
