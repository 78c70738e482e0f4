SELECT lock_tables('traces, sessions, logs, trace_contents, trace_words, loose_contents');

-- A large trace that still gets spans. A batch counts only the spans that its own are related to, and leaves the rest for later.
CREATE TABLE growing_traces (
    trace_id       uuid        NOT NULL,
    version        bigint      NOT NULL, -- of the trace. If that has another, deciding_spans and span_keys are out of date
    changed_at     timestamptz NOT NULL DEFAULT now(),
    caught_up_at   timestamptz NOT NULL DEFAULT 'epoch',
    due            timestamptz, -- when to catch up; null if nothing is left
    project        integer     NOT NULL,
    deciding_spans bigint[]    NOT NULL,
    -- What has come since it caught up, and is neither in trace_contents nor in the text index.
    inputs         uuid[]      NOT NULL DEFAULT '{}',
    outputs        uuid[]      NOT NULL DEFAULT '{}',
    others         uuid[]      NOT NULL DEFAULT '{}',
    span_names     text[]      NOT NULL DEFAULT '{}',
    PRIMARY KEY (project, trace_id)
);
ALTER TABLE growing_traces
    ALTER inputs SET STORAGE EXTERNAL, ALTER outputs SET STORAGE EXTERNAL, ALTER others SET STORAGE EXTERNAL;

-- The record SpanLookupKey, for the spans of those traces.
CREATE TABLE span_keys (
    trace_id uuid    NOT NULL,
    key      bigint  NOT NULL,
    from_us  bigint  NOT NULL,
    to_us    bigint  NOT NULL,
    span_id  bigint  NOT NULL,
    project  integer NOT NULL
);
CREATE INDEX span_keys_by_key ON span_keys (project, trace_id, key, to_us);

-- Such a batch sets diagnosed_version to minus its version.
CREATE INDEX traces_diagnosed_in_part ON traces (project, start_time, trace_id) WHERE diagnosed_version < 0;

-- A content that a growing trace uses is no candidate for removal, whoever sweeps: release 0.1.0 may, during a rollout.
CREATE FUNCTION keep_deferred_contents() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    growing record;
BEGIN
    FOR growing IN SELECT project, inputs || outputs || others AS used FROM growing_traces
                   WHERE due IS NOT NULL AND project IN (SELECT project FROM new_rows)
    LOOP
        EXECUTE 'DELETE FROM loose_contents WHERE project = $1 AND hash = ANY($2)' USING growing.project, growing.used;
    END LOOP;
    RETURN NULL;
END $$;
CREATE TRIGGER keep_deferred_contents AFTER INSERT ON loose_contents
    REFERENCING NEW TABLE new_rows EXECUTE FUNCTION keep_deferred_contents();

-- The upper level of the text index: which words occur in a block of a few hundred traces or log records. Every trace that has a
-- Bloom filter is in a block, and so is every log record. A trace that changes joins another, and stays in the first too.
CREATE TABLE word_blocks (
    id        bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    from_time timestamptz, -- this, to_time and times are only of log records
    to_time   timestamptz,
    project   integer NOT NULL,
    size      integer NOT NULL,
    of_logs   boolean NOT NULL,
    outdated  boolean NOT NULL DEFAULT false, -- its traces' Bloom filters are of an earlier release, and lack names and errors
    members   uuid[]  NOT NULL,
    times     timestamptz[],
    words     integer[] -- the class BlockWords has the format. Null while the block waits to be indexed, and may have any word
) WITH (toast_tuple_target = 256);
ALTER TABLE word_blocks
    ALTER members SET STORAGE EXTERNAL, ALTER times SET STORAGE EXTERNAL, ALTER words SET STORAGE EXTERNAL,
    ALTER members SET STATISTICS 0, ALTER times SET STATISTICS 0, ALTER words SET STATISTICS 0;

-- Left to itself, the planner would rather scan this small table, and read every block's words.
CREATE FUNCTION blocks_with_words(wanted integer[], projects integer[], most integer) RETURNS TABLE (id bigint, size integer)
    LANGUAGE sql STABLE SET enable_seqscan = off ROWS 20
    AS 'SELECT id, size FROM (SELECT id, project, size FROM word_blocks WHERE words @> wanted OFFSET 0) found
        WHERE project = ANY(projects) LIMIT most';

-- The words of a deleted trace go at once, and those of the rest of its block are indexed again.
CREATE FUNCTION remove_from_word_blocks() RETURNS trigger LANGUAGE plpgsql SET enable_seqscan = off AS $$
DECLARE
    gone record;
BEGIN
    FOR gone IN SELECT project, array_agg(trace_id) AS ids FROM old_rows GROUP BY project LOOP
        UPDATE word_blocks b SET words = NULL, (members, size) = (
            SELECT coalesce(array_agg(member), '{}'), count(*) FROM (SELECT unnest(b.members) EXCEPT SELECT unnest(gone.ids)) rest (member))
        WHERE b.project + 0 = gone.project AND b.id = ANY(ARRAY(SELECT id FROM word_blocks WHERE NOT of_logs AND members && gone.ids));
    END LOOP;
    RETURN NULL;
END $$;

-- During a rollout, release 0.1.0 writes Bloom filters, whose length is 1 or even, and log records, and knows no blocks.
CREATE FUNCTION queue_old_filter() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO word_blocks (project, size, of_logs, outdated, members) VALUES (NEW.project, 1, false, true, ARRAY[NEW.trace_id]);
    RETURN NULL;
END $$;

CREATE FUNCTION queue_old_log() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO word_blocks (project, size, of_logs, members, times, from_time, to_time)
    VALUES (NEW.project, 1, true, ARRAY[NEW.id], ARRAY[NEW.time], NEW.time, NEW.time);
    RETURN NULL;
END $$;

ALTER TABLE logs ADD in_word_block boolean; -- null unless its writer has put it into one

CREATE TRIGGER remove_from_word_blocks AFTER DELETE ON trace_contents
    REFERENCING OLD TABLE old_rows EXECUTE FUNCTION remove_from_word_blocks();
CREATE TRIGGER queue_old_filter AFTER INSERT OR UPDATE ON trace_words
    FOR EACH ROW WHEN (length(NEW.bits) % 2 = 0 OR length(NEW.bits) = 1) EXECUTE FUNCTION queue_old_filter();
CREATE TRIGGER queue_old_log AFTER INSERT ON logs
    FOR EACH ROW WHEN (NEW.in_word_block IS NULL) EXECUTE FUNCTION queue_old_log();

INSERT INTO word_blocks (project, size, of_logs, outdated, members)
SELECT project, count(*), false, true, array_agg(trace_id)
FROM (SELECT project, trace_id, (row_number() OVER (PARTITION BY project ORDER BY version) - 1) / 512 AS block FROM trace_contents) numbered
GROUP BY project, block;

INSERT INTO word_blocks (project, size, of_logs, members, times, from_time, to_time)
SELECT project, count(*), true, array_agg(id), array_agg(time), min(time), max(time)
FROM (SELECT project, id, time, (row_number() OVER (PARTITION BY project ORDER BY time) - 1) / 128 AS block FROM logs) numbered
GROUP BY project, block;

CREATE INDEX word_blocks_by_word ON word_blocks USING gin (words) WHERE words IS NOT NULL;
CREATE INDEX word_blocks_by_trace ON word_blocks USING gin (members) WHERE NOT of_logs;
CREATE INDEX word_blocks_by_time ON word_blocks (project, of_logs, from_time);
CREATE INDEX word_blocks_waiting ON word_blocks (project, of_logs, id) WHERE words IS NULL;

-- Replicas divide the change feed by a hash of each row's id. A follower has a row here for each slice, and is named by
-- its one-row table, whose position is that of its slowest slice. The class FeedFollower has the rules.
CREATE TABLE feed_slices (
    position bigint  NOT NULL,
    slice    integer NOT NULL,
    follower text    NOT NULL,
    PRIMARY KEY (follower, slice)
);

-- A position that is set back takes every slice with it. So does one that release 0.1.0 moves, which knows no slices.
CREATE FUNCTION move_feed_slices() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    UPDATE feed_slices SET position = new.position
    WHERE follower = TG_TABLE_NAME AND (new.position <= old.position OR position < new.position);
    RETURN NULL;
END $$;

DO $$
DECLARE
    follower text;
BEGIN
    FOREACH follower IN ARRAY ARRAY['published', 'text_index', 'attribute_index'] LOOP
        EXECUTE format('CREATE TRIGGER move_slices AFTER UPDATE OF position ON %1$I FOR EACH ROW EXECUTE FUNCTION move_feed_slices();'
                       'INSERT INTO feed_slices SELECT position, slice, %1$L FROM %1$I, generate_series(0, 15) slice', follower);
    END LOOP;
END $$;

-- What is left to do for the rows of a chunk that retention has dropped. The class ExpiryQueue has the rules.
CREATE TABLE expiry_queue (
    id       uuid        NOT NULL,
    trace_id uuid, -- of a call
    time     timestamptz NOT NULL, -- about that of the dropped row, so that a batch stays within a short range
    cutoff   timestamptz, -- of a trace: it goes if it ended before this
    project  integer     NOT NULL,
    kind     text        NOT NULL CHECK (kind IN ('trace', 'content', 'call'))
);
CREATE INDEX expiry_queue_by_time ON expiry_queue (project, kind, time);

-- One function for each trigger, so that its statement is planned once and not for every batch.
DO $$
DECLARE
    counted text;
    counts  text;
    change  record;
BEGIN
    FOR counted, counts IN VALUES ('traces', 'sum(sign), sum(sign * span_count), 0'), ('sessions', '0, 0, sum(sign)') LOOP
        FOR change IN SELECT * FROM (VALUES
            ('insert', 'NEW TABLE new_rows', 'SELECT 1 AS sign, * FROM new_rows'),
            ('update', 'NEW TABLE new_rows OLD TABLE old_rows', 'SELECT 1 AS sign, * FROM new_rows UNION ALL SELECT -1, * FROM old_rows'),
            ('delete', 'OLD TABLE old_rows', 'SELECT -1 AS sign, * FROM old_rows')) kinds (event, tables, rows)
        LOOP
            EXECUTE format($create$
                CREATE FUNCTION tally_%1$s_%2$s() RETURNS trigger LANGUAGE plpgsql AS $body$
                BEGIN
                    INSERT INTO tallies SELECT project, date_trunc('day', start_time, 'UTC'), %3$s FROM (%5$s) changed
                    GROUP BY 1, 2 HAVING (%3$s) <> (0, 0, 0);
                    RETURN NULL;
                END $body$;
                CREATE OR REPLACE TRIGGER tally_%2$s AFTER %2$s ON %1$I REFERENCING %4$s EXECUTE FUNCTION tally_%1$s_%2$s()
                $create$, counted, change.event, counts, change.tables, change.rows);
        END LOOP;
    END LOOP;
END $$;
DROP FUNCTION tally;
