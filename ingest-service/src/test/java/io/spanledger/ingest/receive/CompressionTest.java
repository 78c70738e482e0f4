package io.spanledger.ingest.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.model.wire.MalformedRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CompressionTest {
    private final MemoryBudget.Lease lease = MemoryBudgetTest.smallBudget().lease();

    @ParameterizedTest
    @CsvSource({",NONE", "identity,NONE", "' GZip ',GZIP", "x-gzip,GZIP", "deflate,DEFLATE"})
    void readsTheHeader(String header, Compression expected) {
        assertThat(Compression.ofHeader(header)).isEqualTo(expected);
    }

    @Test
    void namesAnEncodingThatItDoesNotSupport() {
        assertThatThrownBy(() -> Compression.ofHeader("br"))
                .hasMessage("Content-Encoding br is not supported. Use gzip, deflate or none.");
    }

    @ParameterizedTest
    @EnumSource(names = {"GZIP", "DEFLATE"})
    void restoresABodyOfSeveralChunksAndRefusesATruncatedOne(Compression compression) throws Exception {
        byte[] plain = new byte[200_000];
        new Random(1).nextBytes(plain);
        byte[] body = compress(compression, plain);

        assertThat(compression.decompress(body, lease)).isEqualTo(plain);
        assertThatThrownBy(() -> compression.decompress(Arrays.copyOf(body, 1_000), lease))
                .isInstanceOf(MalformedRequest.class)
                .hasMessageEndingWith("it is truncated.");
    }

    @Test
    void theLimitAppliesAfterDecompression() throws Exception {
        byte[] body = compress(Compression.GZIP, new byte[MemoryBudgetTest.MAX_REQUEST + 1]);

        MemoryBudgetTest.assertRejected(RequestRejected.Kind.TOO_LARGE, () -> Compression.GZIP.decompress(body, lease));
    }

    @Test
    void saysWhenGzipComesWithoutItsHeader() throws Exception {
        byte[] body = compress(Compression.GZIP, new byte[1]);

        assertThatThrownBy(() -> Compression.NONE.decompress(body, lease))
                .hasMessageContaining("does not say 'Content-Encoding: gzip'");
    }

    private static byte[] compress(Compression compression, byte[] plain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out =
                compression == Compression.GZIP ? new GZIPOutputStream(bytes) : new DeflaterOutputStream(bytes)) {
            out.write(plain);
        }
        return bytes.toByteArray();
    }
}
