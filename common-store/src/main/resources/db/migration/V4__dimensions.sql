SELECT lock_tables('projects, rules, traces, spans, calls, stale_totals');

-- A project's own dimensions: a list of objects with a name and attributes.
ALTER TABLE projects ADD dimensions jsonb;

-- The column dimensions has the values of those by name, and is null without any.
ALTER TABLE spans
    ADD service    text, -- only of a span that may be a model call
    ADD dimensions jsonb;

ALTER TABLE traces ADD dimensions jsonb;

ALTER TABLE calls
    ADD service        text,
    ADD agent_name     text,
    ADD trace_name     text,
    ADD prompt_name    text,
    ADD prompt_version text,
    ADD service_tier   text, -- null for the standard tier
    ADD dimensions     jsonb,
    -- The version that the backfill last gave the call, and the one before any backfill. Its span has not changed by that.
    ADD backfill_version        bigint,
    ADD version_before_backfill bigint;

-- The calls that release 0.1.0 wrote, before the upgrade or during the rollout. No other call enters this index.
CREATE INDEX calls_without_dimensions ON calls (project, version) WHERE trace_name IS NULL AND trace_id IS NOT NULL;

-- The latest pass over a project's traces, newest first, that fills in the dimensions from their spans.
CREATE TABLE dimension_backfills (
    id           uuid        NOT NULL DEFAULT gen_random_uuid(), -- another one for each pass
    last_trace   uuid        NOT NULL DEFAULT 'ffffffff-ffff-ffff-ffff-ffffffffffff',
    last_start   timestamptz NOT NULL DEFAULT 'infinity',
    since        timestamptz NOT NULL DEFAULT '-infinity', -- older traces are left alone
    version      bigint      NOT NULL DEFAULT 0, -- release 0.1.0's calls below this version need no further pass
    traces_done  bigint      NOT NULL DEFAULT 0,
    traces_total bigint, -- null until the job has taken it up
    project      integer PRIMARY KEY,
    finished     boolean     NOT NULL DEFAULT false
);

-- Release 0.1.0 clears stale_totals without refreshing the rollups that it does not know. Its days are kept here, and
-- count as stale until this release has refreshed them.
CREATE TABLE unrefreshed_days (
    day     timestamptz NOT NULL,
    project integer     NOT NULL,
    PRIMARY KEY (project, day)
);

CREATE FUNCTION note_unrefreshed_days() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO unrefreshed_days SELECT DISTINCT date_bin('1 day', from_time, 'epoch'), project FROM cleared
    ON CONFLICT DO NOTHING;
    RETURN NULL;
END $$;

CREATE TRIGGER note_unrefreshed_days AFTER DELETE ON stale_totals REFERENCING OLD TABLE AS cleared
    FOR EACH STATEMENT EXECUTE FUNCTION note_unrefreshed_days();

-- Release 0.1.0 does not see a rule whose kind has this suffix. It would misread its scope or its terms.
ALTER TABLE rules
    DROP CONSTRAINT rules_kind_check,
    ADD CHECK (kind IN ('budget', 'monitor', 'budget:2', 'monitor:2'));
