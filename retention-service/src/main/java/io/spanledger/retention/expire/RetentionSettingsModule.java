package io.spanledger.retention.expire;

import io.spanledger.runtime.settings.SettingsModule;
import java.util.List;

/** Has the settings of retention checked at start. */
public final class RetentionSettingsModule implements SettingsModule {
    @Override
    public List<Group> groups() {
        return List.of(Group.of(RetentionSettings.class));
    }
}
