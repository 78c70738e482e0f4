package io.spanledger.store.catalog;

/** A plain parameter, such as {@code user_id=u1}, by which an API filters the rows of a table. */
public record FilterParameter(Api api, String name, Match match, Field field) {
    /** How the field is compared with what the caller gives. */
    public enum Match {
        EQUAL,
        ANY_OF,
        ALL_OF,
        AT_LEAST,
        AT_MOST;

        public boolean takesList() {
            return this == ANY_OF || this == ALL_OF;
        }
    }
}
