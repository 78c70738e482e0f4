SELECT NULL::numeric,
       NULL::text,
       (((SELECT jsonb_object_agg(key, value) FROM jsonb_each(t.metadata) WHERE length(value::text) < 96 AND key !~* $1::text AND value::text !~* $1::text)))::text,
       t.start_time,
       t.trace_id,
       p.id
FROM projects p CROSS JOIN LATERAL (
  SELECT t.* FROM traces t
  WHERE t.project = p.key
    AND ((CASE ((SELECT jsonb_object_agg(key, value) FROM jsonb_each(t.metadata) WHERE length(value::text) < 96 AND key !~* $1::text AND value::text !~* $1::text) ->> $2::text) WHEN 'true' THEN true WHEN 'false' THEN false END) = $3::boolean
    AND EXISTS (SELECT FROM spans s WHERE s.project = t.project AND s.trace_id = t.trace_id AND (((SELECT jsonb_object_agg(key, value) FROM jsonb_each(s.metadata) WHERE length(value::text) < 96 AND key !~* $1::text AND value::text !~* $1::text) ->> $4::text)) IS NOT NULL))
  ORDER BY t.start_time DESC, t.trace_id DESC LIMIT $5::bigint) t
WHERE p.deleted_at IS NULL AND p.id = ANY($6::text[])
ORDER BY t.start_time DESC, t.trace_id DESC, p.id COLLATE "C" DESC LIMIT $5::bigint
-- [cost|price, n, true, tier, 51, [shop, blog]]
