package io.spanledger.standalone.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * A request, and the response that a release gave.
 *
 * @param response its {@code status}, {@code headers} and {@code body}, with a {@link Shape} for each value that varies
 */
record Exchange(int number, Request request, ObjectNode response) {
    static List<Exchange> read(Path file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return Json.MAPPER
                    .readerFor(Exchange.class)
                    .<Exchange>readValues(in)
                    .readAll();
        }
    }

    /** Refuses to replace a recording. */
    static void write(List<Exchange> exchanges, Path file) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW))) {
            for (Exchange exchange : exchanges) {
                out.write((Json.text(exchange) + "\n").getBytes(UTF_8));
            }
        }
    }
}
