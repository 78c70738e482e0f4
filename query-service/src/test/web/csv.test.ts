import assert from "node:assert/strict";
import { test } from "node:test";
import { toCsv } from "../../main/web/text/csv";

test("a text stays text, and a number keeps its digits", () => {
  const rows = [
    { name: '=1+1,"x"', cost: { amount: 0.000000012345 }, change: -1234.5 },
    { name: null, tags: ["a"] },
  ];
  assert.equal(
    toCsv(rows),
    '\uFEFFname,cost.amount,change,tags\r\n"\'=1+1,""x""",0.000000012345,-1234.5,\r\n,,,"[""a""]"\r\n',
  );
});
