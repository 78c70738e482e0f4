WITH rollup_1 AS MATERIALIZED (
SELECT s.trace_id AS d0, coalesce(sum((CASE WHEN c.price_source <> 'unpriced' THEN c.cost END)), 0)::numeric AS m0, round(percentile_cont(0.95) WITHIN GROUP (ORDER BY (extract(epoch FROM s.end_time - s.start_time) * 1000))::numeric, 12) AS m1
FROM spans s
  LEFT JOIN LATERAL (SELECT * FROM calls WHERE project = s.project AND trace_id = s.trace_id AND span_id = s.span_id AND start_time = s.start_time LIMIT 1) c ON true
  CROSS JOIN projects p
  WHERE s.project = p.key
    AND s.trace_id = ANY(ARRAY(SELECT s.trace_id FROM projects p CROSS JOIN LATERAL (
  SELECT * FROM (SELECT s.* FROM spans s
  WHERE s.project = p.key
  ORDER BY s.start_time DESC FETCH FIRST ($1::bigint) ROWS WITH TIES) s
  ORDER BY s.start_time DESC, s.span_id DESC, s.trace_id DESC LIMIT $2::bigint) s WHERE p.deleted_at IS NULL AND p.id = $3::text)) AND p.deleted_at IS NULL AND p.id = $3::text
GROUP BY 1),
rollup_2 AS MATERIALIZED (
SELECT (coalesce(c.model, s.response_model, s.request_model)) AS d0, coalesce(sum((CASE WHEN c.price_source <> 'unpriced' THEN c.cost END)), 0)::numeric AS m0, round(percentile_cont(0.95) WITHIN GROUP (ORDER BY (extract(epoch FROM s.end_time - s.start_time) * 1000))::numeric, 12) AS m1
FROM spans s
  LEFT JOIN LATERAL (SELECT * FROM calls WHERE project = s.project AND trace_id = s.trace_id AND span_id = s.span_id AND start_time = s.start_time LIMIT 1) c ON true
  CROSS JOIN projects p
  WHERE s.project = p.key AND p.deleted_at IS NULL AND p.id = $3::text
GROUP BY 1)
SELECT rollup_1.m0,
       rollup_1.m1,
       rollup_2.m0,
       rollup_2.m1,
       s.start_time,
       s.span_id,
       s.trace_id,
       p.id
FROM projects p CROSS JOIN LATERAL (
  SELECT * FROM (SELECT s.* FROM spans s
  WHERE s.project = p.key
  ORDER BY s.start_time DESC FETCH FIRST ($1::bigint) ROWS WITH TIES) s
  ORDER BY s.start_time DESC, s.span_id DESC, s.trace_id DESC LIMIT $2::bigint) s
  LEFT JOIN rollup_1 ON rollup_1.d0 = s.trace_id
  LEFT JOIN LATERAL (SELECT * FROM calls WHERE project = s.project AND trace_id = s.trace_id AND span_id = s.span_id AND start_time = s.start_time LIMIT 1) c ON true
  LEFT JOIN rollup_2 ON ARRAY[rollup_2.d0] = ARRAY[(coalesce(c.model, s.response_model, s.request_model))]
WHERE p.deleted_at IS NULL AND p.id = $3::text
ORDER BY s.start_time DESC, s.span_id DESC, s.trace_id DESC, p.id COLLATE "C" DESC LIMIT $2::bigint
-- [8, 8, shop]
