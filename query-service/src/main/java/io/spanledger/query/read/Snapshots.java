package io.spanledger.query.read;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.access.Access;
import io.spanledger.query.response.Streamed;
import io.spanledger.store.access.Rights;
import io.spanledger.store.feed.ChangeFeed;
import io.spanledger.store.sql.Database;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.util.Map;

/** Opens snapshots under the query time limit. */
@Singleton
public class Snapshots {
    private final Database database;

    private final Access access;

    Snapshots(Database database, Access access) {
        this.access = access;
        this.database = database;
    }

    /** Writes the members of a reply. What it throws before it has written much becomes the reply instead. */
    public interface Reply {
        void write(Snapshot snapshot, JsonGenerator json) throws IOException;
    }

    /** For the caller of the request in hand. */
    public Snapshot open() {
        return open(access.rights());
    }

    public Snapshot open(Rights rights) {
        return new Snapshot(database.read(), rights);
    }

    /** Every change with a lower version is in any snapshot that is opened after this. */
    public long watermark() {
        return ChangeFeed.watermark(database);
    }

    /** Makes a response whose lists are read from the snapshot while they are written. */
    public <T> Streamed<T> stream(Rights rights, Reader<T> reader) {
        return sink -> {
            try (Snapshot snapshot = open(rights)) {
                sink.accept(reader.read(snapshot));
            }
        };
    }

    public interface Reader<T> {
        T read(Snapshot snapshot) throws IOException;
    }

    /** A JSON object that may be larger than the heap. */
    public StreamingOutput stream(Reply reply) {
        Rights rights = access.rights();
        return out -> {
            try (Snapshot snapshot = open(rights)) {
                // It is not closed after a failure: that would complete the JSON, and pass a part off as the whole.
                JsonGenerator json = Json.MAPPER
                        .createGenerator(out)
                        .disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM)
                        .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
                json.writeStartObject();
                reply.write(snapshot, json);
                json.writeEndObject();
                json.close();
            }
        };
    }

    public static void writeMembers(JsonGenerator json, ObjectNode object) throws IOException {
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            json.writeObjectField(member.getKey(), member.getValue());
        }
    }
}
