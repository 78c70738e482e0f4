package io.spanledger.query.read;

import io.spanledger.query.response.Streamed;
import io.spanledger.store.access.Rights;
import io.spanledger.store.feed.ChangeFeed;
import io.spanledger.store.sql.Database;
import jakarta.inject.Singleton;
import java.io.IOException;

/** Opens snapshots under the query time limit. */
@Singleton
public class Snapshots {
    private final Database database;

    public Snapshots(Database database) {
        this.database = database;
    }

    public interface Reader<T> {
        T read(Snapshot snapshot) throws IOException;
    }

    public Snapshot open(Rights rights) {
        return new Snapshot(database.read(), rights);
    }

    /** Makes a response whose lists are read from the snapshot while they are written. */
    public <T> Streamed<T> stream(Rights rights, Reader<T> reader) {
        return sink -> {
            try (Snapshot snapshot = open(rights)) {
                sink.accept(reader.read(snapshot));
            }
        };
    }

    /** Every change with a lower version is in any snapshot that is opened after this. */
    public long watermark() {
        return ChangeFeed.watermark(database);
    }
}
