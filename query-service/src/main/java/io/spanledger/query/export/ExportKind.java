package io.spanledger.query.export;

import io.spanledger.store.access.Grant;
import io.spanledger.store.access.Rights;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What the rows of an export are. */
public enum ExportKind {
    TRACES,
    CALLS;

    static List<String> keysOpenTo(Rights rights) {
        return Stream.of(values())
                .filter(kind -> kind.isOpenTo(rights))
                .map(ExportKind::key)
                .toList();
    }

    /** Refuses a caller who may export nothing. */
    static void requireAny(Rights rights) {
        if (!rights.exportsCalls()) {
            rights.require(Grant.EXPORT_TRACES);
        }
    }

    static ExportKind ofKey(String key) {
        return valueOf(key.toUpperCase(Locale.ROOT));
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    private boolean isOpenTo(Rights rights) {
        return this == CALLS ? rights.exportsCalls() : rights.grants().contains(Grant.EXPORT_TRACES);
    }
}
