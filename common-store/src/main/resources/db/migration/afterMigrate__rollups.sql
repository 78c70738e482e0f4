-- The rollups of the ledger: continuous aggregates on TimescaleDB Community, and elsewhere tables of the same shape.
-- It runs at every start, so that a database which gains TimescaleDB later trades the tables in.
--
-- Each rollup also has a function NAME_anew(projects, from, to), which works its rows out from its source. That fills
-- the tables, and answers for the stretches that are stale.
DO $$
DECLARE
    timescale text := (SELECT extnamespace::regnamespace::text FROM pg_extension
                       WHERE extname = 'timescaledb' AND current_setting('timescaledb.license', true) = 'timescale');
    sums text := $sql$
        count(*) AS calls,
        count(*) FILTER (WHERE price_source = 'unpriced') AS unpriced_calls,
        count(*) FILTER (WHERE failed) AS errors,
        sum(input_tokens)::bigint AS input_tokens,
        sum(output_tokens)::bigint AS output_tokens,
        sum(cost) AS cost$sql$;
    details text := $sql$,
        sum(cache_read_tokens)::bigint AS cache_read_tokens,
        sum(cache_write_tokens)::bigint AS cache_write_tokens,
        sum(reasoning_tokens)::bigint AS reasoning_tokens,
        sum(input_cost) AS input_cost,
        sum(output_cost) AS output_cost,
        sum(cache_savings(cache_read_tokens + cache_write_tokens, cache_read_cost + cache_write_cost, rates)) AS cache_savings,
        count(tokens_per_second(output_tokens, duration_us)) AS speed_count,
        sum(tokens_per_second(output_tokens, duration_us)) AS speed_sum$sql$;
    merged text := '';
    measure text;
    rollup record;
    template text := 'SELECT project, %s AS bucket, %s, %s FROM %I %s GROUP BY project, 2, %2$s';
    kind "char";
    created boolean := false;
BEGIN
    PERFORM pg_advisory_xact_lock('change_clock'::regclass::oid::integer, 1);

    FOREACH measure IN ARRAY ARRAY['calls', 'unpriced_calls', 'errors', 'input_tokens', 'output_tokens', 'cost',
        'cache_read_tokens', 'cache_write_tokens', 'reasoning_tokens', 'input_cost', 'output_cost', 'cache_savings',
        'speed_count', 'speed_sum'] LOOP
        merged := merged || format('sum(%1$I)%2$s AS %1$I, ', measure,
                                   CASE WHEN measure ~ '(cost|savings|sum)$' THEN '' ELSE '::bigint' END);
    END LOOP;
    FOREACH measure IN ARRAY ARRAY['duration_us', 'first_token_us'] LOOP
        details := details || format(', count(%1$s) AS %1$s_count, sum(%1$s) AS %1$s_sum, min(%1$s) AS %1$s_min,'
            ' max(%1$s) AS %1$s_max, histogram_packed(array_agg(histogram_entry(%1$s)) FILTER (WHERE %1$s IS NOT NULL))'
            ' AS %1$s_histogram', measure);
        merged := merged || format('sum(%1$s_count)::bigint AS %1$s_count, sum(%1$s_sum) AS %1$s_sum,'
            ' min(%1$s_min) AS %1$s_min, max(%1$s_max) AS %1$s_max, histogram_sum(%1$s_histogram) AS %1$s_histogram, ', measure);
    END LOOP;
    merged := rtrim(merged, ', ');

    FOR rollup IN SELECT * FROM (VALUES
        ('calls_by_minute', '1 minute', 'calls', 'start_time', 'provider, model, environment, failed, error_type', sums || details),
        ('calls_by_hour', '1 hour', 'calls_by_minute', 'bucket', 'provider, model, environment, failed, error_type', merged),
        ('calls_by_day', '1 day', 'calls_by_hour', 'bucket', 'provider, model, environment, failed, error_type', merged),
        ('calls_by_user', '1 day', 'calls', 'start_time', 'environment, user_id, team, department', sums),
        ('calls_by_tag', '1 day', 'calls', 'start_time', 'environment, tags', sums)
    ) AS defined (name, width, source, time_column, dimensions, measures) LOOP
        kind := (SELECT relkind FROM pg_class WHERE oid = to_regclass(rollup.name));
        CONTINUE WHEN kind = 'v' OR (kind = 'r' AND timescale IS NULL);
        created := true;

        -- With its function.
        IF kind IS NOT NULL THEN
            EXECUTE format('DROP TABLE %I CASCADE', rollup.name);
        END IF;
        IF timescale IS NULL THEN
            EXECUTE format('CREATE TABLE %I AS %s WITH NO DATA', rollup.name,
                           format(template, format('date_bin(%L, %I, ''epoch'')', rollup.width, rollup.time_column),
                                  rollup.dimensions, rollup.measures, rollup.source, ''));
        ELSE
            -- A real-time aggregate would hide late rows, and all new ones after a row from the future.
            EXECUTE format('CREATE MATERIALIZED VIEW %I WITH (timescaledb.continuous, timescaledb.materialized_only = true,'
                           ' timescaledb.create_group_indexes = false) AS %s WITH NO DATA', rollup.name,
                           format(template, format('%s.time_bucket(interval %L, %I)', timescale, rollup.width, rollup.time_column),
                                  rollup.dimensions, rollup.measures, rollup.source, ''));
        END IF;
        EXECUTE format('CREATE INDEX ON %I (project, bucket)', rollup.name);
        EXECUTE format('CREATE FUNCTION %I(integer[], timestamptz, timestamptz) RETURNS SETOF %I LANGUAGE sql STABLE PARALLEL SAFE AS %L',
                       rollup.name || '_anew', rollup.name,
                       format(template, format('date_bin(%L, %I, ''epoch'')', rollup.width, rollup.time_column),
                              rollup.dimensions, rollup.measures, rollup.source,
                              format('WHERE project = ANY($1) AND %1$I >= $2 AND %1$I < $3', rollup.time_column)));
    END LOOP;

    IF created THEN
        PERFORM mark_all_stale();
    END IF;
END $$;
