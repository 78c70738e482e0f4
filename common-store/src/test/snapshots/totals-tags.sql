SELECT * FROM (
SELECT tag AS d0,
       (SELECT id FROM projects WHERE key = c.project) AS d1,
       (coalesce(sum(c.cost), 0))::numeric AS s0,
       (coalesce(sum(c.input_tokens + c.output_tokens), 0))::numeric AS s1
FROM (
  SELECT project, tags, cost, input_tokens, output_tokens FROM calls_by_tag WHERE project = ANY($1::integer[]) AND bucket >= $2::timestamptz AND bucket < $3::timestamptz
  UNION ALL
  SELECT project, tags, cost, input_tokens, output_tokens FROM calls_by_tag_anew($1::integer[], $4::timestamptz, $5::timestamptz)
  UNION ALL
  SELECT project, tags, cost, input_tokens, output_tokens FROM calls_by_tag_anew($1::integer[], $6::timestamptz, $7::timestamptz)) c
LEFT JOIN LATERAL unnest(c.tags) tag ON true
WHERE c.tags && $8::text[]
GROUP BY 1, 2) groups
WHERE s1 >= $9::numeric
ORDER BY s0 DESC NULLS LAST, d0, d1 LIMIT $10::integer
-- [[1], 2026-03-02T00:00:00Z, 2026-03-05T00:00:00Z, 2026-03-01T22:58:30Z, 2026-03-02T00:00:00Z, 2026-03-05T00:00:00Z, 2026-03-05T01:02:03Z, [beta], 10, 5]
