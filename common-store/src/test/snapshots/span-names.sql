SELECT s.name,
       s.start_time,
       s.span_id,
       s.trace_id,
       p.id
FROM projects p CROSS JOIN LATERAL (
  SELECT * FROM (SELECT s.* FROM spans s
  WHERE s.project = p.key
  ORDER BY s.start_time DESC FETCH FIRST ($1::bigint) ROWS WITH TIES) s
  ORDER BY s.start_time DESC, s.span_id DESC, s.trace_id DESC LIMIT $2::bigint) s
WHERE p.deleted_at IS NULL AND p.id = $3::text
ORDER BY s.start_time DESC, s.span_id DESC, s.trace_id DESC, p.id COLLATE "C" DESC LIMIT $2::bigint
-- [8, 8, shop]
