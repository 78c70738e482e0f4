-- The state of each background job, so that it survives a restart and every process can report it.
CREATE TABLE job_states (
    name            text PRIMARY KEY,
    next_run_at     timestamptz NOT NULL,
    last_success_at timestamptz,
    last_failure_at timestamptz,
    last_error      text, -- null unless the job is failing
    process         uuid -- which process wrote the row, for a job that runs in every process
);

-- Release 0.1.0 ran retention only if it was up at 03:00, so a database with traces and no run at all is due for one.
INSERT INTO job_states (name, next_run_at)
SELECT 'retention', now() - interval '1 minute'
WHERE EXISTS (SELECT FROM traces) AND NOT EXISTS (SELECT FROM retention_runs);

DROP VIEW changes;
