-- Trace ids are uuid and span ids bigint; both are hex outside the database. Durations are microseconds.
-- Tokens and costs follow one convention: input includes the cache, and output includes reasoning.

-- A deleted project keeps its row, so that a batch received before the deletion is recognized and dropped, even if
-- the id is used again.
CREATE TABLE projects (
    key            integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    id             text        NOT NULL,
    name           text        NOT NULL,
    retention_days integer     NOT NULL,
    -- What is received before these times is redacted: 'infinity' while the setting is on, then when it was turned off.
    redact_input_until  timestamptz NOT NULL DEFAULT '-infinity',
    redact_output_until timestamptz NOT NULL DEFAULT '-infinity',
    pseudonym_key  bytea       NOT NULL DEFAULT uuid_send(gen_random_uuid()) || uuid_send(gen_random_uuid()),
    revision       bigint      NOT NULL DEFAULT 0, -- moves when a cached answer must not be given any more
    created_at     timestamptz NOT NULL DEFAULT now(),
    updated_at     timestamptz NOT NULL DEFAULT now(),
    deleted_at     timestamptz,
    purged         boolean     NOT NULL DEFAULT false
);
CREATE UNIQUE INDEX projects_live ON projects (id) WHERE deleted_at IS NULL;
INSERT INTO projects (id, name, retention_days) VALUES ('default', 'Default', 30);

-- Gives a project's key, and keeps it from being deleted until the transaction ends. A row lock would not do: writers
-- whose transactions overlap could hold a deletion off for ever.
CREATE FUNCTION hold_project(wanted text) RETURNS integer LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_advisory_xact_lock_shared('projects'::regclass::oid::integer, hashtext(wanted));
    RETURN (SELECT key FROM projects WHERE id = wanted AND deleted_at IS NULL);
END $$;

-- The summary that lists, filters and sorts read. A writer locks this row before it touches the trace's spans or calls.
CREATE TABLE traces (
    trace_id           uuid        NOT NULL,
    start_time         timestamptz NOT NULL,
    end_time           timestamptz NOT NULL,
    created_at         timestamptz NOT NULL,
    version            bigint      NOT NULL,
    top_span_id        bigint      NOT NULL,
    top_parent_span_id bigint, -- set while the root has not come
    first_token_us     bigint,
    input_tokens       bigint      NOT NULL,
    output_tokens      bigint      NOT NULL,
    cache_read_tokens  bigint      NOT NULL,
    cache_write_tokens bigint      NOT NULL,
    reasoning_tokens   bigint      NOT NULL,
    project            integer     NOT NULL,
    span_count         integer     NOT NULL,
    observation_count  integer     NOT NULL,
    error_count        integer     NOT NULL,
    call_count         integer     NOT NULL,
    unpriced_calls     integer     NOT NULL,
    input_preview      uuid,
    output_preview     uuid,
    cost               numeric     NOT NULL,
    input_cost         numeric     NOT NULL,
    output_cost        numeric     NOT NULL,
    cache_read_cost    numeric     NOT NULL,
    cache_write_cost   numeric     NOT NULL,
    reasoning_cost     numeric     NOT NULL,
    name               text        NOT NULL,
    user_id            text,
    session_id         text,
    team               text,
    department         text,
    environment        text,
    release            text,
    model              text, -- of the dearest call, as are provider and operation
    provider           text,
    operation          text,
    finish_reason      text,
    error_type         text,
    error_message      text,
    models             text[],
    providers          text[],
    tags               text[],
    metadata           jsonb,
    -- The starts of the two previews, so that a page needs no other table. Null if the writer did not have the text.
    input_start        text,
    output_start       text,
    PRIMARY KEY (project, trace_id)
);
ALTER TABLE traces ALTER input_start SET STORAGE EXTERNAL, ALTER output_start SET STORAGE EXTERNAL;
CREATE INDEX traces_by_time ON traces (project, start_time, trace_id);
CREATE INDEX traces_by_user ON traces (project, user_id, start_time) WHERE user_id IS NOT NULL;
CREATE INDEX traces_by_session ON traces (project, session_id, start_time) WHERE session_id IS NOT NULL;
CREATE INDEX traces_by_version ON traces (version);
CREATE INDEX traces_by_cost ON traces (project, cost, trace_id);
CREATE INDEX traces_by_tokens ON traces (project, (input_tokens + output_tokens), trace_id);
CREATE INDEX traces_by_duration ON traces (project, (extract(epoch FROM end_time - start_time) * 1000), trace_id);
CREATE INDEX traces_failed ON traces (project, start_time, trace_id) WHERE error_count > 0;

-- Just enough to list sessions. Their totals are summed when they are read, so a huge one costs the writers nothing.
CREATE TABLE sessions (
    start_time  timestamptz NOT NULL,
    project     integer     NOT NULL,
    session_id  text        NOT NULL,
    user_id     text,
    environment text,
    PRIMARY KEY (project, session_id)
);
CREATE INDEX sessions_by_time ON sessions (project, start_time);
CREATE INDEX sessions_by_user ON sessions (project, user_id, start_time) WHERE user_id IS NOT NULL;

-- "(SELECT wanted)" hides the project from the planner, for the reason that the class Change gives.
CREATE FUNCTION session_heads(wanted integer, ids text[]) RETURNS SETOF sessions LANGUAGE sql STABLE AS $$
    SELECT head.start_time, wanted, id, head.user_id, head.environment FROM unnest(ids) id CROSS JOIN LATERAL (
        SELECT min(start_time) AS start_time,
               (array_agg(user_id ORDER BY start_time, user_id) FILTER (WHERE user_id IS NOT NULL))[1] AS user_id,
               (array_agg(environment ORDER BY start_time, environment) FILTER (WHERE environment IS NOT NULL))[1] AS environment
        FROM (SELECT * FROM traces WHERE project = (SELECT wanted) AND session_id = id ORDER BY start_time LIMIT 20) first) head
$$;

CREATE FUNCTION refresh_sessions(wanted integer, ids text[]) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    known text[];
BEGIN
    -- This locks the rows that are there. The next statement then sees the traces of whoever held them.
    WITH new AS (
        INSERT INTO sessions SELECT coalesce(start_time, now()), project, session_id, user_id, environment
        FROM session_heads(wanted, ids) ORDER BY session_id
        ON CONFLICT (project, session_id) DO UPDATE SET project = wanted WHERE false RETURNING session_id)
    SELECT ARRAY(SELECT unnest(ids) EXCEPT SELECT session_id FROM new) INTO known;
    -- With the join alone, the planner would read every session of the project.
    UPDATE sessions s SET (start_time, user_id, environment) = (h.start_time, h.user_id, h.environment)
    FROM session_heads(wanted, known) h
    WHERE s.project = (SELECT wanted) AND s.session_id = ANY(known) AND s.session_id = h.session_id
        AND h.start_time IS NOT NULL AND s IS DISTINCT FROM h;
    DELETE FROM sessions s WHERE project = (SELECT wanted) AND session_id = ANY(ids)
        AND (SELECT true FROM traces WHERE project = (SELECT wanted) AND session_id = s.session_id LIMIT 1) IS NULL;
END $$;

-- How many traces and sessions start on each day, so that the total of a list costs the same however long it is.
-- Writers only append, and so never wait for each other here.
CREATE TABLE tallies (
    project  integer     NOT NULL,
    day      timestamptz NOT NULL,
    traces   bigint      NOT NULL,
    spans    bigint      NOT NULL, -- of those traces
    sessions bigint      NOT NULL
);
CREATE INDEX tallies_by_day ON tallies (project, day);

CREATE FUNCTION tally() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    counts text := CASE TG_TABLE_NAME WHEN 'traces' THEN 'sum(sign), sum(sign * span_count), 0' ELSE '0, 0, sum(sign)' END;
    changed text := concat_ws(' UNION ALL ',
        CASE WHEN TG_OP <> 'DELETE' THEN 'SELECT 1 AS sign, * FROM new_rows' END,
        CASE WHEN TG_OP <> 'INSERT' THEN 'SELECT -1 AS sign, * FROM old_rows' END);
BEGIN
    -- Most statements fire it for no row, and the one below is planned each time.
    IF TG_OP = 'DELETE' THEN
        PERFORM FROM old_rows LIMIT 1;
    ELSE
        PERFORM FROM new_rows LIMIT 1;
    END IF;
    IF NOT FOUND THEN
        RETURN NULL;
    END IF;
    EXECUTE format('INSERT INTO tallies SELECT project, date_trunc(''day'', start_time, ''UTC''), %1$s FROM (%2$s) changed'
                   ' GROUP BY 1, 2 HAVING (%1$s) <> (0, 0, 0)', counts, changed);
    RETURN NULL;
END $$;

DO $$
DECLARE
    counted text;
BEGIN
    FOREACH counted IN ARRAY ARRAY['traces', 'sessions'] LOOP
        EXECUTE format('CREATE TRIGGER tally_insert AFTER INSERT ON %1$I REFERENCING NEW TABLE new_rows EXECUTE FUNCTION tally();'
                       'CREATE TRIGGER tally_update AFTER UPDATE ON %1$I REFERENCING NEW TABLE new_rows OLD TABLE old_rows EXECUTE FUNCTION tally();'
                       'CREATE TRIGGER tally_delete AFTER DELETE ON %1$I REFERENCING OLD TABLE old_rows EXECUTE FUNCTION tally()', counted);
    END LOOP;
END $$;

-- What each span says by itself. Nothing here depends on other spans, so a row changes only when it is sent again.
CREATE TABLE spans (
    trace_id           uuid        NOT NULL,
    span_id            bigint      NOT NULL,
    start_time         timestamptz NOT NULL,
    end_time           timestamptz NOT NULL,
    received_at        bigint      NOT NULL, -- the receiver's stamp, in nanoseconds: the latest wins
    version            bigint      NOT NULL, -- that of its trace when it was written
    parent_span_id     bigint,
    first_token_us     bigint,
    input_tokens       bigint,
    output_tokens      bigint,
    cache_read_tokens  bigint,
    cache_write_tokens bigint,
    reasoning_tokens   bigint,
    project            integer     NOT NULL,
    size               integer     NOT NULL, -- bytes as sent, so that a reader can bound its memory
    kind               integer     NOT NULL,
    status_code        integer     NOT NULL,
    event_count        integer     NOT NULL,
    link_count         integer     NOT NULL,
    failed             boolean     NOT NULL,
    highlighted        boolean     NOT NULL,
    estimated          boolean     NOT NULL,
    redacted           boolean     NOT NULL,
    resource           uuid        NOT NULL, -- this and the next three are hashes in contents
    scope              uuid        NOT NULL,
    input_preview      uuid,
    output_preview     uuid,
    type               text        NOT NULL,
    name               text        NOT NULL,
    category           text        NOT NULL,
    level              text,
    status_message     text,
    code_version       text,
    framework          text,
    operation          text,
    provider           text,
    request_model      text,
    response_model     text,
    response_id        text,
    finish_reason      text,
    agent_name         text,
    prompt_name        text,
    prompt_version     text,
    error_type         text,
    error_message      text,
    trace_name         text,
    user_id            text,
    session_id         text,
    team               text,
    department         text,
    environment        text,
    release            text,
    other_tokens       jsonb, -- the buckets without a column
    sent_cost          numeric,
    sent_input_cost    numeric,
    tags               text[],
    metadata           jsonb,
    body               bytea       NOT NULL, -- the OTLP span less its long texts, compressed
    -- A hypertable's key must include the time. The lock on the trace keeps the rest of it unique.
    PRIMARY KEY (project, trace_id, span_id, start_time)
);
CREATE INDEX spans_by_time ON spans (project, start_time);
ALTER TABLE spans ALTER body SET STORAGE EXTERNAL;

-- Each distinct text of a project, under the first half of its SHA-256.
CREATE TABLE contents (
    hash    uuid    NOT NULL,
    project integer NOT NULL,
    body    text    NOT NULL,
    PRIMARY KEY (project, hash)
);

-- The contents that each trace uses, in its spans and its log records, for search and for clean-up.
CREATE TABLE trace_contents (
    trace_id uuid    NOT NULL,
    version  bigint  NOT NULL,
    project  integer NOT NULL,
    inputs   uuid[]  NOT NULL,
    outputs  uuid[]  NOT NULL,
    others   uuid[]  NOT NULL,
    PRIMARY KEY (project, trace_id)
);
ALTER TABLE trace_contents
    ALTER inputs SET STORAGE EXTERNAL, ALTER outputs SET STORAGE EXTERNAL, ALTER others SET STORAGE EXTERNAL;
CREATE INDEX trace_contents_by_version ON trace_contents (version);

-- The text index: a Bloom filter of the words in each trace's inputs and outputs.
CREATE TABLE trace_words (
    trace_id uuid    NOT NULL,
    project  integer NOT NULL,
    bits     bytea   NOT NULL,
    PRIMARY KEY (project, trace_id)
) WITH (toast_tuple_target = 8160);
ALTER TABLE trace_words ALTER bits SET STORAGE EXTERNAL;

-- The rows of trace_contents with a lower version than this are in the text index.
CREATE TABLE text_index (position bigint NOT NULL);
INSERT INTO text_index VALUES (0);

CREATE TABLE feedback (
    trace_id   uuid,
    span_id    bigint,
    time       timestamptz NOT NULL,
    created_at timestamptz NOT NULL,
    version    bigint      NOT NULL,
    project    integer     NOT NULL,
    in_span    boolean     NOT NULL, -- it came as an event of its span, and goes when that is replaced
    passed     boolean,
    id         text        NOT NULL,
    kind       text        NOT NULL CHECK (kind IN ('evaluation', 'annotation', 'event')),
    session_id text,
    name       text,
    value      numeric,
    label      text,
    comment    text,
    extra      jsonb,
    PRIMARY KEY (project, id)
);
CREATE INDEX feedback_by_trace ON feedback (project, trace_id);
CREATE INDEX feedback_by_session ON feedback (project, session_id) WHERE session_id IS NOT NULL;
CREATE INDEX feedback_by_time ON feedback (project, time);

-- The traces and sessions that were deleted or have expired. A batch received before a deletion does not bring them
-- back, and a later one does not bill their calls twice.
CREATE TABLE deletions (
    id          uuid        NOT NULL, -- a trace's id, or a hash of a session's
    deleted_at  timestamptz NOT NULL, -- 1970 if it only expired
    recorded_at timestamptz NOT NULL DEFAULT now(),
    project     integer     NOT NULL,
    restating   bigint[], -- the spans that had usage and did not count
    PRIMARY KEY (project, id)
);

-- Contents that have lost a user, and are removed unless they have another. The class ContentSweep has the rules.
CREATE TABLE loose_contents (
    hash    uuid    NOT NULL,
    version bigint  NOT NULL,
    project integer NOT NULL
);
CREATE INDEX loose_contents_by_hash ON loose_contents (project, hash);

CREATE TABLE retention_runs (
    id            uuid PRIMARY KEY     DEFAULT gen_random_uuid(),
    scheduled_for date UNIQUE, -- null if it was asked for
    created_at    timestamptz NOT NULL DEFAULT now(),
    finished_at   timestamptz,
    traces        bigint      NOT NULL DEFAULT 0,
    calls         bigint      NOT NULL DEFAULT 0
);

-- The ledger: one row for each counted model call. It holds no content, and all that pricing needs.
CREATE TABLE calls (
    call_id            uuid        NOT NULL,
    trace_id           uuid,
    span_id            bigint,
    start_time         timestamptz NOT NULL,
    version            bigint      NOT NULL,
    fingerprint        bigint      NOT NULL, -- a hash of the rest, so that a recount rewrites only what changed
    duration_us        bigint      NOT NULL,
    input_tokens       bigint      NOT NULL,
    output_tokens      bigint      NOT NULL,
    cache_read_tokens  bigint      NOT NULL,
    cache_write_tokens bigint      NOT NULL,
    reasoning_tokens   bigint      NOT NULL,
    first_token_us     bigint,
    project            integer     NOT NULL,
    failed             boolean     NOT NULL,
    cost               numeric     NOT NULL, -- 0 when unpriced
    input_cost         numeric     NOT NULL,
    output_cost        numeric     NOT NULL,
    cache_read_cost    numeric     NOT NULL,
    cache_write_cost   numeric     NOT NULL,
    reasoning_cost     numeric     NOT NULL,
    price_source       text        NOT NULL CHECK (price_source IN ('custom', 'sent', 'builtin', 'unpriced')),
    price_name         text,
    rates              jsonb, -- dollars for a million tokens, of each bucket that was charged
    other_tokens       jsonb,
    sent_cost          numeric,
    sent_input_cost    numeric,
    model              text,
    request_model      text,
    provider           text,
    operation          text,
    error_type         text,
    user_id            text,
    session_id         text,
    team               text,
    department         text,
    environment        text,
    release            text,
    tags               text[],
    UNIQUE (project, trace_id, span_id, start_time)
);
CREATE INDEX calls_by_time ON calls (project, start_time);
CREATE INDEX calls_by_version ON calls (version);
CREATE INDEX calls_without_trace ON calls (project, call_id) WHERE trace_id IS NULL;
CREATE INDEX calls_unpriced ON calls (project, start_time) WHERE price_source = 'unpriced';

-- Where the rollups differ from the ledger. Whoever changes a call notes it here in the same transaction, and a reader
-- takes these stretches from the ledger, so every total is exact however far the rollups lag.
CREATE TABLE stale_totals (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    from_time  timestamptz NOT NULL, -- whole minutes, within one day
    to_time    timestamptz NOT NULL,
    noted_at   timestamptz NOT NULL DEFAULT now(),
    project    integer     NOT NULL,
    daily_only boolean     NOT NULL DEFAULT false -- only the sums by user and by tag, which wait for the day's end
);
CREATE INDEX stale_totals_by_time ON stale_totals (project, from_time);

CREATE FUNCTION mark_stale(wanted integer, times timestamptz[]) RETURNS void LANGUAGE sql AS $$
    INSERT INTO stale_totals (project, from_time, to_time)
    SELECT wanted, date_trunc('minute', min(changed), 'UTC'), date_trunc('minute', max(changed), 'UTC') + interval '1 minute'
    FROM unnest(times) changed GROUP BY date_bin('1 hour', changed, 'epoch')
$$;

CREATE FUNCTION mark_all_stale() RETURNS void LANGUAGE sql AS $$
    INSERT INTO stale_totals (project, from_time, to_time)
    SELECT DISTINCT project, day, day + interval '24 hours' FROM calls, date_bin('1 day', start_time, 'epoch') day
$$;

-- What the cached tokens would have cost as plain input, less what they did cost.
CREATE FUNCTION cache_savings(tokens bigint, cost numeric, rates jsonb) RETURNS numeric LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN tokens > 0 THEN round(tokens * (rates -> 'input')::numeric * 0.000001, 12) - cost END;

CREATE FUNCTION tokens_per_second(tokens bigint, micros bigint) RETURNS float8 LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN tokens > 0 AND micros > 0 THEN tokens * 1e6::float8 / micros END;

-- A histogram is an array of entries, each a count above 12 bits that name a bucket. Bucket b stands for 1.02 ^ b, so a
-- value is off by 1% at most. A bucket may have several entries.
CREATE FUNCTION histogram_entry(value bigint) RETURNS bigint LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN 4096 + round(ln(greatest(value, 1)::float8) / ln(1.02::float8))::bigint;

CREATE FUNCTION histogram_regrouped(entries bigint[]) RETURNS bigint[] LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN ARRAY(SELECT sum(entry & -4096)::bigint | (entry & 4095) FROM (SELECT unnest(entries) AS entry) each GROUP BY entry & 4095);

CREATE FUNCTION histogram_packed(entries bigint[]) RETURNS bigint[] LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN cardinality(entries) > 16 THEN histogram_regrouped(entries) ELSE entries END;

-- Each call copies the sum so far, so that is kept short.
CREATE FUNCTION histogram_plus(a bigint[], b bigint[]) RETURNS bigint[] LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
    RETURN CASE WHEN cardinality(a) > 2048 THEN histogram_regrouped(a || b) ELSE a || b END;

CREATE AGGREGATE histogram_sum(bigint[]) (
    sfunc = histogram_plus, combinefunc = histogram_plus, finalfunc = histogram_packed, stype = bigint[], parallel = safe);

-- It interpolates as percentile_cont does.
CREATE FUNCTION histogram_percentile(entries bigint[], fraction float8) RETURNS float8 LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN (SELECT 1.02::float8 ^ min(bucket) FILTER (WHERE upto > floor(rank)) * (1 - min(rank - floor(rank)))
                 + 1.02::float8 ^ min(bucket) FILTER (WHERE upto > ceil(rank)) * min(rank - floor(rank))
            FROM (SELECT entry & 4095 AS bucket,
                         sum((entry >> 12)::float8) OVER (ORDER BY entry & 4095) AS upto,
                         fraction * (sum((entry >> 12)::float8) OVER () - 1) AS rank
                  FROM unnest(entries) entry) ranked);

CREATE TABLE logs (
    id             uuid        NOT NULL, -- a hash of the record
    trace_id       uuid,
    span_id        bigint,
    time           timestamptz NOT NULL,
    received_at    bigint      NOT NULL,
    position       integer     NOT NULL, -- in its batch
    project        integer     NOT NULL,
    severity       integer     NOT NULL,
    size           integer     NOT NULL,
    resource       uuid        NOT NULL, -- from here to others, hashes in contents
    scope          uuid        NOT NULL,
    input_preview  uuid,
    output_preview uuid,
    inputs         uuid[]      NOT NULL,
    outputs        uuid[]      NOT NULL,
    others         uuid[]      NOT NULL,
    body           bytea       NOT NULL, -- in the format of spans.body
    PRIMARY KEY (project, time, id)
);
CREATE INDEX logs_by_trace ON logs (project, trace_id, time) WHERE trace_id IS NOT NULL;
ALTER TABLE logs ALTER body SET STORAGE EXTERNAL;

CREATE TABLE metric_points (
    series      uuid        NOT NULL, -- a hash of name, kind, temporality, resource, scope and attributes
    time        timestamptz NOT NULL,
    start_time  timestamptz NOT NULL, -- 1970 if none was sent
    received_at bigint      NOT NULL,
    value       float8, -- of a distribution, its sum
    count       bigint,
    project     integer     NOT NULL,
    monotonic   boolean     NOT NULL,
    description uuid        NOT NULL, -- this and the next two are hashes in contents
    resource    uuid        NOT NULL,
    scope       uuid        NOT NULL,
    name        text        NOT NULL,
    kind        text        NOT NULL,
    temporality text,
    attributes  jsonb,
    body        bytea       NOT NULL, -- the OTLP data point
    PRIMARY KEY (project, series, time)
);
CREATE INDEX metric_points_by_name ON metric_points (project, name, time);
CREATE INDEX metric_points_by_time ON metric_points (project, time);

-- The prices that operators set.
CREATE TABLE prices (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    project    integer     NOT NULL, -- 0 for all
    list       text, -- the format of the file that it was imported from
    price      jsonb       NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
);

CREATE SEQUENCE price_revision;
SELECT nextval('price_revision');

-- A change of prices waits for the writers that use the old ones, and new writers wait for the change.
CREATE FUNCTION revise_prices() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_advisory_xact_lock('prices'::regclass::oid::integer, 0);
    PERFORM nextval('price_revision');
    RETURN NULL;
END $$;
CREATE TRIGGER revise BEFORE INSERT OR UPDATE OR DELETE ON prices EXECUTE FUNCTION revise_prices();

CREATE FUNCTION hold_prices() RETURNS bigint LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_advisory_xact_lock_shared('prices'::regclass::oid::integer, 0);
    RETURN (SELECT last_value FROM price_revision);
END $$;

CREATE TABLE repricings (
    id            uuid PRIMARY KEY     DEFAULT gen_random_uuid(),
    projects      integer[]   NOT NULL, -- those still to do; the first has been done up to next_time
    from_time     timestamptz NOT NULL,
    to_time       timestamptz NOT NULL,
    next_time     timestamptz NOT NULL,
    calls_changed bigint      NOT NULL DEFAULT 0,
    created_at    timestamptz NOT NULL DEFAULT now(),
    finished_at   timestamptz
);
CREATE INDEX repricings_open ON repricings (created_at) WHERE finished_at IS NULL;

-- Budgets and monitors.
CREATE TABLE rules (
    id             uuid PRIMARY KEY,
    project        integer     NOT NULL, -- 0 for all
    kind           text        NOT NULL CHECK (kind IN ('budget', 'monitor')),
    name           text        NOT NULL,
    scope          jsonb       NOT NULL,
    terms          jsonb       NOT NULL,
    webhook_url    text,
    webhook_secret text        NOT NULL,
    firing         boolean     NOT NULL DEFAULT false,
    created_at     timestamptz NOT NULL DEFAULT now(),
    updated_at     timestamptz NOT NULL DEFAULT now()
);

-- An alert outlives its rule. Its unique key is what makes it fire once, whichever replica sees the cause.
CREATE TABLE alerts (
    id               uuid PRIMARY KEY     DEFAULT gen_random_uuid(),
    rule_id          uuid        NOT NULL,
    period_start     timestamptz NOT NULL,
    triggered_at     timestamptz NOT NULL DEFAULT now(),
    version          bigint      NOT NULL,
    project          integer     NOT NULL,
    kind             text        NOT NULL,
    name             text        NOT NULL,
    metric           text        NOT NULL,
    subject          text        NOT NULL, -- the user, or '' for the whole scope
    threshold        numeric     NOT NULL,
    value            numeric     NOT NULL,
    message          text        NOT NULL,
    webhook_status   text CHECK (webhook_status IN ('pending', 'delivered', 'failed')),
    webhook_attempts integer     NOT NULL DEFAULT 0,
    webhook_due      timestamptz NOT NULL DEFAULT now(),
    webhook_error    text,
    UNIQUE (rule_id, period_start, threshold, subject)
);
CREATE INDEX alerts_by_time ON alerts (project, triggered_at);
CREATE INDEX alerts_by_version ON alerts (version);
CREATE INDEX alerts_to_deliver ON alerts (webhook_due) WHERE webhook_status = 'pending';

CREATE TABLE api_keys (
    id           uuid PRIMARY KEY     DEFAULT gen_random_uuid(),
    hash         bytea       NOT NULL UNIQUE, -- SHA-256: a key is random, so a slow hash would add nothing
    prefix       text        NOT NULL,
    rights       jsonb       NOT NULL,
    name         text        NOT NULL,
    created_by   text        NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT now(),
    expires_at   timestamptz,
    last_used_at timestamptz
);

CREATE TABLE audit_log (
    time       timestamptz NOT NULL,
    id         uuid        NOT NULL,
    project_id text,
    entry      jsonb       NOT NULL,
    PRIMARY KEY (time, id)
);

-- The files are in the database too, so that any replica can serve them.
CREATE TABLE exports (
    id          uuid PRIMARY KEY     DEFAULT gen_random_uuid(),
    request     text        NOT NULL,
    rights      jsonb       NOT NULL, -- of whoever asked, narrowed to the projects in it
    status      text        NOT NULL DEFAULT 'processing'
        CHECK (status IN ('processing', 'completed', 'failed', 'cancelled', 'expired')),
    file_name   text        NOT NULL,
    attempts    integer     NOT NULL DEFAULT 0,
    expected    bigint,
    records     bigint      NOT NULL DEFAULT 0,
    bytes       bigint      NOT NULL DEFAULT 0,
    truncated   boolean     NOT NULL DEFAULT false,
    error       text,
    created_at  timestamptz NOT NULL DEFAULT now(),
    started_at  timestamptz,
    finished_at timestamptz,
    expires_at  timestamptz
);
CREATE INDEX exports_open ON exports (created_at) WHERE status = 'processing';

CREATE TABLE export_parts (
    export uuid    NOT NULL,
    number integer NOT NULL,
    bytes  bytea   NOT NULL,
    PRIMARY KEY (export, number)
);
ALTER TABLE export_parts ALTER bytes SET STORAGE EXTERNAL;

-- ANALYZE runs again and again during a load. It samples as many rows as the highest target of a table asks for, and the
-- planner needs only a rough idea of the columns that are filtered on.
DO $$
DECLARE
    analyzed record;
BEGIN
    FOR analyzed IN
        SELECT attrelid::regclass AS name, string_agg(format('ALTER %I SET STATISTICS %s', attname,
            CASE WHEN atttypid = ANY('{bytea,uuid[]}'::regtype[]) OR attname ~ '^(body|rates)$|_(preview|start)$' THEN 0 ELSE 20 END), ', ') AS changes
        FROM pg_attribute WHERE attnum > 0
            AND attrelid = ANY('{traces,spans,calls,contents,trace_contents,trace_words,logs,metric_points}'::regclass[])
        GROUP BY attrelid
    LOOP
        EXECUTE format('ALTER TABLE %s %s', analyzed.name, analyzed.changes);
    END LOOP;
END $$;

-- The change feed.
--
-- A version is a time in microseconds, from a clock that never goes back. A transaction takes one with begin_change()
-- and stamps it on what it changes. Whoever follows the feed calls change_watermark(), and then, in a later snapshot,
-- reads what has a version below it: no such change can still be uncommitted.

CREATE TABLE tombstones (
    id      uuid    NOT NULL,
    version bigint  NOT NULL,
    project integer NOT NULL,
    kind    text    NOT NULL CHECK (kind IN ('trace', 'call')),
    trace_id uuid -- where a project was deleted, to tell whether a new one of its id has the same trace
);
CREATE INDEX tombstones_by_version ON tombstones (version);

-- Every change with a lower version than this is in the public topics.
CREATE TABLE published (position bigint NOT NULL);
INSERT INTO published VALUES (0);

CREATE VIEW changes AS
    SELECT version, project, 'trace' AS kind, trace_id AS id, false AS removed FROM traces
    UNION ALL SELECT version, project, 'call', call_id, false FROM calls
    UNION ALL SELECT version, project, kind, id, true FROM tombstones;

CREATE SEQUENCE change_clock;

CREATE FUNCTION change_tick() RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
    tick bigint;
BEGIN
    BEGIN
        PERFORM pg_advisory_xact_lock('change_clock'::regclass::oid::integer, 0);
        tick := setval('change_clock',
                greatest(nextval('change_clock'), (extract(epoch FROM clock_timestamp()) * 1000000)::bigint));
        -- Leaving the block by an exception frees the lock at once, and a sequence is not rolled back.
        RAISE SQLSTATE 'SL000';
    EXCEPTION WHEN SQLSTATE 'SL000' THEN
        RETURN tick;
    END;
END $$;

-- Announces the transaction with a lock whose key is a tick, and only then takes its version. A reader that does not
-- see the lock has therefore ticked before that version.
CREATE FUNCTION begin_change() RETURNS bigint LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_advisory_xact_lock_shared(change_tick());
    RETURN change_tick();
END $$;

CREATE FUNCTION change_watermark() RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
    tick bigint := change_tick();
BEGIN
    RETURN least(tick, (
        SELECT min(classid::bigint << 32 | objid::bigint) FROM pg_locks
        WHERE locktype = 'advisory' AND objsubid = 1 AND mode = 'ShareLock'
          AND database = (SELECT oid FROM pg_database WHERE datname = current_database())));
END $$;

CREATE FUNCTION version_time(version bigint) RETURNS timestamptz LANGUAGE sql STABLE
    RETURN timestamptz 'epoch' + version * interval '1 microsecond';
