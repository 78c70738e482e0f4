SELECT * FROM (
SELECT date_bin(make_interval(mins => 10080), c.start_time, '1970-01-05T00:00:00Z') AS bucket,
       c.session_id AS d0,
       (count(*))::numeric AS s0,
       (max(NULL::numeric))::numeric AS s1,
       (round((percentile_cont(0.5) WITHIN GROUP (ORDER BY tokens_per_second(c.output_tokens, c.duration_us)))::numeric, 3))::numeric AS s2
FROM (
  SELECT project, start_time, session_id, output_tokens, duration_us FROM calls WHERE project = ANY($1::integer[]) AND start_time >= $2::timestamptz AND start_time < $3::timestamptz) c
GROUP BY 1, 2) groups
ORDER BY bucket, d0 LIMIT $4::integer
-- [[1], 2026-03-01T22:58:30Z, 2026-03-05T01:02:03Z, 2147483647]
