package io.spanledger.query.request;

/** The direction of a sort. */
public enum SortOrder {
    DESC,
    ASC;

    public boolean isDescending() {
        return this == DESC;
    }
}
