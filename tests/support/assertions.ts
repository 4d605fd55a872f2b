import { ok } from "node:assert/strict";

/** Asserts that a number is within `tolerance` of another. */
export function near(actual, expected, tolerance, label = "value") {
  ok(Math.abs(actual - expected) <= tolerance, `${label}: ${actual} is not within ${tolerance} of ${expected}`);
}

/** Whether an interval, which may be open above, holds a value. */
export function holds([low, high], value) {
  return low <= value && value <= (high ?? Infinity);
}
