import assert from "node:assert/strict";
import { test } from "node:test";
import { path, withQuery } from "../../main/web/api/url";

test("a query leaves out what is empty, but not zero or false", () => {
  assert.equal(withQuery("/a", { b: null, c: undefined, d: "" }), "/a");
  assert.equal(withQuery("/a", { b: 0, c: false }), "/a?b=0&c=false");
});

test("a value cannot add a parameter or a segment", () => {
  assert.equal(withQuery("/a", { b: "1&c=2 #" }), "/a?b=1%26c%3D2+%23");
  assert.equal(path`/a/${"../b?c"}/d`, "/a/..%2Fb%3Fc/d");
});
