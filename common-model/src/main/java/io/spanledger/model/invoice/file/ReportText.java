package io.spanledger.model.invoice.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.spanledger.model.invoice.InvalidReport;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Map;

/** Turns a file's bytes into text. */
public final class ReportText {
    /** The first bytes of files that people may take for a report. */
    private static final Map<String, String> BINARY_FILES = Map.of(
            "PK\3\4", "a workbook or a ZIP archive. Save or unpack it as CSV",
            "\u00d0\u00cf\21\u00e0", "a workbook. Save it as CSV",
            "\37\u008b", "compressed with gzip. Unpack it first",
            "PAR1", "in the Parquet format. Export it as CSV",
            "%PDF", "a PDF. Export the provider's cost report as CSV or JSON");

    private ReportText() {}

    public static String of(byte[] file) {
        String start = new String(file, 0, Math.min(file.length, 4), ISO_8859_1);
        BINARY_FILES.forEach((signature, what) -> {
            if (start.startsWith(signature)) {
                throw new InvalidReport("The file is " + what);
            }
        });
        String text = decode(file, start);
        text = text.startsWith("\ufeff") ? text.substring(1) : text;
        if (text.isBlank()) {
            throw new InvalidReport("The file is empty");
        }
        return text;
    }

    private static String decode(byte[] file, String start) {
        if (start.startsWith("\u00ff\u00fe") || start.indexOf(0) == 1) {
            return new String(file, UTF_16LE);
        }
        if (start.startsWith("\u00fe\u00ff") || start.indexOf(0) == 0) {
            return new String(file, UTF_16BE);
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(file)).toString();
        } catch (CharacterCodingException notUtf8) {
            // Excel's default. Dates, numbers and model names are ASCII, so another code page changes no figure.
            return new String(file, Charset.forName("windows-1252"));
        }
    }
}
