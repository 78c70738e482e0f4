package io.spanledger.retention.expire;

import io.spanledger.store.settings.Part;
import java.util.List;

/** Has the settings of retention checked at start. */
public final class RetentionPart implements Part {
    @Override
    public List<Group> groups() {
        return List.of(Group.of(RetentionSettings.class));
    }
}
