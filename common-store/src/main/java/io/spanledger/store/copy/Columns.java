package io.spanledger.store.copy;

import io.spanledger.model.text.Digests;
import io.spanledger.store.sql.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/** The columns of a table, each with the way to get its value from a row of type {@code R}. */
public final class Columns<R> {
    private static final byte[] HEADER =
            Arrays.copyOf(new byte[] {'P', 'G', 'C', 'O', 'P', 'Y', '\n', -1, '\r', '\n'}, 19);
    private static final Sql COPY = Sql.of("COPY :table (:columns) FROM STDIN (FORMAT binary)");
    private static final int FLUSH_BYTES = 128 * 1024;

    private final List<String> names = new ArrayList<>();
    private final List<BiConsumer<R, CopyBuffer>> encoders = new ArrayList<>();

    public Columns<R> add(String name, BiConsumer<R, CopyBuffer> encoder) {
        names.add(name);
        encoders.add(encoder);
        return this;
    }

    /** Adds columns that are made from a part of the row. */
    public <P> Columns<R> addAll(Columns<P> others, Function<R, P> part) {
        List<BiConsumer<P, CopyBuffer>> otherEncoders = List.copyOf(others.encoders);
        names.addAll(others.names);
        encoders.add((row, out) -> encode(otherEncoders, part.apply(row), out));
        return this;
    }

    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    /** Adds some columns, and one with their {@link #fingerprint}. */
    public Columns<R> addFingerprinted(String name, Columns<R> others) {
        List<BiConsumer<R, CopyBuffer>> otherEncoders = List.copyOf(others.encoders);
        names.addAll(others.names);
        return add(name, (row, out) -> out.int8(fingerprint(otherEncoders, row, out)));
    }

    /** A hash of all values of the row. */
    public long fingerprint(R row) {
        return fingerprint(encoders, row, new CopyBuffer());
    }

    public void copy(Connection connection, String table, Collection<R> rows) throws SQLException {
        if (rows.isEmpty()) {
            return;
        }
        Sql command = COPY.with("table", Sql.identifier(table)).with("columns", Sql.columns(names));
        CopyIn copy = connection.unwrap(PGConnection.class).getCopyAPI().copyIn(command.withoutParameters());
        CopyBuffer out = new CopyBuffer();
        try {
            out.reserve(HEADER.length).put(HEADER);
            for (R row : rows) {
                encode(row, out);
                if (out.size() >= FLUSH_BYTES) {
                    copy.writeToCopy(out.array(), 0, out.size());
                    out.clear();
                }
            }
            out.reserve(Short.BYTES).putShort((short) -1);
        } catch (RuntimeException | OutOfMemoryError e) {
            // A connection in the middle of a copy takes no other command, not even a rollback.
            copy.cancelCopy();
            throw e;
        }
        copy.writeToCopy(out.array(), 0, out.size());
        copy.endCopy();
    }

    private void encode(R row, CopyBuffer out) {
        out.reserve(Short.BYTES).putShort((short) names.size());
        encode(encoders, row, out);
    }

    private static <R> void encode(List<BiConsumer<R, CopyBuffer>> encoders, R row, CopyBuffer out) {
        for (int i = 0; i < encoders.size(); i++) {
            encoders.get(i).accept(row, out);
        }
    }

    private static <R> long fingerprint(List<BiConsumer<R, CopyBuffer>> encoders, R row, CopyBuffer out) {
        int start = out.size();
        encode(encoders, row, out);
        return Digests.id(Arrays.copyOfRange(out.array(), start, out.size())).getMostSignificantBits();
    }
}
