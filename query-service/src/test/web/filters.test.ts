import "./browser";
import assert from "node:assert/strict";
import { test } from "node:test";
import { withQuery } from "../../main/web/api/url";
import { routeOf } from "../../main/web/state/route";
import { filtersOf, noFilters } from "../../main/web/views/traces/filters";

const filters = (query: string) => filtersOf(routeOf(new URL(`http://localhost/traces?${query}`)), ["customer"]);

test("only the filters of the address are passed on", () => {
  assert.deepEqual(filters("project=shop&cursor=abc&model=gpt&min_cost=0.5&team=&search=refund"), {
    model: ["gpt"],
    min_cost: "0.5",
    search: "refund",
  });
});

test("a dimension is a filter only in the project that defines it", () => {
  assert.deepEqual(filters("customer=Acme,+Inc&feature=chat&agent=coder"), { customer: "Acme, Inc", agent: "coder" });
});

test("a search for a trace's id, in any case, finds that trace", () => {
  assert.deepEqual(filters(`search=${"AB".repeat(16)}&status=error`), { trace_id: "ab".repeat(16), status: "error" });
  assert.deepEqual(filters(`search=${"a".repeat(31)}`), { search: "a".repeat(31) });
});

test("clearing the filters leaves the other parameters", () => {
  assert.equal(
    withQuery("/traces", {
      project: "shop",
      ...filters("search=a&status=error&tags=b&customer=c"),
      ...noFilters(["customer"]),
    }),
    "/traces?project=shop",
  );
});
