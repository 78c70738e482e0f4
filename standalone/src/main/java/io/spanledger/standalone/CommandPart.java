package io.spanledger.standalone;

import io.spanledger.store.settings.Listening;
import io.spanledger.store.settings.Part;
import io.spanledger.store.settings.Settings;
import io.spanledger.store.settings.WrongSetting;
import java.util.List;

/** What the embedded servers ask of the settings at start. */
public final class CommandPart implements Part {
    private static final String BROKER_PORT = "SPANLEDGER_KAFKA_PORT";

    @Override
    public List<Group> groups() {
        return List.of(new Group("spanledger", CommandSettings.class));
    }

    @Override
    public void checkTogether(Settings settings) {
        if (settings.has(BROKER_PORT)) {
            if (settings.has("SPANLEDGER_KAFKA")) {
                throw new WrongSetting(
                        BROKER_PORT + " is for the embedded broker, which SPANLEDGER_KAFKA replaces; set only one.");
            }
            Listening.requireDifferent(settings, BROKER_PORT, "SPANLEDGER_HTTP_PORT");
            Listening.requireDifferent(settings, BROKER_PORT, "SPANLEDGER_GRPC_PORT");
        }
    }

    @Override
    public void tryOut(Settings settings) {
        if (settings.has(BROKER_PORT)) {
            Listening.requireFree("127.0.0.1", settings, BROKER_PORT);
        }
    }
}
