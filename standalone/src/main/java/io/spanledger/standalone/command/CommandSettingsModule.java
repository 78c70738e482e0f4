package io.spanledger.standalone.command;

import io.spanledger.runtime.settings.InvalidSetting;
import io.spanledger.runtime.settings.PortCheck;
import io.spanledger.runtime.settings.Settings;
import io.spanledger.runtime.settings.SettingsModule;
import java.util.List;

/** What the embedded servers ask of the settings at start. */
public final class CommandSettingsModule implements SettingsModule {
    private static final String BROKER_PORT = "SPANLEDGER_KAFKA_PORT";

    @Override
    public List<Group> groups() {
        return List.of(new Group("spanledger", CommandSettings.class));
    }

    @Override
    public void checkCombinations(Settings settings) {
        if (settings.has(BROKER_PORT)) {
            if (settings.has("SPANLEDGER_KAFKA")) {
                throw new InvalidSetting(
                        BROKER_PORT + " is for the embedded broker, which SPANLEDGER_KAFKA replaces; set only one.");
            }
            PortCheck.requireDifferent(settings, BROKER_PORT, "SPANLEDGER_HTTP_PORT");
            PortCheck.requireDifferent(settings, BROKER_PORT, "SPANLEDGER_GRPC_PORT");
        }
    }

    @Override
    public void checkConnections(Settings settings) {
        if (settings.has(BROKER_PORT)) {
            PortCheck.requireFree("127.0.0.1", settings, BROKER_PORT);
        }
    }
}
