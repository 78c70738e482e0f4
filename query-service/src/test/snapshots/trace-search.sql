SELECT t.start_time,
       t.trace_id,
       p.id
FROM projects p CROSS JOIN LATERAL (
  SELECT t.* FROM traces t
  WHERE t.project = p.key
    AND (((p.key, t.trace_id) IN (SELECT project, trace_id FROM trace_words WHERE project = ANY(ARRAY(SELECT key FROM projects p WHERE p.deleted_at IS NULL AND p.id = $1::text)) AND get_bit(bits, $2::bigint % (8 * length(bits))) = 1 AND get_bit(bits, $3::bigint % (8 * length(bits))) = 1 AND get_bit(bits, $4::bigint % (8 * length(bits))) = 1 AND get_bit(bits, $5::bigint % (8 * length(bits))) = 1 AND get_bit(bits, $6::bigint % (8 * length(bits))) = 1 UNION ALL SELECT project, trace_id FROM trace_contents WHERE version >= (SELECT position FROM text_index) AND version <= (SELECT 9223372036854775807))) IS TRUE
    AND (SELECT true FROM unnest(((SELECT outputs FROM trace_contents WHERE project = t.project AND trace_id = t.trace_id))) used (hash) WHERE (SELECT body ~ $7::text FROM contents WHERE project = p.key AND hash = used.hash) LIMIT 1))
  ORDER BY t.start_time DESC, t.trace_id DESC LIMIT $8::bigint) t
WHERE p.deleted_at IS NULL AND p.id = $1::text
ORDER BY t.start_time DESC, t.trace_id DESC, p.id COLLATE "C" DESC LIMIT $8::bigint
-- [shop, 835069775, 1978416065, 1522041392, 633520573, 1607087109, (?:^|[^\u0030-\u0039\u0041-\u005a\u0061-\u007a\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u05ff\u0620-\u06d3\u06d5-\u0963\u0966-\u0dff\u10a0-\u10ff\u1200-\u135f\u1c90-\u1fff])[\u0072\u0052][\u0061\u0041][\u0069\u0049][\u006e\u004e](?:$|[^\u0030-\u0039\u0041-\u005a\u0061-\u007a\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u05ff\u0620-\u06d3\u06d5-\u0963\u0966-\u0dff\u10a0-\u10ff\u1200-\u135f\u1c90-\u1fff]), 51]
