import { deepEqual, equal, match, ok } from "node:assert/strict";
import { jointMeasurementOf } from "../../lib/fit/mod.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { htmlReport, standardPlots } from "../../lib/report/mod.ts";
import { fitted, noisyLimb } from "../support/series.ts";

Deno.test("the report of a flight has its plots, and a contact sheet that shows the frames left out", async () => {
  const random = seededRandom(1), thumbnail = { width: 4, height: 3, channels: 3, data: new Uint8Array(36) };
  const fits = Array.from({ length: 40 }, (_, i) => {
    const shot = { name: "<a>.mp4", frameTimeS: i }, limb = noisyLimb(random, { altitudeM: 2e4 + 300 * i, shot });
    return fitted({ ...limb, thumbnail, points: i === 17 ? [] : limb.points });
  });
  const joint = jointMeasurementOf(fits), plots = await standardPlots(joint, { fits });
  deepEqual(Object.keys(plots), ["dips", "lens", "frames", "contact-sheet", "budget"]);
  equal(plots.dips.svg.match(/<circle/g).length, 39 + 1);
  match(plots.frames.svg, /used: 39.*no limb: 1/);
  equal(plots["contact-sheet"].svg.match(/<image/g).length, 30);
  match(plots["contact-sheet"].svg, />17 s<\/text><text[^>]*>it has no limb/);
  const html = (await htmlReport(joint, { fits })).replace(/base64,[^"]+/g, "");
  match(html, /&#60;a&#62;\.mp4 at 17 s<\/th><td>left out/);
  ok(!/NaN|undefined|null|<a>/.test(html));
});

Deno.test("a flight with no limb at all still has a report", async () => {
  const fits = [1, 2].map(() => fitted({ ...noisyLimb(seededRandom(1)), points: [] }));
  const html = await htmlReport(jointMeasurementOf(fits), { fits });
  match(html, /No limb found.*no limb: 2/s);
  ok(!/NaN|undefined|null/.test(html));
});
