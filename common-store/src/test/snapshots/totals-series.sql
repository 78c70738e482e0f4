SELECT * FROM (
SELECT date_bin(make_interval(mins => 60), c.bucket, '1970-01-01T00:00:00Z') AS bucket,
       c.provider AS d0,
       (coalesce(sum(c.cost), 0))::numeric AS s0,
       (round(((greatest(min(c.duration_us_min), least(max(c.duration_us_max), histogram_percentile(histogram_sum(c.duration_us_histogram), 0.95)))) * 0.001)::numeric, 3))::numeric AS s1,
       (round((100 - 100 * (coalesce(sum(c.errors), 0))::numeric / nullif(coalesce(sum(c.calls), 0), 0))::numeric, 4))::numeric AS s2
FROM (
  SELECT project, bucket, provider, cost, duration_us_min, duration_us_max, duration_us_histogram, errors, calls, model, failed FROM calls_by_hour WHERE project = ANY($1::integer[]) AND bucket >= $2::timestamptz AND bucket < $3::timestamptz
  UNION ALL
  SELECT project, bucket, provider, cost, duration_us_min, duration_us_max, duration_us_histogram, errors, calls, model, failed FROM calls_by_minute WHERE project = ANY($1::integer[]) AND bucket >= $4::timestamptz AND bucket < $5::timestamptz
  UNION ALL
  SELECT project, bucket, provider, cost, duration_us_min, duration_us_max, duration_us_histogram, errors, calls, model, failed FROM calls_by_minute_anew($1::integer[], $6::timestamptz, $7::timestamptz)
  UNION ALL
  SELECT project, bucket, provider, cost, duration_us_min, duration_us_max, duration_us_histogram, errors, calls, model, failed FROM calls_by_minute WHERE project = ANY($1::integer[]) AND bucket >= $8::timestamptz AND bucket < $9::timestamptz
  UNION ALL
  SELECT project, bucket, provider, cost, duration_us_min, duration_us_max, duration_us_histogram, errors, calls, model, failed FROM calls_by_minute_anew($1::integer[], $10::timestamptz, $11::timestamptz)) c
WHERE (c.model = ANY($12::text[])
    AND (CASE WHEN c.failed THEN 'error' ELSE 'success' END) = $13::text)
GROUP BY 1, 2) groups
ORDER BY bucket, d0 LIMIT $14::integer
-- [[1], 2026-03-01T23:00:00Z, 2026-03-05T01:00:00Z, 2026-03-01T22:59:00Z, 2026-03-01T23:00:00Z, 2026-03-01T22:58:30Z, 2026-03-01T22:59:00Z, 2026-03-05T01:00:00Z, 2026-03-05T01:02:00Z, 2026-03-05T01:02:00Z, 2026-03-05T01:02:03Z, [a, b], error, 2147483647]
