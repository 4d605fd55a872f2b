import { deepEqual, equal, match, ok } from "node:assert/strict";
import { judge } from "../../lib/validation/scoring/judge.ts";
import { FIGURES } from "../../lib/validation/scoring/figures.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { describeVerdict } from "../../lib/validation/describe_verdict.ts";
import { near } from "../support/assertions.ts";

const score = (name, status, ratio, interval95, interval68, tags = ["a"]) => (
  { name, tags, status, ratio, interval95, interval68 }
);
const SCORES = [
  score("close", "ok", 1.01, [0.9, 1.1], [0.95, 1.05]),
  score("low", "ok", 0.93, [0.8, 1.04], [0.9, 0.96]),
  score("wrong", "ok", 1.3, [1.2, 1.44], [1.25, 1.35], ["b"]),
  score("open", "unconstrained", null, [0.5, null], [1.2, null], ["b"]),
  score("blank", "no-limb", null, null, null, ["b"]),
];

function verdictOn(scores, options, failures = []) {
  return judge.run({ scores }, judge.options.parse(options), { failures, hashOf: () => undefined });
}

Deno.test("an open interval counts by its lower end, and a missing limb in no coverage", () => {
  const expected = {
    count: 5,
    covered: 3,
    misses: 1,
    coverage95_percent: 75,
    coverage68_percent: 25,
    ok_coverage95_percent: 200 / 3,
    ok_percent: 60,
    no_limb_percent: 20,
    gross_percent: 0,
    bias_percent: 1,
    median_error_percent: 7,
    worst_error_percent: 30,
    median_span: 1.3,
  };
  for (const [figure, value] of Object.entries(expected)) {
    near(verdictOn(SCORES, { checks: [{ figure }] }).checks[0].value, value, 1e-9, figure);
  }
});

Deno.test("an ok result is grossly wrong beyond three half-widths of its interval", () => {
  const scores = [...SCORES, score("strut", "ok", 1.4, [1.27, 1.54], [1.33, 1.47])];
  equal(verdictOn(scores, { checks: [{ figure: "gross_percent" }] }).checks[0].value, 25);
});

Deno.test("a check of a class with no results fails, unless it is marked if_present", () => {
  const check = { of: "c", figure: "misses", at_most: 0 };
  equal(verdictOn(SCORES, { checks: [check] }).status, "failed");
  equal(verdictOn(SCORES, { checks: [{ ...check, if_present: true }] }).status, "passed");
});

Deno.test("a failed item fails the verdict, unless it is a photo that may be absent", () => {
  const failures = [{ item: "photo 3", file: "x.png" }];
  equal(verdictOn(SCORES, {}, failures).status, "failed");
  const { status, excused, notes } = verdictOn(SCORES, { may_be_absent: ["x.png"] }, failures);
  deepEqual([status, excused], ["passed", ["photo 3"]]);
  match(notes.at(-1), /x.png is not here/);
});

Deno.test("a printed verdict has a row for each class, the misses, and each figure beside its limits", () => {
  const text = describeVerdict(verdictOn(SCORES, { checks: [{ of: "b", figure: "ok_percent", at_least: 50 }] }));
  match(text, /^ {2}a +2 +4(\.00)? +-3(\.00)? +1\.26 +100 +50 +0 +0 +0 +[\d.]+ +[\d.]+$/m);
  match(text, /wrong \(b\): 1.300 of the truth, from 1.200 to 1.440, MISSED/);
  match(text, /MISS +b: ok, % +33.3 +at least 50/);
});

Deno.test("the interval score is least for honest ends, and a refusal or an empty bound cannot pass for an answer", () => {
  const random = seededRandom(1), errors = Array.from({ length: 4000 }, () => 0.2 * random.normal());
  const scoreAt = (sigmas) =>
    FIGURES.interval_score.of(
      errors.map((error) => ({ interval95: [-1, 1].map((way) => Math.exp(error + way * sigmas * 0.2)) })),
    );
  for (const other of [1, 1.5, 2.6, 5]) ok(scoreAt(1.96) < scoreAt(other), `${other} sigmas`);
  near(FIGURES.interval_score.of([{ interval95: null }]), 100, 1e-9);
  near(FIGURES.interval_score.of([{ interval95: [0.03, null] }]), 100 / 1.03, 1e-9);
});

Deno.test("a photo is unstable when a mirror or an encoding takes its limb, or moves its dip by enough", () => {
  const dipped = (deg, sigmaDeg, alteration) => ({ status: "unconstrained", dip: { deg, sigmaDeg }, alteration });
  const isUnstable = (sigmaDeg, other) =>
    FIGURES.unstable_percent.of([{ ...dipped(3, sigmaDeg), altered: [other] }]) > 0;
  deepEqual(
    [[1, 3.4], [1, 3.6], [4, 3.9], [4, 4.1]].map(([sigma, deg]) => isUnstable(sigma, dipped(deg, 1, "mirror"))),
    [false, true, false, true],
  );
  ok(isUnstable(9, { status: "no-limb", alteration: "encoding" }) && !isUnstable(1, dipped(9, 1, "size")));
});
