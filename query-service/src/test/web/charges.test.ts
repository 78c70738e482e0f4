import assert from "node:assert/strict";
import { test } from "node:test";
import { chargesOf } from "../../main/web/views/trace/charges";
import { cost, NO_USAGE, span } from "./spans";

test("each token is charged once, as its most specific type", () => {
  const call = span("call", null, 0, {
    usage: { ...NO_USAGE, prompt_tokens: 1_000, cache_read_tokens: 600, completion_tokens: 50, reasoning_tokens: 20 },
    cost: cost({
      other_tokens: { cache_read_audio: 100 },
      per_million: { input: 3, cache_read: 0.3, cache_read_audio: 1, output: 15, reasoning: 15 },
    }),
  });
  assert.deepEqual(chargesOf(call), [
    { title: "Input", tokens: 400, perMillion: 3 },
    { title: "Cache read", tokens: 500, perMillion: 0.3 },
    { title: "Cache read, audio", tokens: 100, perMillion: 1 },
    { title: "Output", tokens: 30, perMillion: 15 },
    { title: "Reasoning", tokens: 20, perMillion: 15 },
  ]);
});

test("a type without tokens of its own has no line, and a call without a price has no rates", () => {
  const call = span("call", null, 0, { usage: { ...NO_USAGE, prompt_tokens: 5, cache_read_tokens: 5 } });
  assert.deepEqual(chargesOf(call), [{ title: "Cache read", tokens: 5, perMillion: undefined }]);
});
