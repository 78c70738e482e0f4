import "./browser";
import assert from "node:assert/strict";
import { test } from "node:test";
import { rangeOf } from "../../main/web/state/range";
import { routeOf } from "../../main/web/state/route";
import { fieldValue, minute, parseLocal, showTimesIn } from "../../main/web/text/times";

const utc = (text: string) => new Date(parseLocal(text)).toISOString().slice(0, 16);

test("times are shown and read in the chosen zone, whatever the browser's is", () => {
  showTimesIn("Asia/Kathmandu");
  assert.equal(minute("2026-03-04T20:00:00Z"), "Mar 5, 01:45");
  assert.equal(fieldValue("2026-03-04T20:00:00Z"), "2026-03-05T01:45");
  assert.equal(utc("2026-03-05T01:45"), "2026-03-04T20:00");
});

test("a time that the clocks skip moves on, and one that they repeat is the first", () => {
  showTimesIn("America/New_York");
  assert.deepEqual(["2026-03-08", "2026-03-08T02:30", "2026-03-08T03:30", "2026-11-01T01:30"].map(utc), [
    "2026-03-08T05:00",
    "2026-03-08T07:30",
    "2026-03-08T07:30",
    "2026-11-01T05:30",
  ]);
});

test("months are those of the zone", () => {
  showTimesIn("Europe/Berlin");
  const bounds = (id: string) =>
    rangeOf(routeOf(new URL(`http://localhost/?range=${id}`)), Date.parse("2026-03-31T22:30:00Z")).bounds;
  assert.deepEqual(bounds("last-month"), { from: "2026-02-28T23:00:00.000Z", to: "2026-03-31T22:00:00.000Z" });
  assert.deepEqual(bounds("month"), { from: "2026-03-31T22:00:00.000Z", to: "2026-04-01T22:00:00.000Z" });
});
