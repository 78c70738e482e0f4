package io.spanledger.ingest;

import io.spanledger.store.settings.Listening;
import io.spanledger.store.settings.Part;
import io.spanledger.store.settings.Settings;
import io.spanledger.store.settings.WrongSetting;
import java.util.List;

/** What ingest asks of the settings at start. */
public final class IngestPart implements Part {
    @Override
    public List<Group> groups() {
        return List.of(Group.of(IngestSettings.class));
    }

    @Override
    public void checkTogether(Settings settings) {
        Listening.requireDifferent(settings, "SPANLEDGER_HTTP_PORT", "SPANLEDGER_GRPC_PORT");
        if (settings.value("SPANLEDGER_INGEST_RECEIVE").equals("false")
                && settings.value("SPANLEDGER_INGEST_PERSIST").equals("false")) {
            throw new WrongSetting(
                    "SPANLEDGER_INGEST_RECEIVE and SPANLEDGER_INGEST_PERSIST are both false, which leaves ingest nothing to do.");
        }
    }

    @Override
    public void tryOut(Settings settings) {
        Listening.requireFree(settings.value("SPANLEDGER_HOST"), settings, "SPANLEDGER_GRPC_PORT");
    }
}
