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
