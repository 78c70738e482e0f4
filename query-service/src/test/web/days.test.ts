import assert from "node:assert/strict";
import { test } from "node:test";
import { daysOfMonth, describeDays, monthsBetween } from "../../main/web/text/days";

test("days that follow each other are one run", () => {
  assert.equal(describeDays(["2026-02-28", "2026-03-01", "2026-03-02", "2026-03-07"]), "Feb 28 – Mar 2, Mar 7");
});

test("a month ends with today", () => {
  const now = Date.parse("2026-03-10T23:00:00Z");
  assert.deepEqual(daysOfMonth("2026-03", now), { from: "2026-03-01", to: "2026-03-11" });
  assert.deepEqual(daysOfMonth("2025-12", now), { from: "2025-12-01", to: "2026-01-01" });
});

test("months are listed from the latest", () => {
  assert.deepEqual(Object.entries(monthsBetween("2025-12-31", "2026-01-31")), [
    ["2026-01", "January 2026"],
    ["2025-12", "December 2025"],
  ]);
});
