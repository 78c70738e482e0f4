package io.spanledger.query.export;

import io.spanledger.store.sql.Jdbc;
import io.spanledger.store.sql.Sql;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.UUID;

/** Writes a file into {@code export_parts}. */
final class PartsOutput extends OutputStream {
    private static final int PART_BYTES = 1 << 20;

    private final Connection connection;
    private final UUID export;
    private final ByteBuffer part = ByteBuffer.allocate(PART_BYTES);
    private int parts;
    private long size;

    PartsOutput(Connection connection, UUID export) {
        this.connection = connection;
        this.export = export;
    }

    long size() {
        return size;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, part.remaining());
            part.put(bytes, from + done, count);
            done += count;
            if (!part.hasRemaining()) {
                writePart();
            }
        }
        size += length;
    }

    @Override
    public void close() throws IOException {
        if (part.position() > 0) {
            writePart();
        }
    }

    private void writePart() throws IOException {
        try {
            Jdbc.execute(
                    connection,
                    Sql.of("INSERT INTO export_parts (export, number, bytes) VALUES (:export, :number, :bytes)")
                            .with("export", export)
                            .with("number", parts++)
                            .with("bytes", Arrays.copyOf(part.array(), part.position())));
        } catch (SQLException e) {
            throw new IOException(e);
        }
        part.clear();
    }
}
