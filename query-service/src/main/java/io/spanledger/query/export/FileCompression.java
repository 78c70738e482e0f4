package io.spanledger.query.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The compression around a file. */
public enum FileCompression {
    NONE,
    GZIP,
    ZIP;

    OutputStream wrap(OutputStream out, String name) throws IOException {
        if (this != ZIP) {
            return this == GZIP ? new GZIPOutputStream(out, 1 << 16) : out;
        }
        ZipOutputStream zip = new ZipOutputStream(out);
        zip.putNextEntry(new ZipEntry(name));
        return zip;
    }

    String fileName(String plain) {
        return switch (this) {
            case NONE -> plain;
            case GZIP -> plain + ".gz";
            case ZIP -> plain + ".zip";
        };
    }
}
