-- What an imported report says of one UTC day. An import is the rows that share an id. The rows of one project, provider
-- and kind do not overlap, and a day is covered once they add up to all of it.
CREATE TABLE invoice_days (
    invoice     uuid        NOT NULL,
    from_time   timestamptz NOT NULL,
    to_time     timestamptz NOT NULL,
    imported_at timestamptz NOT NULL,
    project     integer     NOT NULL, -- 0 for all projects
    fetched     boolean     NOT NULL,
    provider    text        NOT NULL,
    kind        text        NOT NULL,
    format      text        NOT NULL,
    name        text,
    amount      numeric     NOT NULL,
    lines       jsonb       NOT NULL, -- the class ReportLinesJson has the format
    PRIMARY KEY (project, from_time, provider, kind)
);
CREATE INDEX invoice_days_by_invoice ON invoice_days (invoice);

-- Providers list web searches, and the steps that another model served, apart from the model of the call. These take
-- calls.items, which is null for most calls.
CREATE FUNCTION web_search_total(items jsonb, member text) RETURNS numeric
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    total numeric;
BEGIN
    FOR i IN 0 .. coalesce(jsonb_array_length(items -> 'lines'), 0) - 1 LOOP
        IF items -> 'lines' -> i ->> 'unit' = 'web_search' THEN
            total := coalesce(total, 0) + (items -> 'lines' -> i -> member)::numeric;
        END IF;
    END LOOP;
    RETURN total;
END $$;

CREATE FUNCTION has_other_models(items jsonb) RETURNS boolean LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
    RETURN jsonb_path_exists(items, '$.lines[*] ? (@.model != null)');

SELECT lock_tables('calls');
CREATE INDEX calls_with_other_models ON calls (project, start_time) WHERE has_other_models(items);
