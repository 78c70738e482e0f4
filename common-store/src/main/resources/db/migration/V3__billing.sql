-- Takes all the locks or none, and tries again, so that a migration neither deadlocks with the services that are still
-- running nor keeps them waiting behind a long read.
CREATE FUNCTION lock_tables(tables text) RETURNS void LANGUAGE plpgsql SET lock_timeout = '200ms' AS $$
BEGIN
    LOOP
        BEGIN
            EXECUTE 'LOCK ' || tables;
            RETURN;
        EXCEPTION WHEN lock_not_available OR deadlock_detected THEN
            PERFORM pg_sleep(0.2);
        END;
    END LOOP;
END $$;

SELECT lock_tables('prices, traces, spans, calls, logs');

-- Release 0.1.0 may still be writing. It copies rows through tables without defaults, so every new column is nullable.

-- What a span says about its price and its counting, beyond the tokens: the class BillingJson has the format.
ALTER TABLE spans ADD billing jsonb;

ALTER TABLE calls
    ADD billing      jsonb, -- the part of spans.billing that the price depends on
    ADD items        jsonb, -- the line items, unless they follow from the tokens and the rates
    ADD doubt        text, -- why the call is unpriced, or else why its cost is an estimate
    ADD framework    text,
    ADD response_key bigint; -- a hash of the response's id
CREATE INDEX calls_in_doubt ON calls (project, start_time) WHERE doubt IS NOT NULL;
CREATE INDEX long_calls ON calls (project, start_time) WHERE duration_us > 30000000;

ALTER TABLE traces ADD estimated_calls integer;

ALTER TABLE logs
    ADD session        uuid, -- a hash of the session of a coding agent's record, which is deleted with the session
    ADD shown_in_trace uuid; -- the trace of the span that was made of the record, unless that is trace_id
CREATE INDEX logs_shown_in_trace ON logs (project, shown_in_trace) WHERE shown_in_trace IS NOT NULL;

-- The whole price, if it has anything that release 0.1.0 would refuse to read in the column price.
ALTER TABLE prices ADD definition jsonb;

-- The last successful fetch of a price list. Its prices have 'url' in prices.list.
CREATE TABLE price_fetch (
    single     boolean PRIMARY KEY DEFAULT true CHECK (single),
    source     uuid        NOT NULL, -- a hash of the URL
    fetched_at timestamptz NOT NULL
);

-- The calls that a gateway or a log record reports, which a span of another trace may describe too. A key is 0 if the
-- call has no such value.
CREATE TABLE reported_calls (
    trace_id     uuid        NOT NULL,
    span_id      bigint      NOT NULL,
    end_time     timestamptz NOT NULL,
    response_key bigint      NOT NULL,
    counts_key   bigint      NOT NULL,
    session_key  bigint      NOT NULL,
    project      integer     NOT NULL,
    reporter     text        NOT NULL,
    PRIMARY KEY (project, trace_id, span_id)
);
CREATE INDEX reported_calls_by_time ON reported_calls (project, end_time);

-- Two spans of different traces that describe one call. Each trace has a row, which goes when that trace goes.
CREATE TABLE call_links (
    trace_id       uuid        NOT NULL,
    span_id        bigint      NOT NULL,
    other_trace_id uuid        NOT NULL,
    other_span_id  bigint      NOT NULL,
    end_time       timestamptz NOT NULL,
    project        integer     NOT NULL,
    counterpart    jsonb, -- what the other trace knows of the call, or null if the call is counted there
    PRIMARY KEY (project, trace_id, span_id, other_trace_id, other_span_id)
);

-- The rollups are about to be replaced by empty ones of version 2. A reader whose snapshot is older than that change
-- must already take every total from the ledger, so the marks are committed first.
SELECT mark_all_stale();
