package io.spanledger.query.langwatch;

import io.spanledger.store.catalog.FieldType;

/** The type of a selected path. */
public enum LangWatchColumnType {
    STRING,
    NUMBER,
    BOOLEAN,
    JSON;

    static LangWatchColumnType of(FieldType type) {
        return switch (type) {
            case INTEGER, DECIMAL, TIME -> NUMBER;
            case BOOLEAN -> BOOLEAN;
            case TEXT, TRACE_ID -> STRING;
            default -> JSON;
        };
    }
}
