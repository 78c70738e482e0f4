-- The rollups of the ledger: continuous aggregates on TimescaleDB Community, and elsewhere tables of the same shape.
-- It runs at every start, so that a database which gains TimescaleDB later trades the tables in.
--
-- Each rollup also has a function NAME_anew(projects, from, to), which works its rows out from its source. That fills
-- the tables, and answers for the stretches that are stale.
--
-- To add a column, raise the version, and call mark_all_stale() in a migration. Older rollups are then replaced by empty
-- ones under the same names, and every total comes from the ledger until they are filled. An earlier release that still
-- runs reads and refreshes the new ones, since it names the columns that it reads and fills them through NAME_anew.
DO $$
DECLARE
    version constant integer := 2;
    timescale text := (SELECT extnamespace::regnamespace::text FROM pg_extension
                       WHERE extname = 'timescaledb' AND current_setting('timescaledb.license', true) = 'timescale');
    sums text := $sql$
        count(*) AS calls,
        count(*) FILTER (WHERE price_source = 'unpriced') AS unpriced_calls,
        count(*) FILTER (WHERE price_source <> 'unpriced' AND doubt IS NOT NULL) AS estimated_calls,
        count(*) FILTER (WHERE failed) AS errors,
        sum(input_tokens)::bigint AS input_tokens,
        sum(output_tokens)::bigint AS output_tokens,
        sum(cost) AS cost,
        sum(discount) AS discount$sql$;
    details text := $sql$,
        sum(cache_read_tokens)::bigint AS cache_read_tokens,
        sum(cache_write_tokens)::bigint AS cache_write_tokens,
        sum(reasoning_tokens)::bigint AS reasoning_tokens,
        sum(input_cost) AS input_cost,
        sum(output_cost) AS output_cost,
        sum(cache_savings(cache_read_tokens + cache_write_tokens, cache_read_cost + cache_write_cost, rates)) AS cache_savings,
        sum(web_search_total(items, 'quantity')) AS web_search_sum,
        sum(web_search_total(items, 'amount')) AS web_search_cost,
        count(*) FILTER (WHERE has_other_models(items)) AS other_model_calls,
        count(tokens_per_second(output_tokens, duration_us)) AS speed_count,
        sum(tokens_per_second(output_tokens, duration_us)) AS speed_sum$sql$;
    -- What tells the causes of a change apart. The class SpendStatistics has the same sums.
    causes constant text[] := ARRAY[
        ['uncharged_calls', 'count(*) FILTER (WHERE is_uncharged(price_source, failed, cost))'],
        ['uncharged_input_tokens', '(sum(input_tokens) FILTER (WHERE is_uncharged(price_source, failed, cost)))::bigint'],
        ['uncharged_output_tokens', '(sum(output_tokens) FILTER (WHERE is_uncharged(price_source, failed, cost)))::bigint'],
        ['rated_cache_read_tokens', '(sum(cache_read_tokens) FILTER (WHERE rates IS NOT NULL))::bigint'],
        ['rated_cache_write_tokens', '(sum(cache_write_tokens) FILTER (WHERE rates IS NOT NULL))::bigint'],
        ['cache_read_cost', 'sum(cache_read_cost)'],
        ['cache_write_cost', 'sum(cache_write_cost)'],
        ['input_fee_cost', 'sum(input_cost - items_sum(items, ''input'', ''amount''))'],
        ['output_fee_cost', 'sum(output_cost - items_sum(items, ''output'', ''amount''))'],
        ['fee_quantity_sum', 'sum(items_sum(items, ''fee'', ''quantity''))']];
    cause text[];
    merged text := '';
    measure text;
    rollup record;
    template text := 'SELECT project, %s AS bucket, %s, %s FROM %I %s GROUP BY project, 2, %2$s';
    found_name text;
    kind "char";
    found_version integer;
BEGIN
    PERFORM pg_advisory_xact_lock('change_clock'::regclass::oid::integer, 1);

    kind := (SELECT relkind FROM pg_class WHERE oid = to_regclass('calls_by_minute'));
    found_version := coalesce(
        obj_description(to_regprocedure('calls_by_minute_anew(integer[], timestamptz, timestamptz)'), 'pg_proc'), '1');
    IF found_version >= version AND to_regclass('calls_by_dimension') IS NOT NULL
        AND (kind = 'v' OR (kind = 'r' AND timescale IS NULL)) THEN
        RETURN;
    END IF;

    -- A refresh that is under way would end by clearing marks that the new rollups need.
    PERFORM pg_advisory_xact_lock('stale_totals'::regclass::oid::integer, 0);
    -- Every reader of the rollups has read stale_totals first.
    PERFORM lock_tables('calls, stale_totals');
    -- Each goes before its source, and takes its function along.
    FOREACH found_name IN ARRAY ARRAY['calls_by_dimension', 'calls_by_origin',
        'calls_by_tag', 'calls_by_user', 'calls_by_day', 'calls_by_hour', 'calls_by_minute'] LOOP
        kind := (SELECT relkind FROM pg_class WHERE oid = to_regclass(found_name));
        CONTINUE WHEN kind IS NULL;
        EXECUTE format('DROP %s %I CASCADE', CASE kind WHEN 'v' THEN 'MATERIALIZED VIEW' ELSE 'TABLE' END, found_name);
    END LOOP;

    FOREACH measure IN ARRAY ARRAY['calls', 'unpriced_calls', 'estimated_calls', 'errors', 'input_tokens', 'output_tokens', 'cost',
        'cache_read_tokens', 'cache_write_tokens', 'reasoning_tokens', 'input_cost', 'output_cost', 'cache_savings',
        'web_search_sum', 'web_search_cost', 'other_model_calls',
        'speed_count', 'speed_sum', 'discount'] LOOP
        merged := merged || format('sum(%1$I)%2$s AS %1$I, ', measure,
                                   CASE WHEN measure ~ '(cost|savings|sum|discount)$' THEN '' ELSE '::bigint' END);
    END LOOP;
    FOREACH cause SLICE 1 IN ARRAY causes LOOP
        details := details || format(', %s AS %I', cause[2], cause[1]);
        merged := merged || format('sum(%1$I)%2$s AS %1$I, ', cause[1], CASE WHEN cause[1] ~ '(cost|sum)$' THEN '' ELSE '::bigint' END);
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
        ('calls_by_tag', '1 day', 'calls', 'start_time', 'environment, tags', sums),
        ('calls_by_origin', '1 day', 'calls', 'start_time',
         'environment, service, agent_name, trace_name, prompt_name, prompt_version, service_tier', sums),
        ('calls_by_dimension', '1 day', 'calls', 'start_time', 'environment, dimensions', sums)
    ) AS defined (name, width, source, time_column, dimensions, measures) LOOP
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

    -- The planner expects a group for each call, and would sort by jsonb, which takes twice as long as hashing it.
    ALTER FUNCTION calls_by_dimension_anew SET enable_sort = off;

    EXECUTE format('COMMENT ON FUNCTION calls_by_minute_anew IS %L', version);
    PERFORM mark_all_stale();
END $$;
