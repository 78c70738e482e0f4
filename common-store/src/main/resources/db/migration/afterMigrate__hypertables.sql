-- Runs at every start, so that a database which gains TimescaleDB later, or moves to a server with it, gets hypertables.
DO $$
DECLARE
    home text;
    time_table text;
    time_column text;
BEGIN
    -- Services that start together take turns.
    PERFORM pg_advisory_xact_lock('change_clock'::regclass::oid::integer, 1);

    -- This setting exists only where the server has loaded the library; without that, CREATE EXTENSION is fatal.
    IF current_setting('timescaledb.disable_load', true) IS NULL THEN
        RETURN;
    END IF;
    BEGIN
        CREATE EXTENSION IF NOT EXISTS timescaledb;
    -- Providers refuse in ways of their own, such as Azure with its list of allowed extensions.
    EXCEPTION WHEN OTHERS THEN
        RAISE WARNING 'The timescaledb extension cannot be created, so the tables stay plain: %', SQLERRM;
        RETURN;
    END;

    SELECT extnamespace::regnamespace::text INTO home FROM pg_extension WHERE extname = 'timescaledb';

    -- Retention runs daily, so it can drop a chunk only if that is no longer than a day. But a read may have to plan for
    -- every chunk, so what is kept for months has chunks of a week. The ledger is.
    CREATE OR REPLACE FUNCTION chunk_interval(time_table text) RETURNS interval LANGUAGE sql STABLE AS $function$
        SELECT CASE WHEN time_table = 'calls' OR max(retention_days) > 45 THEN interval '7 days' ELSE interval '1 day' END
        FROM projects WHERE deleted_at IS NULL
    $function$;

    FOREACH time_table IN ARRAY ARRAY['spans', 'calls', 'logs', 'metric_points'] LOOP
        time_column := CASE WHEN time_table IN ('spans', 'calls') THEN 'start_time' ELSE 'time' END;
        IF NOT EXISTS (SELECT FROM timescaledb_information.hypertables
                       WHERE hypertable_schema = current_schema() AND hypertable_name = time_table) THEN
            EXECUTE format('SELECT %1$s.create_hypertable(%2$L, %3$L, chunk_time_interval => chunk_interval(%2$L),'
                           ' create_default_indexes => false, migrate_data => true)', home, time_table, time_column);
        END IF;
        IF current_setting('timescaledb.license') = 'timescale' AND NOT (
            SELECT compression_enabled FROM timescaledb_information.hypertables
            WHERE hypertable_schema = current_schema() AND hypertable_name = time_table) THEN
            -- It would warn that the keys have columns besides these, which only makes a late write slower.
            SET LOCAL client_min_messages = error;
            EXECUTE format('ALTER TABLE %I SET (timescaledb.compress, timescaledb.compress_segmentby = %L,'
                           ' timescaledb.compress_orderby = %L)', time_table,
                           CASE time_table WHEN 'metric_points' THEN 'project, name' ELSE 'project' END, time_column);
        END IF;
    END LOOP;

    -- It applies to new chunks, and leaves any other interval than those two as an operator has set it.
    CREATE OR REPLACE FUNCTION fit_chunk_intervals() RETURNS void LANGUAGE plpgsql AS $function$
    DECLARE
        unfit text;
    BEGIN
        FOR unfit IN
            SELECT hypertable_name FROM timescaledb_information.dimensions
            WHERE hypertable_schema = current_schema() AND hypertable_name IN ('spans', 'logs', 'metric_points')
              AND time_interval IN ('1 day', '7 days') AND time_interval <> chunk_interval(hypertable_name) ORDER BY 1
        LOOP
            PERFORM pg_advisory_xact_lock('change_clock'::regclass::oid::integer, 2);
            EXECUTE format('SELECT %1$s.set_chunk_time_interval(%2$L, chunk_interval(%2$L))',
                           (SELECT extnamespace::regnamespace FROM pg_extension WHERE extname = 'timescaledb'), unfit);
        END LOOP;
    EXCEPTION WHEN OTHERS THEN
        RAISE WARNING 'The chunk interval stays as it is until the next start: %', SQLERRM;
    END $function$;
    PERFORM fit_chunk_intervals();

    -- An import of old traces may follow a longer retention at once.
    IF to_regproc('retention_changed') IS NULL THEN
        CREATE FUNCTION retention_changed() RETURNS trigger LANGUAGE plpgsql AS
            'BEGIN PERFORM fit_chunk_intervals(); RETURN NULL; END';
        CREATE TRIGGER retention_changed AFTER INSERT OR UPDATE OF retention_days, deleted_at ON projects
            EXECUTE FUNCTION retention_changed();
    END IF;
END $$;
