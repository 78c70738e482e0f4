SELECT lock_tables('projects, exports, calls');

ALTER TABLE projects
    ADD timezone       text NOT NULL DEFAULT 'UTC',
    ADD expired_traces tstzrange, -- from the first to the last start of the traces that retention has removed
    ADD expired_calls  tstzrange; -- the same for the ledger

-- Release 0.1.0 recorded only when it removed a trace.
UPDATE projects p SET expired_traces = (
    SELECT tstzrange(NULL, max(recorded_at) - p.retention_days * interval '24 hours')
    FROM deletions WHERE project = p.key AND deleted_at = 'epoch' HAVING count(*) > 0);

ALTER TABLE exports
    ADD kind     text   NOT NULL DEFAULT 'traces',
    ADD warnings text[] NOT NULL DEFAULT '{}';

ALTER TABLE calls ADD discount numeric; -- the list cost less the cost, or null if they are equal

CREATE TABLE discounts (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    project    integer     NOT NULL, -- 0 for all
    percent    numeric     NOT NULL,
    provider   text,
    model      text,
    valid_from timestamptz,
    valid_to   timestamptz,
    created_at timestamptz NOT NULL DEFAULT now(),
    CHECK (valid_from < valid_to)
);
CREATE TRIGGER revise BEFORE INSERT OR UPDATE OR DELETE ON discounts EXECUTE FUNCTION revise_prices();
