package io.spanledger.store.sql;

import java.nio.ByteBuffer;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Collection;
import java.util.UUID;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.Oid;
import org.postgresql.util.PGBinaryObject;
import org.postgresql.util.PGobject;

/** A parameter of the type {@code uuid[]}. The driver would send it as text, which the database is slow to parse. */
@SuppressWarnings("serial") // It lives only until it is bound.
final class BinaryUuidArray extends PGobject implements PGBinaryObject {
    private static final int HEADER_BYTES = 5 * Integer.BYTES;
    private static final int UUID_BYTES = 2 * Long.BYTES;

    private final Collection<?> values;

    private BinaryUuidArray(Collection<?> values) {
        this.values = values;
        setType("_uuid");
    }

    static boolean canHold(Collection<?> values) {
        return values.stream().allMatch(UUID.class::isInstance);
    }

    static void bind(PreparedStatement statement, int index, Collection<?> values) throws SQLException {
        statement
                .getConnection()
                .unwrap(BaseConnection.class)
                .getQueryExecutor()
                .addBinarySendOid(Oid.UUID_ARRAY);
        statement.setObject(index, new BinaryUuidArray(values));
    }

    @Override
    public int lengthInBytes() {
        return HEADER_BYTES + values.size() * (Integer.BYTES + UUID_BYTES);
    }

    /** The header says: one dimension, no nulls, the type of the elements, their number, and the index of the first. */
    @Override
    public void toBytes(byte[] bytes, int offset) {
        ByteBuffer out = ByteBuffer.wrap(bytes, offset, lengthInBytes());
        out.putInt(1).putInt(0).putInt(Oid.UUID).putInt(values.size()).putInt(1);
        for (Object value : values) {
            UUID id = (UUID) value;
            out.putInt(UUID_BYTES).putLong(id.getMostSignificantBits()).putLong(id.getLeastSignificantBits());
        }
    }

    @Override
    public void setByteValue(byte[] value, int offset) {
        throw new UnsupportedOperationException("It is only sent");
    }
}
