package io.spanledger.model.invoice.file;

import io.spanledger.model.invoice.ReportKind;
import org.jspecify.annotations.Nullable;

/** What the user says of a file, where the file itself leaves it open. Null means that the file must tell. */
public record ReadOptions(
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark,
        @Nullable ReportKind kind) {
    public static final ReadOptions NONE = new ReadOptions(null, null, null);

    public enum DateOrder {
        DAY_FIRST,
        MONTH_FIRST
    }

    public enum DecimalMark {
        POINT,
        COMMA;

        char symbol() {
            return this == POINT ? '.' : ',';
        }

        DecimalMark opposite() {
            return this == POINT ? COMMA : POINT;
        }
    }
}
