package io.spanledger.retention.expire;

import io.spanledger.runtime.settings.SettingsModule;
import java.util.List;

/** Lists the retention settings, so that they are checked at start. */
public final class RetentionSettingsModule implements SettingsModule {
    @Override
    public List<Group> groups() {
        return List.of(Group.of(RetentionSettings.class));
    }
}
