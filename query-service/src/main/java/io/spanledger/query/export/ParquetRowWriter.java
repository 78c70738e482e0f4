package io.spanledger.query.export;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.money.Money;
import io.spanledger.model.otlp.Times;
import io.spanledger.query.response.ApiJson;
import io.spanledger.query.response.RowColumn;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Typed columns: money stays decimal, and times are timestamps. Row groups are small, since each is held in memory. */
final class ParquetRowWriter implements ExportFormat.RowWriter {
    private static final int DECIMAL_BYTES = 16;

    private final List<RowColumn> columns;
    private final MessageType schema;
    private final ParquetWriter<Group> file;

    ParquetRowWriter(OutputStream out, List<RowColumn> columns) throws IOException {
        this.columns = columns;
        schema = new MessageType(
                "trace", columns.stream().map(ParquetRowWriter::type).toList());
        file = ExampleParquetWriter.builder(new Destination(out))
                .withConf(new PlainParquetConfiguration())
                .withType(schema)
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withRowGroupSize(16L << 20)
                .withMinRowCountForPageSizeCheck(1)
                .withMaxRowCountForPageSizeCheck(8)
                .build();
    }

    @Override
    public void write(ObjectNode row) throws IOException {
        Group group = new SimpleGroup(schema);
        for (int i = 0; i < columns.size(); i++) {
            JsonNode value = columns.get(i).of(row);
            if (value.isNull() || value.isMissingNode()) {
                continue;
            }
            switch (columns.get(i).type()) {
                case INTEGER -> group.add(i, value.asLong());
                case BOOLEAN -> group.add(i, value.asBoolean());
                case TIME -> group.add(i, Times.micros(Instant.parse(value.asText())));
                case DECIMAL -> group.add(i, decimal(value.decimalValue()));
                case TEXTS -> {
                    Group list = group.addGroup(i);
                    value.forEach(item -> list.addGroup(0).add(0, item.asText()));
                }
                case OBJECT, JSON -> group.add(i, ApiJson.text(value));
                default -> group.add(i, value.asText());
            }
        }
        file.write(group);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private static Type type(RowColumn column) {
        String name = column.name();
        return switch (column.type()) {
            case INTEGER -> Types.optional(PrimitiveTypeName.INT64).named(name);
            case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN).named(name);
            case TIME ->
                Types.optional(PrimitiveTypeName.INT64)
                        .as(LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MICROS))
                        .named(name);
            case DECIMAL ->
                Types.optional(PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY)
                        .length(DECIMAL_BYTES)
                        .as(LogicalTypeAnnotation.decimalType(Money.SCALE, 38))
                        .named(name);
            case TEXTS ->
                Types.optionalList()
                        .requiredElement(PrimitiveTypeName.BINARY)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(name);
            case OBJECT, JSON ->
                Types.optional(PrimitiveTypeName.BINARY)
                        .as(LogicalTypeAnnotation.jsonType())
                        .named(name);
            default ->
                Types.optional(PrimitiveTypeName.BINARY)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(name);
        };
    }

    private static Binary decimal(BigDecimal number) {
        BigInteger digits = Money.round(number).unscaledValue();
        return Binary.fromConstantByteArray(ByteBuffer.allocate(DECIMAL_BYTES)
                .putLong(digits.shiftRight(Long.SIZE).longValue())
                .putLong(digits.longValue())
                .array());
    }

    private static final class Destination extends PositionOutputStream implements OutputFile {
        private final OutputStream out;
        private long position;

        Destination(OutputStream out) {
            this.out = out;
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public void write(int one) throws IOException {
            out.write(one);
            position++;
        }

        @Override
        public void write(byte[] bytes, int from, int length) throws IOException {
            out.write(bytes, from, length);
            position += length;
        }

        @Override
        public void close() throws IOException {
            out.close();
        }

        @Override
        public PositionOutputStream create(long blockSize) {
            return this;
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSize) {
            return this;
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
