export { default as geographiclib } from "npm:geographiclib-geodesic@2.2.0";
