import { DEGREE } from "../../lib/geodesy/angles.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import * as sky from "../../lib/sky/mod.ts";
import { near } from "../support/assertions.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { apart, askPython, ASTROPY, ISS_LINES, SKYFIELD } from "./support.ts";

const [ISS] = sky.parseElementSets(ISS_LINES.join("\n"));
const ARCSEC = 1 / 3600;
const TIMESCALE = `
from datetime import datetime, timezone
from skyfield.api import load, wgs84, EarthSatellite
ts = load.timescale(builtin=True)
at = lambda ms: ts.from_datetime(datetime.fromtimestamp(ms / 1000, timezone.utc))
`;

function instants(count, fromMs, toMs) {
  const random = seededRandom(count);
  return Array.from({ length: count }, () => Math.round(random.uniform(fromMs, toMs)));
}

testNeeding(SKYFIELD, "time scales and the Earth's orientation agree with Skyfield from 1974 to 2022", async () => {
  const times = [...instants(300, Date.UTC(1974, 0), Date.UTC(2022, 6)), Date.UTC(2017, 0) - 1, Date.UTC(2017, 0)];
  const answers = await askPython(
    `${TIMESCALE}
from skyfield.framelib import itrs
answer = [[t.tt, float(t.ut1), (t.tdb_fraction - t.tt_fraction) * 86400, t.gast * 15, itrs.rotation_at(t)[2].tolist()] for t in map(at, given)]`,
    times,
  );
  times.forEach((unixMs, index) => {
    const [tt, ut1, tdbAheadS, siderealDeg, pole] = answers[index];
    near(sky.julianDate(unixMs, "tt"), tt, 1e-9, "TT");
    near(86_400 * sky.julianDate(unixMs, "ut1"), 86_400 * ut1, 0.01, "UT1");
    near(sky.secondsAheadOfUtc("tdb", unixMs) - sky.secondsAheadOfUtc("tt", unixMs), tdbAheadS, 4e-5, "TDB");
    near(sky.unixMsOfJulianDate(tt, "tt"), unixMs, 0.1, "instant");
    near(sky.siderealTimeDeg(unixMs), siderealDeg, 0.3 * ARCSEC, "sidereal time");
    near(
      apart(sky.convertVector([0, 0, 1], { from: "itrs", to: "gcrs", unixMs }), pole) / DEGREE,
      0,
      0.3 * ARCSEC,
      "pole",
    );
  });
});

testNeeding(SKYFIELD, "the ISS's state, height and range from a site agree with Skyfield", async () => {
  const times = instants(40, ISS.epochMs - 2e8, ISS.epochMs + 2e8);
  const answers = await askPython(
    `${TIMESCALE}
iss, site = EarthSatellite(*given["lines"], ts=ts), wgs84.latlon(-33.9, 18.4, 1200)
answer = []
for t in map(at, given["times"]):
    state, (el, az, distance) = iss.at(t), (iss - site).at(t).altaz()
    under = wgs84.geographic_position_of(state)
    answer.append([state.position.m.tolist(), state.velocity.m_per_s.tolist(), under.latitude.degrees, under.longitude.degrees, under.elevation.m, az.degrees, el.degrees, distance.m])`,
    { lines: ISS_LINES, times },
  );
  const iss = sky.satellite(ISS), cape = sky.site({ latDeg: -33.9, lonDeg: 18.4, heightM: 1200 });
  times.forEach((unixMs, index) => {
    const [positionM, velocityMPerS, latDeg, lonDeg, heightM, azimuthDeg, elevationDeg, rangeM] = answers[index];
    const state = iss.stateAt(unixMs),
      under = sky.groundTrack(ISS)(unixMs),
      seen = sky.lineOfSight(cape, iss, { unixMs });
    near(apart(state.positionM, positionM), 0, 6, "position");
    near(apart(state.velocityMPerS, velocityMPerS), 0, 0.01, "velocity");
    near(under.heightM, heightM, 0.01, "height");
    near(apart([under.latDeg, under.lonDeg], [latDeg, lonDeg]), 0, 1e-4, "place");
    near(seen.rangeM, rangeM, 6, "range");
    // Skyfield's direction is geometric here, and the ISS moves up to 5.3" while its light travels.
    const geometric = { raDeg: azimuthDeg, decDeg: elevationDeg };
    near(
      sky.separationDeg({ raDeg: seen.azimuthDeg, decDeg: seen.elevationDeg }, geometric),
      0,
      6 * ARCSEC,
      "direction",
    );
  });
});

testNeeding(ASTROPY, "the apparent places of stars, the Sun and the Moon agree with ERFA", async () => {
  const random = seededRandom(5);
  const cases = instants(100, Date.UTC(1980, 0), Date.UTC(2040, 0)).map((unixMs) => ({
    unixMs,
    tt: sky.julianDate(unixMs, "tt"),
    star: {
      raDeg: random.uniform(0, 360),
      decDeg: random.uniform(-89, 89),
      motionMasPerYear: [1000 * random.normal(), 1000 * random.normal()],
      parallaxMas: random.uniform(0, 700),
    },
  }));
  const answers = await askPython(
    `
import erfa, numpy as np
answer, mas = [], np.radians(1 / 3.6e6)
for case in given:
    star, tt = case["star"], case["tt"]
    ra, dec, (east, north) = np.radians(star["raDeg"]), np.radians(star["decDeg"]), star["motionMasPerYear"]
    seen = erfa.atciq(ra, dec, east * mas / np.cos(dec), north * mas, star["parallaxMas"] / 1000, 0, erfa.apcg13(tt, 0))
    answer.append([np.degrees(seen).tolist(), (-erfa.epv00(tt, 0)[0]["p"]).tolist(), erfa.moon98(tt, 0)["p"].tolist()])`,
    cases,
  );
  cases.forEach(({ unixMs, star }, index) => {
    const [[raDeg, decDeg], sun, moon] = answers[index];
    const off = (body, vector) =>
      sky.separationDeg(sky.raDecOfVector(body.stateAt(unixMs).positionM), sky.raDecOfVector(vector));
    const seen = sky.lineOfSight(sky.EARTH, star, { unixMs, deflection: true });
    near(sky.separationDeg(seen, { raDeg, decDeg }), 0, 0.005 * ARCSEC, "star");
    near(off(sky.SUN, sun), 0, 3 * ARCSEC, "Sun");
    // ERFA's Moon is itself good to only 18".
    near(off(sky.MOON, moon), 0, 20 * ARCSEC, "Moon");
  });
});
