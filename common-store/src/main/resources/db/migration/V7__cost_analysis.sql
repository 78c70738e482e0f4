SELECT lock_tables('alerts');

-- What moved the spend most, in the alert of an anomaly, as JSON.
ALTER TABLE alerts ADD driver text;

-- The rollups keep fees apart from tokens with these. Each takes calls.items, which is null for tokens alone.
CREATE FUNCTION token_side(line jsonb) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN line ->> 'model' IS NOT NULL THEN 'fee'
                WHEN line ->> 'unit' ~ '^(input|cache_read|cache_write)(_(audio|image|video|1h))?$' THEN 'input'
                WHEN line ->> 'unit' ~ '^(output(_(audio|image|video))?|reasoning)$' THEN 'output'
                ELSE 'fee' END;

CREATE FUNCTION items_sum(items jsonb, side text, member text) RETURNS numeric LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
    RETURN (SELECT coalesce(sum((line -> member)::numeric), 0) FROM jsonb_array_elements(items -> 'lines') line
            WHERE token_side(line) = side);

CREATE FUNCTION is_uncharged(price_source text, failed boolean, cost numeric) RETURNS boolean
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN price_source = 'unpriced' OR (failed AND cost = 0);
