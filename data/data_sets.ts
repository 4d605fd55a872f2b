import cameras from "./data_sets/cameras.json" with { type: "json" };
import earth from "./data_sets/earth.json" with { type: "json" };
import geodesy from "./data_sets/geodesy.json" with { type: "json" };
import models from "./data_sets/models.json" with { type: "json" };
import photos from "./data_sets/photos.json" with { type: "json" };
import sky from "./data_sets/sky.json" with { type: "json" };

/** Every data set, by address and SHA-256. */
export const DATA_SETS = [...photos, ...cameras, ...models, ...geodesy, ...earth, ...sky];
