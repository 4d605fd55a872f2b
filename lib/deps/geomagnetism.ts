export { default as wmm2015 } from "npm:geomagnetism@0.2.0/data/wmm-2015v2.json" with { type: "json" };
export { default as wmm2020 } from "npm:geomagnetism@0.2.0/data/wmm-2020.json" with { type: "json" };
export { default as wmm2025 } from "npm:geomagnetism@0.2.0/data/wmm-2025.json" with { type: "json" };
