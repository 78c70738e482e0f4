package io.spanledger.store.catalog;

import io.spanledger.store.access.HiddenData;
import io.spanledger.store.access.Rights;
import java.util.List;

/** What a caller must be allowed to see for a field or a statistic to be read, filtered or sorted on. */
public enum Permission {
    TRACES,
    INPUT,
    OUTPUT,
    COST,
    /** Both sides. */
    CONTENT;

    public boolean isGivenTo(Rights rights) {
        return needs().stream().allMatch(rights::sees);
    }

    public void require(Rights rights) {
        needs().forEach(rights::requireVisible);
    }

    public List<HiddenData> needs() {
        return switch (this) {
            case TRACES -> List.of();
            case INPUT -> List.of(HiddenData.INPUT);
            case OUTPUT -> List.of(HiddenData.OUTPUT);
            case COST -> List.of(HiddenData.COST);
            case CONTENT -> List.of(HiddenData.INPUT, HiddenData.OUTPUT);
        };
    }
}
