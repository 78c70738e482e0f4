package io.spanledger.query.export;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.query.response.ApiJson;
import io.spanledger.query.response.RowColumn;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A format of export files. To add one, write a {@code @Singleton} class that implements this. */
interface ExportFormat {
    /** The value of {@code format} in a request. */
    String name();

    default String fileEnding() {
        return name();
    }

    default boolean canWrite(ExportKind kind) {
        return true;
    }

    RowWriter open(OutputStream out, List<RowColumn> columns) throws IOException;

    /** Takes the rows of one file. Closing it completes the file and closes the stream. */
    interface RowWriter extends Closeable {
        /** A member may be a list that is read only when {@link ApiJson} writes it. */
        void write(ObjectNode row) throws IOException;
    }
}
