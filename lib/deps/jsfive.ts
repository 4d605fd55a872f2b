export { Dataset as Hdf5Dataset, File as Hdf5File } from "npm:jsfive@0.4.2";
