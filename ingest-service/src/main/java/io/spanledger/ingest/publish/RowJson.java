package io.spanledger.ingest.publish;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import io.spanledger.model.text.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/**
 * Writes the rows of a result as JSON objects, with a member for each column. The database could, but at twice the
 * cost, and it is the part that cannot be replicated.
 */
final class RowJson {
    private static final DateTimeFormatter TIME =
            new DateTimeFormatterBuilder().appendInstant(6).toFormatter(Locale.ROOT);

    private final int firstColumn;
    private final List<Member> members = new ArrayList<>();
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    /** Serves the rows of one query, and leaves out the columns before {@code firstColumn}. */
    RowJson(int firstColumn) {
        this.firstColumn = firstColumn;
    }

    private record Member(SerializableString name, int column, int type) {}

    byte[] write(ResultSet row) throws SQLException {
        if (members.isEmpty()) {
            ResultSetMetaData columns = row.getMetaData();
            for (int column = firstColumn; column <= columns.getColumnCount(); column++) {
                members.add(new Member(
                        new SerializedString(columns.getColumnLabel(column)), column, columns.getColumnType(column)));
            }
        }
        out.reset();
        try (JsonGenerator json = Json.MAPPER.createGenerator(out)) {
            json.writeStartObject();
            for (Member member : members) {
                json.writeFieldName(member.name());
                writeValue(row, member.column(), member.type(), json);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** The tables keep an empty list or object as NULL. Bytes are ids. */
    private static void writeValue(ResultSet row, int column, int type, JsonGenerator json)
            throws SQLException, IOException {
        if (type == Types.ARRAY) {
            Array array = row.getArray(column);
            String[] texts = array == null ? new String[0] : (String[]) array.getArray();
            json.writeArray(texts, 0, texts.length);
        } else if (type == Types.OTHER) {
            json.writeRawValue(requireNonNullElse(row.getString(column), "{}"));
        } else if (row.getBytes(column) == null) {
            json.writeNull();
        } else {
            switch (type) {
                case Types.BIT -> json.writeBoolean(row.getBoolean(column));
                case Types.INTEGER, Types.BIGINT -> json.writeNumber(row.getLong(column));
                case Types.NUMERIC -> json.writeNumber(row.getBigDecimal(column));
                case Types.BINARY -> json.writeString(HexFormat.of().formatHex(row.getBytes(column)));
                case Types.TIMESTAMP -> json.writeString(TIME.format(row.getObject(column, OffsetDateTime.class)));
                default -> json.writeString(row.getString(column));
            }
        }
    }
}
